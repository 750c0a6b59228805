"""Settle one order of day and month for a whole file."""

from collections.abc import Callable, Sequence

import numpy as np

from windcalc.arrays import Ints, Times
from windcalc.io.errors import ReadError, quoted
from windcalc.io.parsing.date_cells import Date, full_year
from windcalc.messages import message
from windcalc.notices import Notice, notice

Dates = Sequence[Date | None]


def calendar_days(years: Ints, months: Ints, days: Ints) -> Times:
    """NaT for a date that does not exist: 30 February is never rolled over."""
    valid = (years >= 1800) & (years <= 2200) & (months >= 1) & (months <= 12)
    valid &= (days >= 1) & (days <= 31)
    month = np.where(valid, (years - 1970) * 12 + months - 1, 0).astype("datetime64[M]")
    day = month.astype("datetime64[D]") + np.where(valid, days - 1, 0)
    return np.where(valid & (day.astype("datetime64[M]") == month), day, np.datetime64("NaT", "D"))


def as_days(dates: Dates) -> Times:
    parts = np.array([date[:3] if date else (0, 0, 0) for date in dates], np.int64).reshape(-1, 3)
    return calendar_days(parts[:, 0], parts[:, 1], parts[:, 2])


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
) -> Times:
    """The days of the distinct date cells, given in the order that they first appear."""
    open_ = [place for place, date in enumerate(dates) if date and date.unsettled]
    if not open_:
        return as_days(dates)
    short = all(date.short_year for date in dates if date and date.unsettled)
    readings = {
        key: [change(date) if date and date.unsettled else date for date in dates]
        for key, change in ORDERS.items()
        if key != "year_first" or short
    }
    days = {key: as_days(reading) for key, reading in readings.items()}
    possible = {key: ~np.isnat(each[open_]) for key, each in days.items()}
    runs = {key: _continuity(each, several_a_day) for key, each in days.items()}

    def refuse(code: str, place: int) -> ReadError:
        return ReadError(message(code, date=quoted(cells[place])), line_of(place), "date_order")

    if not order and runs.get("year_first", 0) > max(runs["day_first"], runs["month_first"]):
        return days["year_first"]
    only = {
        "day_first": np.flatnonzero(possible["day_first"] & ~possible["month_first"]),
        "month_first": np.flatnonzero(possible["month_first"] & ~possible["day_first"]),
    }
    likely, other = sorted(only, key=lambda key: (len(only[key]), runs[key]), reverse=True)
    if order:
        if order != likely and len(only[likely]) > len(only[order]):
            raise refuse("date_not_in_this_order", open_[only[likely][0]])
        likely = order
    elif len(only[other]) > 0.05 * len(only[likely]) or (
        len(only[likely]) and runs[other] > runs[likely] + 2
    ):
        raise refuse(
            "date_order_mixed",
            open_[(only[other] if len(only[other]) else only[likely])[0]],
        )
    elif not len(only[likely]):
        differing = [
            place
            for place, valid in zip(open_, possible[likely], strict=True)
            if valid and days[likely][place] != days[other][place]
        ]
        if differing and runs[likely] == runs[other]:
            raise refuse(
                "date_order_ambiguous",
                differing[0],
            )
        if differing:
            example, reading = cells[differing[0]], str(days[likely][differing[0]])
            notices.append(notice("date_order_inferred", example=example, reading=reading))
    return _unswapped(readings[likely], dates, several_a_day, notices)


def _unswapped(settled: Dates, written: Dates, several: bool, notices: list[Notice]) -> Times:
    """A spreadsheet set for the other order garbles days 1 to 12, and leaves the rest as text."""
    days = as_days(settled)
    turned = [date for date in written if date and not date.unsettled]
    if not turned or any(date.day > 12 for date in turned):
        return days
    mended = as_days(
        [_swapped(w) if w and not w.unsettled else s for w, s in zip(written, settled, strict=True)]
    )
    if _continuity(mended, True) <= _continuity(days, several):
        return days
    notices.append(notice("dates_swapped", count=len(turned)))
    return mended


def _continuity(days: Times, several_a_day: bool) -> int:
    """How many dates follow on from the one before, by a day or, for lone values, by a month."""
    gaps = np.abs(np.diff(days[~np.isnat(days)]).astype(np.int64))
    daily = int(np.sum(gaps == 1))
    return daily if several_a_day else max(daily, int(np.sum((gaps >= 28) & (gaps <= 31))))
