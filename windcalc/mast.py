"""What a mast adds: the choice between booms, shear in detail, and turbulence."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.errors import CannotCompute
from windcalc.messages import message

# IEC 61400-1's reference turbulence, from the gentlest category up.
TURBULENCE_CATEGORIES = {"C": 0.12, "B": 0.14, "A": 0.16, "A+": 0.18}
JUDGED_SPEEDS_MS = (5, 25)
MIN_IN_GROUP = 10
MIN_JUDGED = 30


def in_shadow(speeds: Floats, twin: Floats, directions: Floats) -> Mask:
    """Records from the 5° sectors in which a cup reads over 3 % low against its twin's usual."""
    known = ~np.isnan(twin) & ~np.isnan(directions)
    sector = (np.where(known, directions, 0) // 5).astype(np.int64) % 72
    windy = known & (speeds > 3) & (twin > 3)
    enough = np.bincount(sector[windy], minlength=72) >= MIN_IN_GROUP
    if enough.sum() < 12:
        return np.zeros(len(speeds), bool)
    own, other = (np.bincount(sector[windy], each[windy], 72) for each in (speeds, twin))
    ratios = own / np.where(enough, other, np.nan)
    return known & (ratios < 0.97 * np.nanmedian(ratios))[sector]


def shear_by(
    groups: Ints, count: int, heights_m: Sequence[float], speeds: Floats
) -> list[float | None]:
    """α for each group of records, from its mean speeds. `speeds` has a row for each height."""
    sizes = np.bincount(groups, minlength=count)
    sums = np.array([np.bincount(groups, row, count) for row in speeds])
    valid = (sizes >= MIN_IN_GROUP) & (sums > 0).all(axis=0)
    levels = np.log(heights_m) - np.mean(np.log(heights_m))
    slopes = levels @ np.log(np.where(valid, sums, 1)) / (levels @ levels)
    return [float(slope) if ok else None for slope, ok in zip(slopes, valid, strict=True)]


@dataclass(frozen=True)
class TurbulenceBin:
    speed_ms: int
    n: int
    mean: float
    representative: float


def turbulence_bins(speeds: Floats, intensities: Floats) -> list[TurbulenceBin]:
    """From 3 m/s up, in bins centred on whole speeds. Representative is mean + 1.28 σ."""
    known = ~np.isnan(intensities) & (speeds >= 3) & (speeds < 75)
    bins, values = np.floor(speeds[known] + 0.5).astype(np.int64), intensities[known]
    counts, sums, squares = (np.bincount(bins, weights) for weights in (None, values, values**2))
    found = []
    for speed in np.flatnonzero(counts >= MIN_IN_GROUP):
        n, mean = int(counts[speed]), float(sums[speed] / counts[speed])
        spread = float(max(squares[speed] - n * mean**2, 0) / (n - 1)) ** 0.5
        found.append(TurbulenceBin(int(speed), n, mean, mean + 1.28 * spread))
    if not found:
        raise CannotCompute(message("too_few_turbulence_records"))
    return found


def design_turbulence(reference: float, speed_ms: float) -> float:
    """The normal turbulence model, σ₁ = I_ref(0.75 V + 5.6), as an intensity."""
    return reference * (0.75 * speed_ms + 5.6) / speed_ms


def turbulence_category(bins: Sequence[TurbulenceBin]) -> str | None:
    """The gentlest category that covers every well-filled bin; "S" where even A+ does not."""
    low, high = JUDGED_SPEEDS_MS
    judged = [each for each in bins if low <= each.speed_ms <= high and each.n >= MIN_JUDGED]
    if not judged:
        return None
    needed = max(each.representative / design_turbulence(1, each.speed_ms) for each in judged)
    return next((name for name, most in TURBULENCE_CATEGORIES.items() if needed <= most), "S")


# Released names, which scripts may still use.
LEAST_IN_GROUP = MIN_IN_GROUP
LEAST_JUDGED = MIN_JUDGED
