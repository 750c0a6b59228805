"""The calendar of a record. Times are datetime64[s] and mark the start of an interval."""

from collections.abc import Iterable

import numpy as np

from windcalc.arrays import Floats, Ints, Times

HOUR = 3600
DAY = 86400
MONTH = 2_629_800  # the nominal step of monthly means
YEAR = 12 * MONTH
MONTHS = tuple(range(1, 13))
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def hours_in(months: Iterable[int]) -> int:
    """Hours of these calendar months in a mean year of 8,760."""
    return 24 * sum(DAYS_IN_MONTH[month - 1] for month in months)


def seconds(times: Times) -> Ints:
    return times.astype("datetime64[s]", copy=False).view(np.int64)


def month_numbers(times: Times) -> Ints:
    """Months since January 1970, of sorted times."""
    if not len(times):
        return np.empty(0, np.int64)
    first, last = times[[0, -1]].astype("datetime64[M]").astype(np.int64)
    months = np.arange(first, last + 2)
    starts = np.searchsorted(times, months.astype("datetime64[M]").astype("datetime64[s]"))
    return np.repeat(months[:-1], np.diff(starts))


def hour_of_day(times: Times) -> Ints:
    return seconds(times) % DAY // HOUR


def time_step(times: Times) -> int | None:
    """The commonest gap between sorted times, in seconds."""
    gaps = np.diff(seconds(times))
    if not len(gaps):
        return None
    if gaps[0] < 28 * DAY and 2 * np.count_nonzero(gaps == gaps[0]) > len(gaps):
        return int(gaps[0])
    gaps, counts = np.unique(gaps, return_counts=True)
    gaps = np.where((gaps >= 28 * DAY) & (gaps <= 31 * DAY), MONTH, gaps)
    gaps = np.where((gaps >= 365 * DAY) & (gaps <= 366 * DAY), YEAR, gaps)
    merged, which = np.unique(gaps, return_inverse=True)
    return int(merged[np.bincount(which, counts).argmax()])


def monthly_cover(times: Times, step_s: int) -> tuple[Ints, Floats, Floats]:
    """Each month from the first record's to the last's, its hours with data, and all its hours.

    Special reports between the regular ones add nothing: a step counts once.
    """
    numbers = month_numbers(times)
    months = np.arange(numbers[0], numbers[-1] + (12 if step_s >= YEAR else 1))
    edges = np.arange(months[0], months[-1] + 2).astype("datetime64[M]")
    hours = np.diff(seconds(edges)) / HOUR
    if step_s >= YEAR:
        return months, hours * np.isin(months // 12, numbers // 12), hours
    if step_s >= MONTH:
        return months, hours * np.isin(months, numbers), hours
    slots = seconds(times) // step_s
    first_in_slot = np.diff(slots, prepend=slots[0] - 1) > 0
    counts = np.bincount(numbers[first_in_slot] - months[0], minlength=len(months))
    return months, np.minimum(counts * step_s / HOUR, hours), hours


def align(times: Times, other_times: Times, other_values: Floats) -> Floats:
    """Another series' values at these times, NaN where it has none. Both are sorted."""
    if len(times) == len(other_times) and np.array_equal(times, other_times):
        return other_values
    if not len(other_times):
        return np.full(len(times), np.nan)
    index = np.minimum(np.searchsorted(other_times, times), len(other_times) - 1)
    return np.where(other_times[index] == times, other_values[index], np.nan)


def month_hour_means(times: Times, values: Floats) -> Floats:
    """A 12 × 24 table of means, NaN where there is no record."""
    cells = month_numbers(times) % 12 * 24 + hour_of_day(times)
    counts = np.bincount(cells, minlength=288)
    means = np.bincount(cells, values, 288) / np.where(counts, counts, np.nan)
    return means.reshape(12, 24)
