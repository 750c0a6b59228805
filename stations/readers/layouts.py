"""Agencies' layouts with a column for each month, day, hour or year, turned into long rows."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from stations.readers.dates import month_named, parse_time
from stations.readers.vocabulary import role
from tabular import limits
from tabular.table import Row, Table, examples, strings
from tabular.text import fold

_NUMBERED = re.compile(r"(?:d|day|j|jour|val|value|v|h|hr|m|يوم)?[ _]?(\d{1,4})(?:[.,]0+|h)?")


@dataclass(frozen=True)
class Spread:
    """Columns that are values of one part of the time."""

    part: str
    labels: dict[int, str]  # by the column's place


def spread_columns(names: Row) -> Spread | None:
    if len(names) < 3:
        return None
    months = {place: month for place, name in enumerate(names) if (month := month_named(name))}
    if len(set(months.values())) == len(months) >= 3:
        return Spread("month", {place: str(month) for place, month in months.items()})
    roles = {role(name) for name in names if name and not name[0].isdigit()}
    if not roles - {None}:
        return None
    numbered = {
        place: int(match[1])
        for place, name in enumerate(names)
        if (match := _NUMBERED.fullmatch(fold(name[:20])))
    }
    run = list(numbered.values())
    labels = {place: str(value) for place, value in numbered.items()}
    if len(run) > 1 and run == list(range(run[0], run[0] + len(run))):
        if run[0] == 1 and 28 <= len(run) <= 31:
            return Spread("day", labels)
        if run[0] == 1 and len(run) == 12:
            return Spread("month", labels)
        if run[0] in (0, 1) and len(run) == 24:
            return Spread("hour", labels)
        if run[0] >= 1900 and "month" in roles:
            return Spread("year", labels)
    clocks = {
        p: name for p, name in enumerate(names) if re.search("[:h]", name) and parse_time(name)
    }
    return Spread("hour", clocks) if len(clocks) >= 3 and roles & {"stamp", "day"} else None


def melted(table: Table) -> Table:
    """One row for each filled cell of the spread columns; any other table as it is."""
    spread = spread_columns(table.names)
    if not spread:
        return table
    limits.check_rows(len(table) * len(spread.labels))
    kept = [place for place in range(len(table.names)) if place not in spread.labels]
    names = [_label_name(table, place, spread.part) for place in kept]
    values = pa.concat_arrays([table.columns[place] for place in spread.labels])
    filled = np.flatnonzero(pc.utf8_length(pc.utf8_trim_whitespace(values)).to_numpy())
    filled = filled[np.argsort(filled % len(table), kind="stable")]
    labels, rows = np.divmod(filled, len(table))
    long = replace(table, names=names, columns=[table.columns[p] for p in kept]).take(rows)
    return long.with_columns(
        {
            spread.part: strings(list(spread.labels.values())).take(pa.array(labels)),
            "value": values.take(pa.array(filled)),
        }
    )


def _label_name(table: Table, place: int, part: str) -> str:
    """The corner cell is often blank, or names the spread columns and not its own."""
    name = table.names[place]
    if role(name) == part != "hour" or (place == 0 and not role(name)):
        labels = [fold(cell) for cell in examples(table.columns[place])]
        if labels and 2 * sum(bool(re.fullmatch(r"(19|20)\d\d", c)) for c in labels) > len(labels):
            return "year"
        if role(name) or any(re.match(r"mean|moy|average|k\b", cell) for cell in labels[:2]):
            return "element"
    return name
