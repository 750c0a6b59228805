"""How well a fit matches the observed histogram, and the rankings that follow."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats
from windcalc.sample import EDGE_TOLERANCE, Sample

MAX_BINS = 400


@dataclass(frozen=True)
class Goodness:
    rmse: float
    r2: float | None  # undefined for a flat histogram
    ia: float
    mpe_pct: float


def bin_width(sample: Sample, wanted: float | None = None) -> float:
    """1 m/s, unless the range or the reporting step of the speeds needs another width."""
    width = wanted or _natural_width(sample)
    while sample.maximum / width > MAX_BINS:
        width *= 2
    return width


def _natural_width(sample: Sample) -> float:
    width = next((w for w in (1.0, 0.5, 0.25) if sample.maximum >= 5 * w), 0.1)
    step = sample.reporting_step
    if step is None or width / step > 3.5 or abs(width / step - round(width / step)) < 0.1:
        return max(width, round(step or 0, 2))
    # Bins holding now two reported values and now three would give a saw-toothed histogram.
    return round(step * max(1, round(width / step)), 4)


def bin_edges(sample: Sample, width: float) -> Floats:
    """[0, w), [w, 2w), … up to the bin of the maximum."""
    return np.arange(int((sample.maximum + EDGE_TOLERANCE) / width) + 2, dtype=np.float64) * width


def goodness(observed: Floats, model: Floats) -> Goodness:
    """Compare the bins' observed shares o with the model's p."""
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
    """1 for the lowest score; later members of a score settle ties."""
    return {key: place for place, key in enumerate(sorted(scores, key=scores.__getitem__), 1)}


# Released names, which scripts may still use.
MOST_BINS = MAX_BINS
