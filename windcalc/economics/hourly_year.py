"""Make one year of 8,760 hours from a record, in the order in which its weather came."""

from dataclasses import dataclass

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Times
from windcalc.timeline import HOURS_IN_YEAR

MONTH_OF_HOUR = np.repeat(timeline.MONTHS, [timeline.hours_in([m]) for m in timeline.MONTHS])
MAX_STEP_S = 3 * timeline.HOUR
MAX_SEASON_DAYS = 45
# Whole weeks come first, so that a long gap gets a week's weather and not one day's many times.
_SHIFTS_DAYS = sorted(
    range(-MAX_SEASON_DAYS, MAX_SEASON_DAYS + 1), key=lambda days: (days % 7 > 0, abs(days))
)


@dataclass
class HourlyYear:
    """`values` are NaN where nothing could fill a gap. `filled_hours` came from other days."""

    values: Floats
    year: int
    filled_hours: int


def by_year(times: Times, values: Floats) -> dict[int, Floats]:
    """Return each calendar year's hourly means, without 29 February.

    A straight line joins readings that are up to three hours apart. Longer gaps are NaN.
    """
    hours, means = timeline.hourly_means(times, values)
    years = {}
    for year in np.unique(hours.astype("datetime64[h]").astype("datetime64[Y]")):
        own = np.arange(year, year + 1, dtype="datetime64[h]").astype(np.int64)
        own = np.delete(own, slice(59 * 24, 59 * 24 + len(own) - HOURS_IN_YEAR))
        before = hours[np.maximum(np.searchsorted(hours, own, "right") - 1, 0)]
        after = hours[np.minimum(np.searchsorted(hours, own), len(hours) - 1)]
        is_known = (before <= own) & (own <= after) & (after - before <= MAX_STEP_S / timeline.HOUR)
        years[year.item().year] = np.where(is_known, np.interp(own, hours, means), np.nan)
    return years


def known_hours(values: Floats | None) -> int:
    """Return the number of hours that have a value."""
    return 0 if values is None else int(np.count_nonzero(~np.isnan(values)))


def filled_year(years: dict[int, Floats], year: int) -> HourlyYear:
    """Return that year, with gaps filled from the same dates of other years, else from near days.

    The hour of the day is always kept.
    """
    values = years.get(year, np.full(HOURS_IN_YEAR, np.nan))
    known = known_hours(values)
    for other in sorted(years, key=lambda other: abs(other - year)):
        values = np.where(np.isnan(values), years[other], values)
    recorded = values
    for days in _SHIFTS_DAYS:
        values = np.where(np.isnan(values), np.roll(recorded, 24 * days), values)
    return HourlyYear(values, year, known_hours(values) - known)


def in_order_of(speeds: Floats, shares: Floats, outputs_kw: Floats) -> Floats:
    """Give a climate's outputs to these hours: those of its lightest winds to the calmest hour.

    `shares` and `outputs_kw` belong to the climate's speeds, in rising order. Each hour gets the
    mean of an equal slice of them, so the hours keep their order and the climate its energy.
    """
    slices = np.linspace(0, shares.sum(), len(speeds) + 1)
    summed = np.interp(
        slices, *np.cumsum(np.pad([shares, shares * outputs_kw], [(0, 0), (1, 0)]), 1)
    )
    # Of equal readings, that between stronger neighbours was probably the stronger.
    order = np.lexsort((np.convolve(speeds, np.ones(5), "same"), speeds))
    hourly = np.empty(len(speeds))
    hourly[order] = np.diff(summed) / np.diff(slices)
    return hourly
