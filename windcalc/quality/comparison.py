"""Find readings that another channel of the same station contradicts.

Speeds are in m/s, and all arrays hold values at the same times. NaN is a missing value, which is no
evidence for or against a reading. The limits are our own judgement.
"""

from collections.abc import Sequence

import numpy as np

from windcalc.arrays import Floats, Mask, Times
from windcalc.quality.runs import runs_of
from windcalc.timeline import DAY, HOUR, seconds

BLOWING_MS = 4.0


def gust_below_mean(gusts: Floats, means: Floats) -> Mask:
    """Return a mask of the gusts that are lower than the mean speed of their record.

    The test is gust < 0.95 · mean − 0.3 m/s. The margin allows for rounding, and for a gust that is
    sampled in another way than the mean.
    """
    return gusts < 0.95 * means - 0.3


def mean_beyond_gust(means: Floats, gusts: Floats) -> Mask:
    """Return a mask of the mean speeds that are far above the gust of their record.

    The test is mean > 1.5 · gust + 2 m/s, for a gust above 0. The two readings cannot both be
    right. The mean is taken as the faulty one only if it is also above the 99th percentile of all
    means.
    """
    return (gusts > 0) & (means > 1.5 * gusts + 2) & (means > np.percentile(means, 99))


def corroborated(speeds: Floats, peers: Sequence[Floats]) -> Mask:
    """Return a mask of the speeds that another anemometer confirms by reading over 60 % of them."""
    return np.any([peer > 0.6 * speeds for peer in peers] or [np.zeros(len(speeds), bool)], axis=0)


def disagreement(times: Times, speeds: Floats, peers: Sequence[Floats], step_s: int) -> Mask:
    """Return a mask of the records in which an anemometer disagrees with all its neighbours.

    Each of the `peers` is first scaled by the usual ratio between the two anemometers. Two faults
    are then marked:

    - For an hour or more, the peers read over 4 m/s and the anemometer under a quarter of that.
    - Its daily mean is under 55 % of the peers' while theirs is over 4 m/s, or it is over 1.8 times
      theirs and over 8 m/s. Such a day needs six hours of common data.

    A tower's shadow lowers a speed by up to about a third, so it is not marked.
    """
    expected = [peer * ratio for peer in peers if (ratio := _usual_ratio(speeds, peer))]
    if not expected:
        return np.zeros(len(speeds), bool)
    lowest, highest = np.fmin.reduce(expected), np.fmax.reduce(expected)
    stopped = (lowest > BLOWING_MS) & (speeds < 0.25 * lowest)
    _, lengths = runs_of(stopped)
    stopped &= np.repeat(lengths * step_s >= HOUR, lengths)

    known = ~np.isnan(lowest)
    day = seconds(times) // DAY - seconds(times[:1])[0] // DAY
    counts = np.bincount(day, known)
    daily, low, high = (
        np.bincount(day, np.where(known, series, 0)) / np.maximum(counts, 1)
        for series in (speeds, lowest, highest)
    )
    off = ((daily < 0.55 * low) & (low > BLOWING_MS)) | (
        (daily > 1.8 * high) & (daily > 2 * BLOWING_MS)
    )
    if len(expected) == 1:
        # Of two anemometers, the faulty one is the one that is further from its usual day.
        usual = np.median(daily[counts > 0])
        off &= np.abs(np.log((daily + 0.1) / (usual + 0.1))) > np.abs(
            np.log((low + 0.1) / (usual + 0.1))
        )
    return stopped | (off & (counts * step_s >= 6 * HOUR))[day]


def _usual_ratio(speeds: Floats, peer: Floats) -> float | None:
    both = (peer > BLOWING_MS / 2) & (speeds > BLOWING_MS / 2)
    if both.sum() < 50:
        return None
    every = max(1, int(both.sum()) // 5000)
    return float(np.median(speeds[both][::every] / peer[both][::every]))
