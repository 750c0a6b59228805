"""A format is a thin description over the one table reader."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow.compute as pc

from windcalc.arrays import Mask
from windcalc.data.dataset import Site
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.metadata import named_model
from windcalc.io.parsing.stated_times import stated_convention
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import Meaning, meaning
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Row, Table, mapped, unique_cells
from windcalc.io.tables.text import fold
from windcalc.notices import notice

# As a header's last name: the rows may have further cells, which are not read.
MORE = "…"


@dataclass(frozen=True)
class Format:
    """A format says how to recognise one kind of file, and how it differs from a plain table."""

    key: str
    name: str
    # Sought in the start of the text, folded, with each run of separators and quotes as a space.
    signature: str
    # Sought in the text as it is, for a format that only the count of its cells gives away.
    shape: str = ""
    # Cryptic column names, in lower case, and the plain header that each stands for.
    columns: Mapping[str, str] = field(default_factory=dict)
    # Whether columns that are not listed may be read by their names.
    other_columns: bool = True
    convention: Callable[[Table], Convention] = stated_convention
    date_order: str | None = None
    # More `columns`, where a table's own notes or values say what they hold.
    legend: Callable[[Table], Mapping[str, str]] | None = None
    to_text: Callable[[str, ReaderOptions], str] | None = None  # for what is not delimited text
    header: Callable[[list[Row]], Header | None] | None = None  # for what has no plain header
    prepare: Callable[[Table], Table] | None = None
    site: Callable[[Table], Site] | None = None
    wind: Callable[[Table], Meaning] | None = None  # the unit and height that columns leave out
    asks_unit: str = ""  # a hint for the user, where an unstated unit must not be assumed
    modelled: bool = False  # always; else `model` gives the model that a file names, if any
    model: Callable[[Table], str | None] = named_model
    repeats: bool = False  # several reports for one time are usual

    def describe(self, name: str) -> str | None:
        """Return the plain header that a cryptic column name stands for, or None."""
        return self.columns.get(fold(name).strip("# "))

    def with_legend(self, table: Table) -> "Format":
        """Return the format with the columns that this table explains."""
        legend = {fold(k): v for k, v in self.legend(table).items()} if self.legend else {}
        return replace(self, columns={**self.columns, **legend})

    def meaning(self, name: str) -> Meaning:
        """Return what a column of this name holds in this format."""
        described = self.describe(name)
        if described is None and not self.other_columns:
            return Meaning()
        return meaning(name if described is None else described)


def always(
    offset_s: int | None = None, ending: bool = False, typical: bool = False
) -> Callable[[Table], Convention]:
    """Make a `Format.convention` that is the same for every table."""
    return lambda table: Convention(offset_s, ending, typical)


def stated(unit: str | None = None, height_m: float | None = None) -> Callable[[Table], Meaning]:
    """Make a `Format.wind` that gives the same unit and height for every table."""
    return lambda table: Meaning("speed", unit, height_m)


def cell(row: Row, index: int) -> str:
    """Return a row's cell, or "" if the row is too short."""
    return row[index] if index < len(row) else ""


def hours(text: str) -> int | None:
    """Parse an offset from UTC in hours, and return it in seconds, or None if it is not one."""
    value = number(text)
    return None if value is None or abs(value) > 14 else round(value * 3600)


def first_row(rows: list[Row], test: Callable[[Row], object]) -> int | None:
    """Return the index of the first row that is not blank and passes `test`, or None."""
    return next((index for index, row in enumerate(rows) if any(row) and test(row)), None)


def changed(table: Table, name: str, change: Callable[[str], str]) -> Table:
    """Return the table with `change` applied to the cells of the column of this name, if any."""
    pairs = zip(table.names, table.columns, strict=True)
    columns = [mapped(cells, change) if fold(own) == fold(name) else cells for own, cells in pairs]
    return replace(table, columns=columns)


def without_zeros(table: Table, name: str) -> Table:
    """Blank the direction 0, in a format for which it is a calm or a variable wind."""
    return changed(table, name, lambda text: "" if number(text) == 0 else text)


def rows_where(table: Table, name: str, test: Callable[[str], object]) -> Mask:
    """Mark the rows whose cell in the column of this name passes `test`; none, if it is absent."""
    if (cells := table.column(name)) is None:
        return np.zeros(len(table), bool)
    texts, text_index = unique_cells(cells)
    return np.array([bool(test(text)) for text in texts], bool)[text_index]


def blanked(table: Table, name: str, rows: Mask, code: str | None = None) -> Table:
    """Blank these rows of a column. The warning of that `code` says how many values went."""
    rows = rows & rows_where(table, name, bool)
    if not rows.any():
        return table
    pairs = zip(table.names, table.columns, strict=True)
    columns = [
        pc.if_else(rows, "", cells) if fold(n) == fold(name) else cells for n, cells in pairs
    ]
    said = [notice(code, count=int(rows.sum()))] if code else []
    return replace(table, columns=columns, notices=[*table.notices, *said])


def with_places(table: Table, key: int, places: Mapping[str, Row], names: Row) -> Table:
    """Add columns from a list of stations above the table, by the id that each row gives."""

    def column(index: int) -> Cells:
        return mapped(table.columns[key], lambda id_: cell(places.get(id_, []), index))

    return table.with_columns({name: column(index) for index, name in enumerate(names)})


def fixed_header(
    names: list[str], starts_data: Callable[[Row], object]
) -> Callable[[list[Row]], Header | None]:
    """Make a `Format.header` for a format whose columns are known by their position."""

    def header(rows: list[Row]) -> Header | None:
        start = first_row(rows, starts_data)
        return None if start is None else Header(names, start, start)

    return header
