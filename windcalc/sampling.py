"""How much time each record stands for, where records are not evenly spaced.

An observer who reads from 06 to 21 h misses the calm of the night. Special reports crowd into
changing weather, and a half-hourly era outweighs a three-hourly one. Weighing by time mends all
three. Nothing here is fitted; the limits are our own judgement.
"""

from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Times
from windcalc.timeline import DAY, HOUR, MONTH, month_numbers, seconds

MIN_DAYS = 7  # for a month to show its hours of observation
MIN_DAILY_RECORDS = 10  # for a month among finer ones to count as daily means
REGULAR_SHARE = 0.25  # of the days, on which an hour of observation has a record
SCHEDULE_SHARE = 0.8  # of the days, on which the best hours of a schedule have one
MAX_GAP_H = 6  # a longer gap in every day leaves part of the day unseen
MAX_IMBALANCE = 2  # between the best and the worst observed hour


@dataclass(frozen=True)
class Sampling:
    """How a series was observed.

    Attributes
    ----------
    weights : The seconds that each record stands for, or None if all stand for the same.
    spans_s : For each record, `DAY` or `MONTH` if it is a mean over one, and else 0.
    part_of_day_share : The share of the time in which part of every day was not observed.
    """

    weights: Floats | None
    spans_s: Ints
    part_of_day_share: float = 0.0


def sampling(times: Times, step_s: int | None) -> Sampling:
    """Return the weight of each record, worked out month by month since schedules change.

    A record stands for half the gap on each side, but for no more than its month's usual step, so
    an outage gives no weight to the records around it. Where the hours of the day are observed
    unevenly, each hour of observation then stands for half the gaps to its neighbours, round the
    clock.
    """
    spans_s = np.zeros(len(times), np.int64)
    if step_s is None:
        return Sampling(None, spans_s)
    if step_s >= MONTH:
        return Sampling(None, spans_s + MONTH)
    clock = seconds(times)
    gaps = np.diff(clock)
    if gaps.min() >= DAY:
        return Sampling(None, spans_s + DAY)
    if gaps.min() == step_s and len(clock) * step_s >= 0.97 * (np.ptp(clock) + step_s):
        return Sampling(None, spans_s)

    weights, part_of_day_s = np.empty(len(clock)), 0.0
    starts = np.flatnonzero(np.diff(month_numbers(times))) + 1
    for rows in np.split(np.arange(len(clock)), starts):
        month = clock[rows]
        days = int(np.count_nonzero(np.diff(month // DAY))) + 1
        if len(month) <= 1.1 * days and (len(month) >= MIN_DAILY_RECORDS or step_s >= DAY):
            weights[rows] = spans_s[rows] = DAY
            continue
        weights[rows] = _half_gaps(month, step_s)
        if days >= MIN_DAYS:
            weights[rows], longest_gap_h = _round_the_clock(month, weights[rows], days)
            part_of_day_s += weights[rows].sum() if longest_gap_h > MAX_GAP_H else 0
    is_even = np.ptp(weights) < 1e-6 * weights.max()
    return Sampling(None if is_even else weights, spans_s, float(part_of_day_s / weights.sum()))


def _half_gaps(clock: Ints, usual_step_s: int) -> Floats:
    gaps = np.diff(clock)
    ordered = np.sort(gaps[gaps < DAY])
    step = usual_step_s
    if len(ordered):
        # The step is the gap in which most of the time passes, however many short gaps there are.
        # Outages may take more time still, but they are few.
        elapsed = np.cumsum(ordered)
        step = ordered[min(np.searchsorted(elapsed, elapsed[-1] / 2), int(0.9 * len(ordered)))]
    limited = np.concatenate([[step], np.minimum(gaps, step), [step]])
    return np.asarray(limited[:-1] + limited[1:]) / 2


def _round_the_clock(clock: Ints, weights: Floats, days: int) -> tuple[Floats, int]:
    """The weights with each hour of observation given its part of the day; and the longest gap."""
    hours = clock % DAY // HOUR
    days_seen = np.bincount(np.unique(clock // HOUR) % 24, minlength=24)
    regular = np.flatnonzero(days_seen >= max(REGULAR_SHARE * days, 2))
    # Outages leave some hours thin by chance. A schedule is kept on nearly every day.
    if not len(regular) or np.percentile(days_seen[regular], 75) < SCHEDULE_SHARE * days:
        return weights, 0
    gaps_h = np.diff(regular, append=regular[0] + 24)
    parts_s = HOUR * (gaps_h + np.roll(gaps_h, 1)) / 2
    nearest = np.abs((np.arange(24)[:, None] - regular + 12) % 24 - 12).argmin(axis=1)[hours]
    factors = parts_s * days / np.bincount(nearest, weights)
    if np.ptp(gaps_h) or factors.max() > MAX_IMBALANCE * factors.min():
        weights = weights * factors[nearest]
    return weights, int(gaps_h.max())
