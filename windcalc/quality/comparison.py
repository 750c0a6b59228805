"""Readings that another channel of the same station contradicts. NaN is no evidence."""

from collections.abc import Sequence

import numpy as np

from windcalc.arrays import Floats, Mask, Times
from windcalc.quality.runs import runs_of
from windcalc.timeline import DAY, HOUR, seconds

BLOWING_MS = 4.0


def gust_below_mean(gusts: Floats, means: Floats) -> Mask:
    """With room for rounding and for a gust that is sampled another way."""
    return gusts < 0.95 * means - 0.3


def mean_beyond_gust(means: Floats, gusts: Floats) -> Mask:
    """Where the two cannot both hold and the mean is the odd one, the mean is at fault."""
    return (gusts > 0) & (means > 1.5 * gusts + 2) & (means > np.percentile(means, 99))


def corroborated(speeds: Floats, peers: Sequence[Floats]) -> Mask:
    """Another anemometer saw much the same."""
    return np.any([peer > 0.6 * speeds for peer in peers] or [np.zeros(len(speeds), bool)], axis=0)


def disagreement(times: Times, speeds: Floats, peers: Sequence[Floats], step_s: int) -> Mask:
    """Hours in which a cup nearly stands while its neighbours turn, and days it is far off them.

    A tower's shadow takes up to about a third off, and passes.
    """
    expected = [peer * ratio for peer in peers if (ratio := _usual_ratio(speeds, peer))]
    if not expected:
        return np.zeros(len(speeds), bool)
    least, most = np.fmin.reduce(expected), np.fmax.reduce(expected)
    stopped = (least > BLOWING_MS) & (speeds < 0.25 * least)
    _, lengths = runs_of(stopped)
    stopped &= np.repeat(lengths * step_s >= HOUR, lengths)

    known = ~np.isnan(least)
    day = seconds(times) // DAY - seconds(times[:1])[0] // DAY
    counts = np.bincount(day, known)
    own, low, high = (
        np.bincount(day, np.where(known, each, 0)) / np.maximum(counts, 1)
        for each in (speeds, least, most)
    )
    off = ((own < 0.55 * low) & (low > BLOWING_MS)) | ((own > 1.8 * high) & (own > 2 * BLOWING_MS))
    if len(expected) == 1:  # of two, blame the one that is further from its usual day
        usual = np.median(own[counts > 0])
        off &= np.abs(np.log((own + 0.1) / (usual + 0.1))) > np.abs(
            np.log((low + 0.1) / (usual + 0.1))
        )
    return stopped | (off & (counts * step_s >= 6 * HOUR))[day]


def _usual_ratio(speeds: Floats, peer: Floats) -> float | None:
    both = (peer > BLOWING_MS / 2) & (speeds > BLOWING_MS / 2)
    if both.sum() < 50:
        return None
    every = max(1, int(both.sum()) // 5000)
    return float(np.median(speeds[both][::every] / peer[both][::every]))
