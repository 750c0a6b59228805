"""Work with the calendar of a record.

Times are datetime64[s], and each marks the start of its interval. The constants `HOUR`, `DAY`,
`MONTH` and `YEAR` are in seconds.
"""

from collections.abc import Iterable

import numpy as np

from windcalc.arrays import Floats, Ints, Times

HOUR = 3600
DAY = 86400
MONTH = 2_629_800  # the nominal step of monthly means
YEAR = 12 * MONTH
HOURS_IN_YEAR = 8760  # of a year that is no leap year
MONTHS = tuple(range(1, 13))
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def hours_in(months: Iterable[int]) -> int:
    """Return the hours of these calendar months (1 to 12) in a year of 8,760 hours."""
    return 24 * sum(DAYS_IN_MONTH[month - 1] for month in months)


def seconds(times: Times) -> Ints:
    """Return the times as seconds since the start of 1970."""
    return times.astype("datetime64[s]", copy=False).view(np.int64)


def month_numbers(times: Times) -> Ints:
    """Return the month of each time, counted from January 1970. The times must be sorted."""
    if not len(times):
        return np.empty(0, np.int64)
    first, last = times[[0, -1]].astype("datetime64[M]").astype(np.int64)
    months = np.arange(first, last + 2)
    starts = np.searchsorted(times, months.astype("datetime64[M]").astype("datetime64[s]"))
    return np.repeat(months[:-1], np.diff(starts))


def hour_of_day(times: Times) -> Ints:
    """Return the hour of each time, from 0 to 23."""
    return seconds(times) % DAY // HOUR


def hourly_means(times: Times, values: Floats) -> tuple[Ints, Floats]:
    """Return the hours that have values, counted from the start of 1970, and the mean of each."""
    hours, index = np.unique(seconds(times) // HOUR, return_inverse=True)
    return hours, np.bincount(index, values) / np.bincount(index)


def time_step(times: Times) -> int | None:
    """Return the most common gap between sorted times in seconds, or None if there is no gap.

    Gaps of 28 to 31 days count as `MONTH`, and gaps of 365 or 366 days count as `YEAR`.
    """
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
    """Return the months of a record, the hours with data in each, and all the hours of each.

    The months run from that of the first record to that of the last, counted from January 1970.
    Each time step counts once, so special reports between the regular ones add nothing.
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
    """Return the values of another series at these times, with NaN where it has none.

    The times of both series must be sorted.
    """
    if len(times) == len(other_times) and np.array_equal(times, other_times):
        return other_values
    if not len(other_times):
        return np.full(len(times), np.nan)
    index = np.minimum(np.searchsorted(other_times, times), len(other_times) - 1)
    return np.where(other_times[index] == times, other_values[index], np.nan)


def month_hour_means(times: Times, values: Floats) -> Floats:
    """Return a table of means for 12 months × 24 hours, with NaN where there is no record."""
    cells = month_numbers(times) % 12 * 24 + hour_of_day(times)
    counts = np.bincount(cells, minlength=288)
    means = np.bincount(cells, values, 288) / np.where(counts, counts, np.nan)
    return means.reshape(12, 24)
