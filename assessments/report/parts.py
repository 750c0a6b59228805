"""One description of a report, from which the page, the PDF and the workbook are all made."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Self, TypeVar

from django.utils.translation import gettext as _

from webcommon.drawing import WIDTH_IN
from webcommon.numbers import Localiser, format_number, localiser

TableLevel = Literal["main", "more", "data"]
Cell = str | float | None
Rows = list[list[Cell]]
Row = TypeVar("Row")
MAX_CELLS_ON_PAGE = 500  # of a folded table; a larger one is sent only when it is opened


class Amount(str):
    """A number or a range in words, which keeps its figures for the workbook."""

    numbers: tuple[float, ...]
    unit: str

    def __new__(cls, text: str, unit: str, *numbers: float | None) -> Self:
        self = super().__new__(cls, text)
        self.numbers, self.unit = tuple(float(n) for n in numbers if n is not None), unit
        return self


@dataclass(frozen=True)
class Column:
    """`places` of None is three significant figures. With `is_share`, 0.5 is shown as 50."""

    label: str
    unit: str = ""
    places: int | None = None
    is_share: bool = False

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def number(self, cell: float) -> float:
        return 100 * cell if self.is_share else cell

    def text(self, cell: Cell, localise: Localiser) -> str:
        if isinstance(cell, str):
            return cell
        return format_number(
            None if cell is None else self.number(cell), self.places, localise=localise
        )


def share(label: str, places: int = 1) -> Column:
    return Column(label, "%", places, is_share=True)


# The columns of a table, each with the way to get its cell from a row's figures.
Fields = Mapping[Column, Callable[[Row], Cell]]


def cells(fields: Fields[Row], row: Row) -> list[Cell]:
    return [cell_of(row) for cell_of in fields.values()]


def filled_fields(fields: Fields[Row], rows: Collection[Row]) -> Fields[Row]:
    """Leave out the columns in which no row has a value."""
    return {
        column: cell_of
        for column, cell_of in fields.items()
        if any(cell_of(row) is not None for row in rows)
    }


@dataclass
class Table:
    """`main` is always shown; `more` is folded away and not printed; `data` is for the workbook."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    level: TableLevel = "main"
    marked: int | None = None  # a row to draw the eye to
    label: str = ""  # such as "Table 3."
    kind = "table"

    @property
    def is_large(self) -> bool:
        return len(self.rows) * len(self.columns) > MAX_CELLS_ON_PAGE

    @property
    def numeric(self) -> list[bool]:
        return [
            not any(isinstance(row[n], str) for row in self.rows) for n in range(len(self.columns))
        ]

    @property
    def headings(self) -> list[tuple[Column, bool]]:
        return list(zip(self.columns, self.numeric, strict=True))

    @property
    def texts(self) -> list[list[str]]:
        localise = localiser()
        return [
            [c.text(cell, localise) for c, cell in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]


@dataclass
class Text:
    text: str
    level: Literal["plain", "decision", "lead", "step", "serious", "warning", "note"] = "plain"
    kind = "text"


@dataclass
class Facts:
    """Labels with their values in words. `large` sets a few of them as tiles."""

    items: list[tuple[str, str]]
    large: bool = False
    kind = "facts"


@dataclass(frozen=True)
class Plot:
    """How a workbook draws a chart from its table: Excel's kind of chart, and the columns."""

    kind: Literal["column", "bar", "line", "radar"]
    values: Sequence[int] = (1,)
    categories: int = 0


@dataclass
class Chart:
    """`alt` says in words what it shows, and `table` holds its numbers."""

    name: str
    title: str
    alt: str
    draw: Callable[[Any], object]
    table: Table
    height_in: float = 3.2
    plot: Plot | None = None
    width_in: float = WIDTH_IN
    label: str = ""
    kind = "chart"

    @property
    def height_px(self) -> int:
        return round(100 * self.height_in)


Part = Table | Text | Facts | Chart
Drawer = Callable[[Chart], bytes]  # gives a chart as SVG


@dataclass
class Section:
    key: str
    title: str
    parts: list[Part]

    def part_key(self, place: int) -> str:
        return f"{self.key}.{place}"

    @classmethod
    def of(cls, key: str, title: str, *parts: Part | None) -> "Section":
        return cls(key, title, [part for part in parts if part is not None])


@dataclass
class Report:
    title: str
    subtitle: str
    details: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    stamp: str = ""  # its number and version, for the foot of every page
    sources: list[str] = field(default_factory=list)  # sentences that name its inputs
    cautions: list[str] = field(default_factory=list)  # such as that it is out of date

    def numbered(self) -> Self:
        """Give the charts and the printed tables their numbers."""
        parts = [part for section in self.sections for part in section.parts]
        tables = [part for part in parts if isinstance(part, Table) and part.level == "main"]
        for number, chart in enumerate(self.charts(), 1):
            chart.label = _("Figure {number}.").format(number=number)
        for number, table in enumerate(tables, 1):
            table.label = _("Table {number}.").format(number=number)
        return self

    def table(self, key: str) -> Table | None:
        """Return the table, or the numbers of the chart, that has this `Section.part_key`."""
        parts = {s.part_key(n): part for s in self.sections for n, part in enumerate(s.parts)}
        part = parts.get(key)
        return part.table if isinstance(part, Chart) else part if isinstance(part, Table) else None

    def charts(self) -> Iterator[Chart]:
        return (
            part for section in self.sections for part in section.parts if isinstance(part, Chart)
        )
