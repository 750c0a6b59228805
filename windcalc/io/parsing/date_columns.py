"""The date and time that each row of a table gives, in one column or several."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windcalc.arrays import Floats, Ints, Times
from windcalc.io.errors import ReadError
from windcalc.io.parsing import date_cells
from windcalc.io.parsing.date_order import calendar_days, resolve_dates
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Table, examples, last_written, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import Notice

NOMINAL_LEAP_YEAR = 2000
_ETHIOPIAN = re.compile(r"\be\.? ?c\b|ethiopian")


@dataclass
class Stamps:
    """Rows as written. A row that gives no time has NaT for its day or NaN for its seconds."""

    days: Times
    seconds: Floats
    offsets_s: Floats  # NaN where the row names no zone
    places: list[int]  # the columns that they came from
    undated: bool = False


def _mostly(cells: Cells, test: Callable[[str], bool]) -> bool:
    found = examples(cells)
    return bool(found) and sum(map(bool, map(test, found))) >= 0.5 * len(found)


def date_column(table: Table, roles: list[str | None]) -> int | None:
    """The column of whole dates: named so, or failing any other sign of time, looking so."""
    for wanted in ("stamp", "day", "hour", "month", "period"):
        for place, role in enumerate(roles):
            if role == wanted and _mostly(table.columns[place], date_cells.is_date):
                return place
    if "month" in roles or "day_of_year" in roles:
        return None
    for place, column in enumerate(table.columns[:6]):
        if _mostly(column, lambda cell: date_cells.is_date(cell) and _no_plain_number(cell)):
            return place
    return None


def _no_plain_number(cell: str) -> bool:
    return number(cell) is None or bool(re.fullmatch(r"(19|20)\d{6,12}", cell))


def read_stamps(
    table: Table, roles: list[str | None], order: str | None, notices: list[Notice]
) -> Stamps:
    def first(*wanted: str, but: int | None = None) -> int | None:
        return next((p for p, role in enumerate(roles) if role in wanted and p != but), None)

    place = date_column(table, roles)
    clocks = [p for p, role in enumerate(roles) if role in ("hour", "stamp") and p != place]
    if place is not None:
        if not clocks and place + 1 < len(roles) and _mostly(table.columns[place + 1], _is_clock):
            clocks = [place + 1]
        stamps, timed = _from_dates(table, place, order, bool(clocks), notices)
    else:
        # "Date" beside "Month" is the day of the month.
        dated = next((p for p in clocks if re.search("date|تاريخ", fold(table.names[p]))), None)
        day = first("day") if "day" in roles else dated
        stamps, timed = (
            _from_parts(table, first("year"), first("month"), day, first("day_of_year")),
            False,
        )
        clocks = [p for p in clocks if p != day]
    clocks = [p for p in clocks if _mostly(table.columns[p], _is_time_of_day)]
    if clocks and not timed:
        cells = table.columns[clocks[0]]
        if (half := first("half_day")) is not None:
            cells = pc.binary_join_element_wise(cells, table.columns[half], " ")
        stamps.seconds, stamps.offsets_s = _times_of_day(cells)
        stamps.places.append(clocks[0])
        for role, size in (("minute", 60), ("second", 1)):
            if (part := first(role)) is not None and not np.any(stamps.seconds % (60 * size) > 0):
                values = _whole_numbers(table.columns[part])
                stamps.seconds += size * np.where((values >= 0) & (values < 60), values, np.nan)
    _zone_from_headers(stamps, [table.names[p] for p in stamps.places])
    return stamps


def _is_clock(cell: str) -> bool:
    return ":" in cell and date_cells.parse_time(cell) is not None


def _is_time_of_day(cell: str) -> bool:
    value = number(date_cells.split_zone(cell)[0])
    return bool(date_cells.parse_time(_without_date(cell))) or (
        value is not None and 0 <= value <= 240000
    )


def _without_date(cell: str) -> str:
    """Spreadsheets hang a time of day on their first day, and 24:00 on the next."""
    if match := re.fullmatch(r"(1899-12-3[01]|1900-01-0[01]|1904-01-01)(?: (.*))?", cell):
        time = match[2] or "00:00:00"
        return "24:00" if time == "00:00:00" and match[1] != "1899-12-30" else time
    return cell


def _from_dates(
    table: Table, place: int, order: str | None, has_clock: bool, notices: list[Notice]
) -> tuple[Stamps, bool]:
    """Dates and times of day are parsed apart, so that a long record has few different cells."""
    cells = pc.utf8_trim_whitespace(table.columns[place])
    day_cells, time_cells = _split_stamps(cells)
    texts, which = unique_cells(day_cells)
    if has_clock and "" in texts and np.mean(blank := which == texts.index("")) >= 0.4:
        which = which[last_written(blank)]
    parsed = [date_cells.parse_date(text) for text in texts]
    if _lack_years(parsed):
        raise ReadError(message("dates_without_year"), int(table.lines[0]))
    seconds, offsets = _times_of_day(time_cells, blank=0.0)
    seconds += np.array([date.seconds if date else 0 for date in parsed])[which]
    offsets[np.array([bool(date and date.utc) for date in parsed])[which]] = 0
    timed = bool(np.any(seconds > 0))
    several = (timed or has_clock) and len(which) > 1.5 * len(texts)

    def line_of(text: int) -> int:
        return int(table.lines[np.argmax(which == text)])

    days = resolve_dates(
        parsed, texts, line_of, order or _stated_order(table.names[place]), several, notices
    )
    return Stamps(days[which], seconds, offsets, [place]), timed


def _lack_years(parsed: list[date_cells.Date | None]) -> bool:
    """Jan-19 is a month, but in the run 18-Jan, 19-Jan, 20-Jan the figure is the day."""
    short = [date for date in parsed if date and date.short_year and not date.unsettled]
    return 2 * sum(a.month == b.month for a, b in pairwise(short)) > len(short)


def _split_stamps(cells: Cells) -> tuple[Cells, Cells]:
    days, times = pc.utf8_slice_codeunits(cells, 0, 10), pc.utf8_slice_codeunits(cells, 10)
    forms = ((days, r"^(\d{4}-\d\d-\d\d)?$"), (times, r"^([ T]\d\d:.*)?$"))
    if all(pc.all(pc.match_substring_regex(pc.unique(part), form)).as_py() for part, form in forms):
        return days, pc.utf8_ltrim(times, " T")
    compact = r"^((?:19|20)\d{6})[:T _]?(\d\d):?(\d\d)$"
    cells = pc.replace_substring_regex(cells, compact, r"\1 \2:\3")
    parts = pc.extract_regex(cells, date_cells.STAMP)
    blank = pa.scalar("")
    return pc.fill_null(pc.struct_field(parts, "date"), blank), pc.fill_null(
        pc.struct_field(parts, "time"), blank
    )


def _stated_order(header: str) -> str | None:
    match = re.search(r"\b(?:([dj]{2})\W?mm|mm\W?[dj]{2})\W?[ya]{2}", header.lower())
    return None if not match else "day_first" if match[1] else "month_first"


def _from_parts(
    table: Table, year: int | None, month: int | None, day: int | None, day_of_year: int | None
) -> Stamps:
    if month is None and day_of_year is None:
        day, day_of_year = None, day if year is not None else None
    if month is None and day_of_year is None:
        raise ReadError(
            message("no_date_column"),
            int(table.lines[0]),
        )
    count = len(table)
    years = np.full(count, NOMINAL_LEAP_YEAR)
    if year is not None:
        years = _carried_down(table.columns[year])
        short = (years >= 0) & (years < 100)
        years[short] = np.array([date_cells.full_year(y) for y in range(100)])[years[short]]
    if month is not None and (day is not None or day_of_year is None):
        day_numbers = (
            np.ones(count, np.int64) if day is None else _whole_numbers(table.columns[day])
        )
        months = (
            _carried_down(table.columns[month])
            if day is not None
            else _whole_numbers(table.columns[month])
        )
        if _thirteen_months(months, day_numbers) or (
            year is not None and _ETHIOPIAN.search(fold(table.names[year]))
        ):
            raise ReadError(
                message("ethiopian_calendar"),
                int(table.lines[0]),
            )
        days = calendar_days(years, months, day_numbers)
    else:
        numbers = _whole_numbers(table.columns[day_of_year or 0])
        starts = calendar_days(
            years if year is not None else years + 1, *np.ones((2, count), np.int64)
        )
        days = starts + np.clip(numbers - 1, -1, 400)
        days[days.astype("datetime64[Y]") != starts.astype("datetime64[Y]")] = np.datetime64(
            "NaT", "D"
        )
    places = [place for place in (year, month, day, day_of_year) if place is not None]
    return Stamps(days, np.zeros(count), np.full(count, np.nan), places, undated=year is None)


def _thirteen_months(months: Ints, days: Ints) -> bool:
    """The Ethiopian year ends with a month of five or six days, and has no 31st."""
    last = days[months == 13]
    return len(np.unique(last)) > 2 and last.max() <= 6 and days.max() <= 30


BLANK, UNREADABLE = -2, -1


def _whole_numbers(cells: Cells) -> Ints:
    def whole(text: str) -> int:
        value = number(text) if text else BLANK
        if value is None:
            return date_cells.month_named(text) or UNREADABLE
        return int(value) if value == int(value) and abs(value) < 1e6 else UNREADABLE

    texts, which = unique_cells(cells)
    return np.array([whole(text) for text in texts], np.int64)[which]


def _carried_down(cells: Cells) -> Ints:
    """People write a year or month once, in a merged cell, for all the rows beneath it."""
    values = _whole_numbers(cells)
    blank = values == BLANK
    if blank.mean() < 0.4:
        return values
    return values[last_written(blank)]


def _times_of_day(cells: Cells, blank: float = np.nan) -> tuple[Floats, Floats]:
    """Seconds and zone offsets. Bare numbers are fractions of a day, hours, or HHMM, all alike."""
    texts, which = unique_cells(cells)
    zoned = [date_cells.split_zone(_without_date(text)) for text in texts]
    bare = np.array([np.nan if (value := number(t)) is None else value for t, _ in zoned])
    clock = [date_cells.parse_time(text) for text, _ in zoned]
    seconds = np.array([time.seconds if time else np.nan for time in clock], float)
    is_bare = ~np.isnan(bare) & (bare >= 0)
    if is_bare.any():
        dotted = all(
            re.fullmatch(r"\d\d?\.[0-5]\d", t)
            for (t, _), b in zip(zoned, is_bare, strict=True)
            if b
        )
        if not dotted or not np.any(np.isin(np.round(bare % 1, 2), (0.15, 0.3, 0.1, 0.45))):
            seconds[is_bare] = _bare_seconds(bare, bare[which])[is_bare]
    seconds[[not text for text in texts]] = blank
    offsets = np.array([np.nan if offset is None else offset for _, offset in zoned], float)
    return seconds[which], offsets[which]


def _bare_seconds(values: Floats, all_rows: Floats) -> Floats:
    usual = np.nanpercentile(all_rows, 90)
    if np.nanmax(values) <= 1 and np.any(values % 1 > 0):
        seconds = np.round(values * 1440) * 60
    elif usual <= 24:
        seconds = np.round(values * 60) * 60
    else:
        hhmm, second = (values, 0 * values) if usual <= 2400 else np.divmod(values, 100)
        seconds = np.where(hhmm % 100 < 60, hhmm // 100 * 3600 + hhmm % 100 * 60 + second, np.nan)
    return np.where(seconds <= 86400, seconds, np.nan)


def _zone_from_headers(stamps: Stamps, headers: list[str]) -> None:
    match = re.search(
        r"(?<![a-z])(?:utc|gmt|tu)(?:\s?[+-][\d:]+)?(?![a-z])", fold(" ".join(headers))
    )
    if match and np.isnan(stamps.offsets_s).all():
        offset = date_cells.split_zone(match[0])[1]
        stamps.offsets_s[:] = np.nan if offset is None else offset
