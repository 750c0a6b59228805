"""A format is a thin description over the one table reader."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from windcalc.data.dataset import Site
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.metadata import named_model
from windcalc.io.parsing.stated_times import stated_convention
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import Meaning, meaning
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Row, Table, mapped
from windcalc.io.tables.text import fold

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
    to_text: Callable[[str], str] | None = None  # for what is not delimited text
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
