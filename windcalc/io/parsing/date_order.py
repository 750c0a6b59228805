"""Settle one order of day and month for a whole file."""

from collections.abc import Callable, Sequence

import numpy as np

from windcalc.arrays import Ints, Times
from windcalc.io.errors import ReadError, quoted
from windcalc.io.parsing.date_cells import Date, full_year
from windcalc.messages import message
from windcalc.notices import Notice, notice

MIN_SWAP_EVIDENCE = 2  # further days that follow the one before
# Builds days from years, months and days of the month.
Calendar = Callable[[Ints, Ints, Ints], Times]
Dates = Sequence[Date | None]


def calendar_days(years: Ints, months: Ints, days: Ints) -> Times:
    """Build dates from years, months and days.

    A date that does not exist gives NaT: 30 February is never rolled over.
    """
    valid = (years >= 1800) & (years <= 2200) & (months >= 1) & (months <= 12)
    valid &= (days >= 1) & (days <= 31)
    month = np.where(valid, (years - 1970) * 12 + months - 1, 0).astype("datetime64[M]")
    day = month.astype("datetime64[D]") + np.where(valid, days - 1, 0)
    return np.where(valid & (day.astype("datetime64[M]") == month), day, np.datetime64("NaT", "D"))


def as_days(dates: Dates, calendar: Calendar) -> Times:
    """Convert parsed dates to an array of days, with NaT for a missing or impossible date."""
    parts = np.array([date[:3] if date else (0, 0, 0) for date in dates], np.int64).reshape(-1, 3)
    return calendar(parts[:, 0], parts[:, 1], parts[:, 2])


def _swapped(date: Date) -> Date:
    return date._replace(month=date.day, day=date.month)


ORDERS: dict[str, Callable[[Date], Date]] = {
    "day_first": _swapped,
    "month_first": lambda date: date,
    "year_first": lambda date: Date(full_year(date.month), date.day, date.year % 100),
}


def resolve_dates(
    dates: Dates,
    cells: list[str],
    line_of: Callable[[int], int],
    order: str | None,
    several_a_day: bool,
    notices: list[Notice],
    calendar: Calendar,
) -> Times:
    """Return the day of each date cell, using one order of day and month for all of them.

    The cells are the distinct ones, in the order that they first appear. A `ReadError` asks for the
    order if the dates do not settle it, or contradict it.
    """
    unsettled = [index for index, date in enumerate(dates) if date and date.unsettled]
    if not unsettled:
        return as_days(dates, calendar)
    short_years = all(date.short_year for date in dates if date and date.unsettled)
    dates_by_order = {
        key: [reorder(date) if date and date.unsettled else date for date in dates]
        for key, reorder in ORDERS.items()
        if key != "year_first" or short_years
    }
    days = {key: as_days(reordered, calendar) for key, reordered in dates_by_order.items()}
    possible = {key: ~np.isnat(candidate_days[unsettled]) for key, candidate_days in days.items()}
    continuity = {
        key: _continuity(candidate_days, several_a_day) for key, candidate_days in days.items()
    }

    def refuse(code: str, index: int) -> ReadError:
        return ReadError(message(code, date=quoted(cells[index])), line_of(index), "date_order")

    if not order and continuity.get("year_first", 0) > max(
        continuity["day_first"], continuity["month_first"]
    ):
        return days["year_first"]
    only_as = {
        "day_first": np.flatnonzero(possible["day_first"] & ~possible["month_first"]),
        "month_first": np.flatnonzero(possible["month_first"] & ~possible["day_first"]),
    }
    likely, other = sorted(
        only_as, key=lambda key: (len(only_as[key]), continuity[key]), reverse=True
    )
    if order:
        if order != likely and len(only_as[likely]) > len(only_as[order]):
            raise refuse("date_not_in_this_order", unsettled[only_as[likely][0]])
        likely = order
    elif len(only_as[other]) > 0.05 * len(only_as[likely]) or (
        len(only_as[likely]) and continuity[other] > continuity[likely] + 2
    ):
        raise refuse(
            "date_order_mixed",
            unsettled[(only_as[other] if len(only_as[other]) else only_as[likely])[0]],
        )
    elif not len(only_as[likely]):
        differing = [
            index
            for index, valid in zip(unsettled, possible[likely], strict=True)
            if valid and days[likely][index] != days[other][index]
        ]
        if differing and continuity[likely] == continuity[other]:
            raise refuse(
                "date_order_ambiguous",
                differing[0],
            )
        if differing:
            example, reading = cells[differing[0]], str(days[likely][differing[0]])
            notices.append(notice("date_order_inferred", example=example, reading=reading))
    return _unswapped(dates_by_order[likely], dates, several_a_day, notices, calendar)


def _unswapped(
    settled: Dates, written: Dates, several_a_day: bool, notices: list[Notice], calendar: Calendar
) -> Times:
    """Repair dates that a spreadsheet set for the other order has swapped.

    It garbles days 1 to 12, and leaves the rest as text. In a workbook the garbled ones have become
    real dates; once it is saved as CSV, only the run of the days shows them.
    """
    days = as_days(settled, calendar)
    converted = [bool(date and not date.unsettled) for date in written]
    garbled = converted if any(converted) else [bool(date and date.day <= 12) for date in settled]
    suspects = [
        date for date, is_garbled in zip(settled, garbled, strict=True) if date and is_garbled
    ]
    if not suspects or all(garbled) or any(date.day > 12 for date in suspects):
        return days
    repaired = as_days(
        [
            _swapped(date) if date and is_garbled else date
            for date, is_garbled in zip(settled, garbled, strict=True)
        ],
        calendar,
    )
    margin = 0 if any(converted) else MIN_SWAP_EVIDENCE
    if _continuity(repaired, True) <= _continuity(days, several_a_day or bool(margin)) + margin:
        return days
    notices.append(notice("dates_swapped", count=len(suspects)))
    return repaired


def _continuity(days: Times, several_a_day: bool) -> int:
    """Count the dates that follow the one before by a day or, with one value a day, by a month."""
    gaps = np.abs(np.diff(days[~np.isnat(days)]).astype(np.int64))
    daily = int(np.sum(gaps == 1))
    return daily if several_a_day else max(daily, int(np.sum((gaps >= 28) & (gaps <= 31))))
