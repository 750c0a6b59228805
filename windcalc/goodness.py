"""Measure how well a fit matches the observed histogram, and rank the fits.

The rules for the width of a bin are our own judgement.

Sources
-------
The Djibouti study : Idriss and others, "Suitability and Evaluating Wind Speed Probability
    Distribution Models in a Hot Climate: Djibouti Case Study".
The Bahir Dar study : Geletaw and Gebregziabher, "Statistical Analysis of Wind Speed for Energy
    Potential estimation in Bahir Dar, Ethiopia using Weibull".
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats
from windcalc.sample import EDGE_TOLERANCE, Sample

MAX_BINS = 400


@dataclass(frozen=True)
class Goodness:
    """The four measures of a fit that the function `goodness` defines."""

    rmse: float
    r2: float | None  # undefined for a flat histogram
    ia: float
    mpe_pct: float


def bin_width(sample: Sample, wanted: float | None = None) -> float:
    """Return the width of the histogram's bins in m/s.

    Unless a width is `wanted`, it is 1 m/s. Light wind gets narrower bins, and speeds that are
    reported in coarse steps get a width that fits the step. Any width is doubled until the highest
    speed is at most 400 widths.
    """
    width = wanted or _natural_width(sample)
    while sample.maximum / width > MAX_BINS:
        width *= 2
    return width


def _natural_width(sample: Sample) -> float:
    width = next((w for w in (1.0, 0.5, 0.25) if sample.maximum >= 5 * w), 0.1)
    step = sample.reporting_step
    if step is None or width / step > 3.5 or abs(width / step - round(width / step)) < 0.1:
        return max(width, round(step or 0, 2))
    # If some bins held two reported values and others three, the histogram would be saw-toothed.
    return round(step * max(1, round(width / step)), 4)


def bin_edges(sample: Sample, width: float) -> Floats:
    """Return the edges in m/s of the bins [0, w), [w, 2w), … up to the highest speed's bin."""
    return np.arange(int((sample.maximum + EDGE_TOLERANCE) / width) + 2, dtype=np.float64) * width


def goodness(observed: Floats, model: Floats) -> Goodness:
    """Return how well the model's shares p of the bins match the observed shares o.

    With ō as the mean of o, the measures are:

        RMSE = √mean((p − o)²)
        R² = 1 − Σ(p − o)² / Σ(o − ō)²
        IA = 1 − Σ|p − o| / Σ(|p − ō| + |o − ō|)
        MPE = 100 · mean((p − o) / o), in per cent, over the bins that hold records

    The index of agreement IA, the RMSE and R² are eqs. 20 to 22 of the Djibouti study. Its eq. 22
    prints p for o in the denominator, so we use the R² of the Bahir Dar study. The mean percentage
    error MPE is also from the Bahir Dar study (section II.F).
    """
    errors, mean = model - observed, observed.sum() / len(observed)
    spread = observed - mean
    squares, variation = float(errors @ errors), float(spread @ spread)
    potential = float((np.abs(model - mean) + np.abs(spread)).sum())
    occupied = observed > 1e-12
    relative = errors[occupied] / observed[occupied]
    return Goodness(
        rmse=(squares / len(errors)) ** 0.5,
        r2=1 - squares / variation if variation > 1e-20 else None,
        ia=1 - float(np.abs(errors).sum()) / potential if potential else 1.0,
        mpe_pct=100 * float(relative.sum()) / len(relative),
    )


def ranks(scores: Mapping[str, tuple[float, ...]]) -> dict[str, int]:
    """Return the rank of each key, with 1 for the lowest score.

    A score is a tuple, and its later members settle ties.
    """
    return {key: place for place, key in enumerate(sorted(scores, key=scores.__getitem__), 1)}


# Released names, which scripts may still use.
MOST_BINS = MAX_BINS
