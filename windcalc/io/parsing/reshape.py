"""Agencies' layouts with a column for each month, day, hour or year, turned into long rows."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windcalc.io import limits
from windcalc.io.parsing.date_cells import month_named, parse_time
from windcalc.io.parsing.metadata import title_period
from windcalc.io.parsing.vocabulary import meaning, role
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Row, Table, examples, last_written, strings
from windcalc.io.tables.text import fold

_NUMBERED = re.compile(r"(?:d|day|j|jour|val|value|v|h|hr|m|يوم)?[ _]?(\d{1,4})(?:[.,]0+|h)?")
_LETTERED = re.compile(r"[a-z]{1,4}[ _]?(\d\d)")  # hours, such as S01 to S24
# The part of the time that a group's heading gives, the columns that must give the rest, a regex.
_GROUPS = (
    (
        "hour",
        {"stamp", "day"},
        r"(?i)(?:\b(?:at|à) )?(?<![\d.])(\d\d?(?::\d\d)? ?[ap]\.?m\b\.?|\d\d?:\d\d\b"
        r"|(?<![^\W_])\d\d(?:h(?:\d\d)?|(?:00)? ?(?:utc|z))(?![^\W_]))",
    ),
    ("year", {"month", "period"}, r"\b((?:19|20)\d\d)\b"),
)


@dataclass(frozen=True)
class Spread:
    """A spread is a set of columns with one for each month, day, hour or year."""

    part: str
    labels: dict[int, str]  # by the column's index


def spread_columns(names: Row) -> Spread | None:
    """Find the columns of a header that are months, days, hours or years, or return None."""
    if len(names) < 3:
        return None
    months = {index: month for index, name in enumerate(names) if (month := month_named(name))}
    if len(set(months.values())) == len(months) >= 3:
        return Spread("month", {index: str(month) for index, month in months.items()})
    initials = "".join(name.lower() if len(name) == 1 else " " for name in names)
    if (first := initials.find("jfmamjjasond")) >= 0:
        return Spread("month", {first + month: str(month + 1) for month in range(12)})
    roles = {role(name) for name in names if name and not name[0].isdigit()}
    if not roles - {None}:
        return None
    numbered = _numbered(names, _NUMBERED)
    if len(lettered := _numbered(names, _LETTERED)) == 24 and roles & {"stamp", "day"}:
        numbered = lettered
    numbers = list(numbered.values())
    labels = {index: str(value) for index, value in numbered.items()}
    if len(numbers) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers))):
        if numbers[0] == 1 and 28 <= len(numbers) <= 31:
            return Spread("day", labels)
        if numbers[0] == 1 and len(numbers) in (12, 13):  # the Ethiopian year has 13
            return Spread("month", labels)
        if numbers[0] in (0, 1) and len(numbers) == 24:
            return Spread("hour", labels)
    if len(numbers) > 1 and numbers == sorted(set(numbers)):
        if numbers[0] >= 1900 and numbers[-1] <= 2200 and "month" in roles:
            return Spread("year", labels)
        if roles & {"stamp", "day"} and _are_synoptic_hours(numbers):
            return Spread("hour", labels)
    clocks = {
        index: name
        for index, name in enumerate(names)
        if re.search("[:h]", name) and parse_time(name)
    }
    return Spread("hour", clocks) if len(clocks) >= 3 and roles & {"stamp", "day"} else None


def _numbered(names: Row, pattern: re.Pattern[str]) -> dict[int, int]:
    matches = (pattern.fullmatch(fold(name[:20])) for name in names)
    return {index: int(match[1]) for index, match in enumerate(matches) if match}


def _are_synoptic_hours(numbers: list[int]) -> bool:
    """Recognise hours such as 6, 9, 12 or 0600, 1200, 1800."""
    scale = 100 if numbers[-1] > 24 else 1
    steps = {(later - earlier) / scale for earlier, later in pairwise(numbers)}
    return len(numbers) > 2 and numbers[-1] <= 2400 and numbers[0] % scale == 0 and steps <= {3, 6}


def filled_down(table: Table, indices: list[int]) -> Table:
    """Fill these columns from the row above, wherever the first of them is blank."""
    blank = pc.equal(pc.utf8_trim_whitespace(table.columns[indices[0]]), "")
    if not pc.any(blank).as_py():
        return table
    rows = pa.array(last_written(blank.to_numpy(zero_copy_only=False)))
    columns = [
        column.take(rows) if index in indices else column
        for index, column in enumerate(table.columns)
    ]
    return replace(table, columns=columns)


def in_long_rows(table: Table) -> Table:
    """Return the table with every part of the time in a column, wherever the layout put it."""
    return _dated_by_title(_ungrouped(melted(table)))


def _dated_by_title(table: Table) -> Table:
    """Add the year or month that a table of days names in its title, as a column."""
    roles = set(map(role, table.names))
    if "day" not in roles or "stamp" in roles:
        return table
    days = table.columns[list(map(role, table.names)).index("day")]
    if any((number(day) or 0) > 31 for day in examples(days)):
        roles.add("month")  # days of the year need none
    parts = zip(("year", "month"), title_period(table.preamble), strict=True)
    return table.with_columns(
        {
            part: pa.repeat(str(value), len(table))
            for part, value in parts
            if value and part not in roles
        }
    )


def _ungrouped(table: Table) -> Table:
    """Stack columns such as "06:00 Speed" and "12:00 Speed", which are one series."""
    roles = set(map(role, table.names))
    for part, needed_roles, pattern in _GROUPS:
        groups: dict[str, dict[str, Cells]] = defaultdict(dict)
        kept = []
        for index, name in enumerate(table.names):
            if (match := re.search(pattern, name)) and not role(name):
                rest = re.sub(r"\(\s*\)", "", f"{name[: match.start()]} {name[match.end() :]}")
                groups[match[1]][" ".join(rest.split())] = table.columns[index]
            else:
                kept.append(index)
        names = [name for name in next(iter(groups.values()), ()) if name]
        names = [name for name in names if all(name in group for group in groups.values())]
        if len(groups) < 2 or not names or part in roles or not roles & needed_roles:
            continue
        if not any(meaning(name).quantity == "speed" or _is_statistic(name) for name in names):
            continue
        limits.check_rows(len(table) * len(groups))
        # A day's mean beside its readings is no further reading.
        kept = [index for index in kept if role(table.names[index]) or index == 0]
        labels, rows = np.divmod(np.arange(len(groups) * len(table)), len(table))
        long = replace(
            table,
            names=[table.names[index] for index in kept],
            columns=[table.columns[index] for index in kept],
        )
        long = long.take(rows)
        added = {
            name: pa.concat_arrays([group[name] for group in groups.values()]) for name in names
        }
        return long.with_columns({part: strings(list(groups)).take(pa.array(labels)), **added})
    return table


def _is_statistic(name: str) -> bool:
    return bool(re.match(r"mean|moy|average|k\b", fold(name)))


def melted(table: Table) -> Table:
    """Make one row for each filled cell of the spread columns. Any other table is unchanged."""
    spread = spread_columns(table.names)
    if not spread:
        return table
    limits.check_rows(len(table) * len(spread.labels))
    kept = [index for index in range(len(table.names)) if index not in spread.labels]
    names = [_label_name(table, index, spread) for index in kept]
    if "element" in (roles := list(map(role, names))):
        # Before blank cells go, since the row that names the element may have no values.
        parts = [part for part in ("element", "unit", "sensor_height") if part in roles]
        table = filled_down(table, [kept[roles.index(part)] for part in parts])
    values = pa.concat_arrays([table.columns[index] for index in spread.labels])
    filled = np.flatnonzero(pc.utf8_length(pc.utf8_trim_whitespace(values)).to_numpy())
    filled = filled[np.argsort(filled % len(table), kind="stable")]
    labels, rows = np.divmod(filled, len(table))
    long = replace(table, names=names, columns=[table.columns[index] for index in kept]).take(rows)
    return long.with_columns(
        {
            spread.part: strings(list(spread.labels.values())).take(pa.array(labels)),
            "value": values.take(pa.array(filled)),
        }
    )


def _label_name(table: Table, index: int, spread: Spread) -> str:
    """Name a column of labels. The corner cell is often blank, or names the spread columns."""
    name = table.names[index]
    labels = examples(table.columns[index])
    holds_years = 2 * sum(bool(re.fullmatch(r"(19|20)\d\d", cell)) for cell in labels) > len(labels)
    if role(name) == "year" and index > max(spread.labels) and not holds_years:
        return ""  # the year's mean, after its months
    if role(name) == spread.part != "hour" or (index == 0 and not role(name)):
        if holds_years:
            return "year"
        if spread.part == "month" and labels[:13] == [str(day) for day in range(1, 14)]:
            return "day" if 28 <= len(labels) <= 35 else name
        if role(name) or any(map(_is_statistic, labels[:2])):
            return "element"
    return name
