"""Analyse what a mast measures: tower shadow on its booms, shear in detail, and turbulence.

Speeds are in m/s and directions in degrees. The turbulence intensity is σ/v of a 10-minute record,
as a fraction.

The turbulence formulas and categories of IEC 61400-1 were not checked against the original. The
rule for tower shadow and the minimum numbers of records are our own judgement.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.errors import CannotCompute
from windcalc.messages import message

# IEC 61400-1's reference turbulence, from the lowest category up.
TURBULENCE_CATEGORIES = {"C": 0.12, "B": 0.14, "A": 0.16, "A+": 0.18}
JUDGED_SPEEDS_MS = (5, 25)
MIN_IN_GROUP = 10
MIN_JUDGED = 30


def in_shadow(speeds: Floats, twin: Floats, directions: Floats) -> Mask:
    """Return a mask of the records in which an anemometer stands in the tower's shadow.

    `twin` holds the speeds of the other anemometer at the same height. The two are compared in
    sectors of 5°, on the records where both read over 3 m/s. A sector is in shadow if its ratio of
    the speeds is more than 3 % below the median ratio of all sectors. No record is marked unless 12
    sectors have 10 such records each.
    """
    known = ~np.isnan(twin) & ~np.isnan(directions)
    sector = (np.where(known, directions, 0) // 5).astype(np.int64) % 72
    windy = known & (speeds > 3) & (twin > 3)
    enough = np.bincount(sector[windy], minlength=72) >= MIN_IN_GROUP
    if enough.sum() < 12:
        return np.zeros(len(speeds), bool)
    sums, twin_sums = (
        np.bincount(sector[windy], readings[windy], 72) for readings in (speeds, twin)
    )
    ratios = sums / np.where(enough, twin_sums, np.nan)
    return known & (ratios < 0.97 * np.nanmedian(ratios))[sector]


def shear_by(
    groups: Ints, count: int, heights_m: Sequence[float], speeds: Floats
) -> list[float | None]:
    """Return the shear exponent α of each group of records, such as each month or sector.

    α is the least-squares slope of ln(mean speed) on ln(height). It is None for a group that has
    fewer than 10 records, or no wind at one height.

    Parameters
    ----------
    groups : The group of each record, from 0 to `count` − 1.
    speeds : A table with a row for each height and a column for each record.
    """
    sizes = np.bincount(groups, minlength=count)
    sums = np.array([np.bincount(groups, row, count) for row in speeds])
    valid = (sizes >= MIN_IN_GROUP) & (sums > 0).all(axis=0)
    levels = np.log(heights_m) - np.mean(np.log(heights_m))
    slopes = levels @ np.log(np.where(valid, sums, 1)) / (levels @ levels)
    return [float(slope) if ok else None for slope, ok in zip(slopes, valid, strict=True)]


@dataclass(frozen=True)
class TurbulenceBin:
    """The mean and representative turbulence intensity of the `n` records in one speed bin."""

    speed_ms: int
    n: int
    mean: float
    representative: float


def turbulence_bins(speeds: Floats, intensities: Floats) -> list[TurbulenceBin]:
    """Return the turbulence intensity in bins of 1 m/s that are centred on whole speeds.

    The representative intensity is mean + 1.28 σ of the bin's intensities, which is the 90 %
    quantile of a normal distribution. Records below 3 m/s and bins with fewer than 10 records are
    left out. `CannotCompute` is raised if no bin remains.
    """
    known = ~np.isnan(intensities) & (speeds >= 3) & (speeds < 75)
    bins, values = np.floor(speeds[known] + 0.5).astype(np.int64), intensities[known]
    counts, sums, squares = (np.bincount(bins, weights) for weights in (None, values, values**2))
    filled_bins = []
    for speed in np.flatnonzero(counts >= MIN_IN_GROUP):
        n, mean = int(counts[speed]), float(sums[speed] / counts[speed])
        spread = float(max(squares[speed] - n * mean**2, 0) / (n - 1)) ** 0.5
        filled_bins.append(TurbulenceBin(int(speed), n, mean, mean + 1.28 * spread))
    if not filled_bins:
        raise CannotCompute(message("too_few_turbulence_records"))
    return filled_bins


def design_turbulence(reference: float, speed_ms: float) -> float:
    """Return the turbulence intensity that a turbine is designed for at a speed V.

    The normal turbulence model of IEC 61400-1 is σ₁ = I_ref (0.75 V + 5.6), and the intensity is
    σ₁ / V. `reference` is the I_ref of the turbine's category.
    """
    return reference * (0.75 * speed_ms + 5.6) / speed_ms


def turbulence_category(bins: Sequence[TurbulenceBin]) -> str | None:
    """Return the lowest IEC 61400-1 category whose design turbulence covers the site's.

    The representative intensity is judged in each bin from 5 to 25 m/s that has at least 30
    records. The result is "S" if even A+ does not cover them all, and None if there is no such bin.
    """
    low, high = JUDGED_SPEEDS_MS
    judged = [
        speed_bin
        for speed_bin in bins
        if low <= speed_bin.speed_ms <= high and speed_bin.n >= MIN_JUDGED
    ]
    if not judged:
        return None
    needed = max(
        speed_bin.representative / design_turbulence(1, speed_bin.speed_ms) for speed_bin in judged
    )
    return next(
        (name for name, reference in TURBULENCE_CATEGORIES.items() if needed <= reference), "S"
    )


# Released names, which scripts may still use.
LEAST_IN_GROUP = MIN_IN_GROUP
LEAST_JUDGED = MIN_JUDGED
