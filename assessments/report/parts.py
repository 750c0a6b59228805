"""One description of a report, from which the page, the PDF and the workbook are all made."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from webcommon.numbers import Localiser, format_number, localiser

TableLevel = Literal["main", "more", "data"]
Cell = str | float | None
Rows = list[list[Cell]]
Row = TypeVar("Row")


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
    kind = "table"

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


@dataclass
class Chart:
    """`alt` says in words what it shows, and `table` holds its numbers."""

    name: str
    title: str
    alt: str
    draw: Callable[[Any], object]
    table: Table
    height_in: float = 3.2
    kind = "chart"

    @property
    def height_px(self) -> int:
        return round(100 * self.height_in)


Part = Table | Text | Facts | Chart


@dataclass
class Section:
    key: str
    title: str
    parts: list[Part]

    @classmethod
    def of(cls, key: str, title: str, *parts: Part | None) -> "Section":
        return cls(key, title, [part for part in parts if part is not None])


@dataclass
class Report:
    title: str
    subtitle: str
    details: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)

    def charts(self) -> Iterator[Chart]:
        return (
            part for section in self.sections for part in section.parts if isinstance(part, Chart)
        )
