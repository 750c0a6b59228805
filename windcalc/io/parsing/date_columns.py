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
from windcalc.io.parsing import date_cells, ethiopian_calendar
from windcalc.io.parsing.date_order import Calendar, calendar_days, resolve_dates
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Table, examples, last_written, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import Notice

NOMINAL_LEAP_YEAR = 2000


@dataclass
class Stamps:
    """This holds the date and time of each row, as written.

    A row that gives no time has NaT for its day or NaN for its seconds.
    """

    days: Times
    seconds: Floats
    offsets_s: Floats  # NaN where the row names no zone
    places: list[int]  # the columns that they came from
    undated: bool = False


def _mostly(cells: Cells, test: Callable[[str], bool]) -> bool:
    sample = examples(cells)
    return bool(sample) and sum(map(bool, map(test, sample))) >= 0.5 * len(sample)


def date_column(table: Table, roles: list[str | None]) -> int | None:
    """Return the index of the column of whole dates, or None.

    It is found by its name or, if there is no other sign of time, by the look of its cells.
    """
    for wanted in ("stamp", "day", "hour", "month", "period"):
        for index, role in enumerate(roles):
            if role == wanted and _mostly(table.columns[index], date_cells.is_date):
                return index
    if "month" in roles or "day_of_year" in roles:
        return None
    for index, column in enumerate(table.columns[:6]):
        if _mostly(column, lambda cell: date_cells.is_date(cell) and _no_plain_number(cell)):
            return index
    return None


def _no_plain_number(cell: str) -> bool:
    return number(cell) is None or bool(re.fullmatch(r"(19|20)\d{6,12}", cell))


def read_stamps(
    table: Table,
    roles: list[str | None],
    order: str | None,
    calendar: str | None,
    notices: list[Notice],
) -> Stamps:
    """Read the date and time of each row. `order` says whether the day or month is first."""

    def first_column(*wanted: str, but: int | None = None) -> int | None:
        return next(
            (index for index, role in enumerate(roles) if role in wanted and index != but),
            None,
        )

    date_index = date_column(table, roles)
    time_columns = [
        index
        for index, role in enumerate(roles)
        if role in ("hour", "stamp") and index != date_index
    ]
    if date_index is not None:
        if (
            not time_columns
            and date_index + 1 < len(roles)
            and _mostly(table.columns[date_index + 1], _is_clock)
        ):
            time_columns = [date_index + 1]
        stamps, has_times = _from_dates(
            table, date_index, order, calendar, bool(time_columns), notices
        )
    else:
        # "Date" beside "Month" is the day of the month.
        named_date = next(
            (index for index in time_columns if re.search("date|تاريخ", fold(table.names[index]))),
            None,
        )
        day = first_column("day") if "day" in roles else named_date
        stamps, has_times = (
            _from_parts(
                table,
                first_column("year"),
                first_column("month"),
                day,
                first_column("day_of_year"),
                calendar,
            ),
            False,
        )
        time_columns = [index for index in time_columns if index != day]
    time_columns = [
        index for index in time_columns if _mostly(table.columns[index], _is_time_of_day)
    ]
    if time_columns and not has_times:
        cells = table.columns[time_columns[0]]
        if (half_day_column := first_column("half_day")) is not None:
            cells = pc.binary_join_element_wise(cells, table.columns[half_day_column], " ")
        stamps.seconds, stamps.offsets_s = _times_of_day(cells)
        stamps.places.append(time_columns[0])
        for role, unit_s in (("minute", 60), ("second", 1)):
            if (column := first_column(role)) is not None and not np.any(
                stamps.seconds % (60 * unit_s) > 0
            ):
                values = _whole_numbers(table.columns[column])
                stamps.seconds += unit_s * np.where((values >= 0) & (values < 60), values, np.nan)
    _zone_from_headers(stamps, [table.names[index] for index in stamps.places])
    return stamps


def _is_clock(cell: str) -> bool:
    return ":" in cell and date_cells.parse_time(cell) is not None


def _is_time_of_day(cell: str) -> bool:
    value = number(date_cells.split_zone(cell)[0])
    return bool(date_cells.parse_time(_without_date(cell))) or (
        value is not None and 0 <= value <= 240000
    )


def _without_date(cell: str) -> str:
    """Remove the date that spreadsheets put on a time: their first day, or for 24:00 the next."""
    if match := re.fullmatch(r"(1899-12-3[01]|1900-01-0[01]|1904-01-01)(?: (.*))?", cell):
        time = match[2] or "00:00:00"
        return "24:00" if time == "00:00:00" and match[1] != "1899-12-30" else time
    return cell


def _from_dates(
    table: Table,
    date_index: int,
    order: str | None,
    calendar: str | None,
    has_clock: bool,
    notices: list[Notice],
) -> tuple[Stamps, bool]:
    """Parse dates and times of day separately, so that a long series has few distinct cells."""
    cells = pc.utf8_trim_whitespace(table.columns[date_index])
    day_cells, time_cells = _split_stamps(cells)
    texts, text_index = unique_cells(day_cells)
    if has_clock and "" in texts and np.mean(blank := text_index == texts.index("")) >= 0.4:
        text_index = text_index[last_written(blank)]
    parsed = [date_cells.parse_date(text) for text in texts]
    if _lack_years(parsed):
        raise ReadError(message("dates_without_year"), int(table.lines[0]))
    first, second = np.array([date[1:3] for date in parsed if date] or [(0, 0)]).T
    has_months = ethiopian_calendar.has_its_months
    if not calendar and (has_months(first, second) or has_months(second, first)):
        raise ethiopian_calendar.ask(int(table.lines[0]))
    seconds, offsets = _times_of_day(time_cells, blank=0.0)
    seconds += np.array([date.seconds if date else 0 for date in parsed])[text_index]
    offsets[np.array([bool(date and date.utc) for date in parsed])[text_index]] = 0
    has_times = bool(np.any(seconds > 0))
    several_a_day = (has_times or has_clock) and len(text_index) > 1.5 * len(texts)

    def line_of(index: int) -> int:
        return int(table.lines[np.argmax(text_index == index)])

    days = resolve_dates(
        parsed,
        texts,
        line_of,
        order or _stated_order(table.names[date_index]),
        several_a_day,
        notices,
        _calendar(calendar),
    )
    return Stamps(days[text_index], seconds, offsets, [date_index]), has_times


def _lack_years(parsed: list[date_cells.Date | None]) -> bool:
    """Detect days without a year: Jan-19 is a month, but 18-Jan, 19-Jan, 20-Jan are days."""
    dates = [date for date in parsed if date and date.short_year and not date.unsettled]
    return 2 * sum(earlier.month == later.month for earlier, later in pairwise(dates)) > len(dates)


def _split_stamps(cells: Cells) -> tuple[Cells, Cells]:
    days, times = pc.utf8_slice_codeunits(cells, 0, 10), pc.utf8_slice_codeunits(cells, 10)
    patterns = ((days, r"^(\d{4}-\d\d-\d\d)?$"), (times, r"^([ T]\d\d:.*)?$"))
    if all(
        pc.all(pc.match_substring_regex(pc.unique(part), pattern)).as_py()
        for part, pattern in patterns
    ):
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
    table: Table,
    year: int | None,
    month: int | None,
    day: int | None,
    day_of_year: int | None,
    calendar: str | None,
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
        years[short] = np.array([date_cells.full_year(digits) for digits in range(100)])[
            years[short]
        ]
    if month is not None and (day is not None or day_of_year is None):
        day_numbers = (
            np.ones(count, np.int64) if day is None else _whole_numbers(table.columns[day])
        )
        months = (
            _carried_down(table.columns[month])
            if day is not None
            else _whole_numbers(table.columns[month])
        )
        if not calendar and ethiopian_calendar.has_its_months(months, day_numbers):
            raise ethiopian_calendar.ask(int(table.lines[0]))
        days = _calendar(calendar)(years, months, day_numbers)
    else:
        numbers = _whole_numbers(table.columns[day_of_year or 0])
        years, ones = years if year is not None else years + 1, np.ones(count, np.int64)
        starts, ends = (_calendar(calendar)(years + later, ones, ones) for later in (0, 1))
        days = starts + np.clip(numbers - 1, -1, 400)
        days[(days < starts) | (days >= ends)] = np.datetime64("NaT", "D")
    used_columns = [index for index in (year, month, day, day_of_year) if index is not None]
    return Stamps(days, np.zeros(count), np.full(count, np.nan), used_columns, undated=year is None)


def _calendar(chosen: str | None) -> Calendar:
    return ethiopian_calendar.gregorian_days if chosen == "ethiopian" else calendar_days


BLANK, UNREADABLE = -2, -1


def _whole_numbers(cells: Cells) -> Ints:
    def parse_whole(text: str) -> int:
        value = number(text) if text else BLANK
        if value is None:
            return date_cells.month_named(text) or UNREADABLE
        return int(value) if value == int(value) and abs(value) < 1e6 else UNREADABLE

    texts, text_index = unique_cells(cells)
    return np.array([parse_whole(text) for text in texts], np.int64)[text_index]


def _carried_down(cells: Cells) -> Ints:
    """Fill blanks from above: a year or month is often written once, in a merged cell."""
    values = _whole_numbers(cells)
    blank = values == BLANK
    if blank.mean() < 0.4:
        return values
    return values[last_written(blank)]


def _times_of_day(cells: Cells, blank: float = np.nan) -> tuple[Floats, Floats]:
    """Parse seconds and zone offsets. Bare numbers are all fractions of a day, hours, or HHMM."""
    texts, text_index = unique_cells(cells)
    zoned = [date_cells.split_zone(_without_date(text)) for text in texts]
    bare = np.array([np.nan if (value := number(text)) is None else value for text, _ in zoned])
    parsed = [date_cells.parse_time(text) for text, _ in zoned]
    seconds = np.array([time.seconds if time else np.nan for time in parsed], float)
    is_bare = ~np.isnan(bare) & (bare >= 0)
    if is_bare.any():
        dotted = all(
            re.fullmatch(r"\d\d?\.[0-5]\d", text)
            for (text, _), is_number in zip(zoned, is_bare, strict=True)
            if is_number
        )
        if not dotted or not np.any(np.isin(np.round(bare % 1, 2), (0.15, 0.3, 0.1, 0.45))):
            seconds[is_bare] = _bare_seconds(bare, bare[text_index])[is_bare]
    seconds[[not text for text in texts]] = blank
    offsets = np.array([np.nan if offset is None else offset for _, offset in zoned], float)
    return seconds[text_index], offsets[text_index]


def _bare_seconds(values: Floats, all_rows: Floats) -> Floats:
    high_value = np.nanpercentile(all_rows, 90)
    if np.nanmax(values) <= 1 and np.any(values % 1 > 0):
        seconds = np.round(values * 1440) * 60
    elif high_value <= 24:
        seconds = np.round(values * 60) * 60
    else:
        hhmm, second = (values, 0 * values) if high_value <= 2400 else np.divmod(values, 100)
        seconds = np.where(hhmm % 100 < 60, hhmm // 100 * 3600 + hhmm % 100 * 60 + second, np.nan)
    return np.where(seconds <= 86400, seconds, np.nan)


def _zone_from_headers(stamps: Stamps, headers: list[str]) -> None:
    match = re.search(
        r"(?<![a-z])(?:utc|gmt|tu)(?:\s?[+-][\d:]+)?(?![a-z])", fold(" ".join(headers))
    )
    if match and np.isnan(stamps.offsets_s).all():
        offset = date_cells.split_zone(match[0])[1]
        stamps.offsets_s[:] = np.nan if offset is None else offset
