"""Read a file of electric load into the 8,760 hours of a year."""

import re
from dataclasses import dataclass, field

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Times
from windcalc.io.errors import ReadError, quoted
from windcalc.io.formats import TABLE
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.date_columns import date_column, read_stamps
from windcalc.io.parsing.header import headers
from windcalc.io.parsing.numeric_cells import read_numbers
from windcalc.io.parsing.roles import roles_of
from windcalc.io.parsing.vocabulary import spaced
from windcalc.io.tables.table import Table, head_lines, read_body, separators, split
from windcalc.io.tables.unpack import documents
from windcalc.messages import message
from windcalc.notices import Notice, notice
from windcalc.timeline import HOURS_IN_YEAR

MAX_MISSING_HOURS = 2  # such as the hour that summer time skips
_LOAD = re.compile("load|demand|charge|consum|consomm|حمل|طلب|استهلاك")
_UNIT = re.compile(r"(?<![a-z])([km]?) ?w ?(h?)(?![a-z/])")
_OTHER_UNIT = re.compile(r"[(\[]\s*[^\d\s]|(?<![a-z])[km]?var?h?(?![a-z])|%")
_KILO = {"": 1e-3, "k": 1.0, "m": 1e3}


@dataclass
class Load:
    """The mean kW of each hour from 1 January, on the station's clock."""

    hourly_kw: Floats
    notices: list[Notice] = field(default_factory=list)


def read_load(name: str, data: bytes, options: ReaderOptions | None = None) -> Load:
    """Read a year of timed values, or a plain list of 8,760 or 24. Of several years, the last."""
    try:
        return _load(documents(data)[0].text, options or ReaderOptions())
    except ReadError as error:
        error.file = name
        raise


def _load(text: str, options: ReaderOptions) -> Load:
    table = _table(text)
    roles, notices = roles_of(table.names, TABLE), list[Notice]()
    dates = date_column(table, roles)
    index = _load_column(table, [n for n, role in enumerate(roles) if not role and n != dates])
    name, values = table.names[index], read_numbers(table.columns[index], "").values
    if (values < 0).any():
        raise ReadError(message("load_negative"), int(table.lines[np.argmax(values < 0)]))
    unit = _UNIT.search(name.lower())
    if not unit and _OTHER_UNIT.search(name.lower()):
        raise ReadError(message("load_unit", column=quoted(name)))
    if not unit:
        notices.append(notice("load_unit_assumed", column=quoted(name)))
    values = values * (_KILO[unit[1]] if unit else 1)
    if dates is None and not {"month", "day_of_year"} & set(roles):
        times = np.datetime64("2001-01-01", "s") + np.arange(len(values)) * timeline.HOUR
        if np.count_nonzero(~np.isnan(values)) not in (24, HOURS_IN_YEAR, HOURS_IN_YEAR + 24):
            raise ReadError(message("load_without_times"))
    else:
        stamps = read_stamps(table, roles, options.date_order, options.calendar, notices)
        times = stamps.days.astype("datetime64[s]") + stamps.seconds.astype("timedelta64[s]")
    known = ~np.isnan(values) & ~np.isnat(times)
    step_s = timeline.time_step(np.unique(times[known]))
    if step_s is None or step_s > timeline.HOUR:
        raise ReadError(message("load_not_hourly"))
    if unit and unit[2]:  # the energy of each step
        values = values * timeline.HOUR / step_s
    return Load(_year(times[known], values[known], notices), notices)


def _table(text: str) -> Table:
    lines = head_lines(text)
    for separator in [*separators(lines), "\t"]:
        rows = [split(line, separator) for line in lines[:400]]
        header = next(headers(rows, lines, separator), None)
        if header is None or (len(header.names) > 1 and not header.start):
            continue
        # With the wrong separator, the header and the values fall into different numbers of cells.
        if len(rows[header.start - 1]) == len(rows[header.start]) or not header.start:
            body = read_body(text, separator, header.start, len(header.names))
            return Table(header.names, body.columns[:-1], body.lines)
    raise ReadError(message("load_column_missing"))


def _load_column(table: Table, others: list[int]) -> int:
    named = [index for index in others if _LOAD.search(spaced(table.names[index]))]
    in_watts = [index for index in others if _UNIT.search(table.names[index].lower())]
    is_unnamed = table.names == ["column 1"]
    candidates = [n for n in named if n in in_watts] or named or in_watts or [0] * is_unnamed
    if len(candidates) > 1:
        listed = ", ".join(quoted(table.names[index]) for index in candidates[:10])
        raise ReadError(message("load_columns_several", columns=listed))
    if not candidates:
        raise ReadError(message("load_column_missing"))
    return candidates[0]


def _year(times: Times, values: Floats, notices: list[Notice]) -> Floats:
    hours, means = timeline.hourly_means(times, values)
    if not means.any():
        raise ReadError(message("load_is_zero"))
    if len(hours) == 24 == hours[-1] - hours[0] + 1:
        notices.append(notice("load_of_one_day"))
        return np.tile(np.roll(means, hours[0] % 24), 365)
    if hours[-1] - hours[0] < 24:
        raise ReadError(message("load_day_incomplete", count=len(hours)))
    if hours[-1] - hours[0] + 1 < HOURS_IN_YEAR:
        raise ReadError(message("load_too_short", days=int(hours[-1] - hours[0] + 1) // 24))
    wanted = np.arange(hours[-1] - HOURS_IN_YEAR, hours[-1]) + 1
    if len(missing := np.setdiff1d(wanted, hours)) > MAX_MISSING_HOURS:
        first = str(missing[0].astype("datetime64[h]").astype("datetime64[m]")).replace("T", " ")
        raise ReadError(message("load_has_gaps", hours=len(missing), first=first))
    if len(missing):
        notices.append(notice("load_hours_filled", hours=len(missing)))
    start = wanted[0].astype("datetime64[h]")
    return np.roll(
        np.interp(wanted, hours, means), (start - start.astype("datetime64[Y]")).astype(int)
    )
