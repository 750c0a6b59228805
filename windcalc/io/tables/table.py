"""Delimited text as columns of strings, each row with its line number."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.messages import message
from windcalc.notices import Notice

SPACES = " "
SEPARATORS = ("\t", ";", "|", "؛", ",", "،", SPACES)
HEAD_LINES = 3000
HEAD_LETTERS = 1_000_000
MAX_THREADED_COLUMNS = 100  # each thread reserves memory for each column
MAX_RAGGED_ROWS = 500_000

Cells = Any  # a pyarrow array of strings; pyarrow ships no types
Index = NDArray[np.int64]
Row = list[str]


@dataclass(frozen=True)
class Table:
    """A table holds columns of text cells, each row's line number, and the rows around it.

    `beside` has the small texts of the same archive, by name. `notices` says what was done to the
    cells since they were read.
    """

    names: list[str]
    columns: list[Cells]
    lines: Index
    preamble: list[Row] = field(default_factory=list)
    footer: list[Row] = field(default_factory=list)
    beside: Mapping[str, str] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def take(self, rows: Index) -> "Table":
        """Return a table of the rows with these indices."""
        index = pa.array(rows)
        return replace(
            self, columns=[column.take(index) for column in self.columns], lines=self.lines[rows]
        )

    def column(self, name: str) -> Cells | None:
        """Return the first column of this name, in upper or lower case, or None."""
        names = [heading.casefold() for heading in self.names]
        return self.columns[names.index(name.casefold())] if name.casefold() in names else None

    def with_columns(self, added: dict[str, Cells]) -> "Table":
        """Return the table with these columns added on the right."""
        return replace(self, names=[*self.names, *added], columns=[*self.columns, *added.values()])

    def row(self, index: int) -> Row:
        """Return the trimmed cells of one row."""
        return [column[index].as_py().strip() for column in self.columns]


def strings(values: Sequence[str]) -> Cells:
    """Make a column of cells from Python strings."""
    return pa.array(values, pa.string())


def unique_cells(cells: Cells) -> tuple[list[str], Index]:
    """Return the distinct trimmed cells, and for each row the index of the one that it holds."""
    encoded = pc.dictionary_encode(pc.utf8_trim_whitespace(cells))
    return encoded.dictionary.to_pylist(), encoded.indices.to_numpy().astype(np.int64)


def mapped(cells: Cells, change: Callable[[str], str]) -> Cells:
    """Apply `change` to the trimmed cells of a column, once for each distinct cell."""
    values, value_index = unique_cells(cells)
    return strings([change(value) for value in values]).take(pa.array(value_index))


def last_written(blank: NDArray[np.bool_]) -> Index:
    """Return, for each row, the index of the nearest row at or above it that is not blank.

    This fills the rows under a merged cell.
    """
    return np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))


def examples(cells: Cells, count: int = 60) -> list[str]:
    """Return about `count` cells that are not blank, taken from all along the column."""
    rows = np.unique(np.linspace(0, len(cells) - 1, 10 * count).astype(np.int64))
    sample = [cell.strip() for cell in cells.take(pa.array(rows)).to_pylist()] if len(cells) else []
    sample = [cell for cell in sample if cell]
    return sample[:: max(1, len(sample) // count)]


def head_lines(text: str) -> list[str]:
    """Return the first lines of a text, up to `HEAD_LINES` lines or `HEAD_LETTERS` characters."""
    lines = text[:HEAD_LETTERS].split("\n", HEAD_LINES)
    return (
        lines[:-1]
        if len(lines) > 1 and (len(lines) > HEAD_LINES or text[HEAD_LETTERS:][:1])
        else lines
    )


def separators(lines: list[str]) -> Iterator[str]:
    """Yield the separators that these lines may use, the most likely first."""
    filled = [line.strip() for line in lines if line.strip()]
    numeric = [line for line in filled[-400:] if re.search(r"\d", line)] or filled
    sample = numeric[:: max(1, len(numeric) // 40)]
    # The notes around a short table must not outvote its rows.
    opening_with_digit = [line for line in filled if line[0].isdigit()][-400:]
    rows = [*sample, *opening_with_digit[:: max(1, len(opening_with_digit) // 40)]]
    rows = [line for line in rows if len(re.findall(r"[^\W\d]", line[:200])) < 4]

    def share_split(tested_lines: list[str], separator: str) -> float:
        return sum(len(split(line, separator)) > 1 for line in tested_lines) / max(
            1, len(tested_lines)
        )

    shares = {
        separator: max(share_split(sample, separator), share_split(rows, separator))
        for separator in SEPARATORS
    }
    yield from (separator for separator in SEPARATORS if shares[separator] >= 0.6)
    yield from (separator for separator in SEPARATORS if 0 < shares[separator] < 0.6)
    if not any(shares.values()):
        yield "\t"


def split(line: str, separator: str) -> Row:
    """Split a line into trimmed cells. A separator inside quotes does not split."""
    if separator == SPACES:
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def read_body(text: str, separator: str, start: int, width: int) -> Table:
    """Read the rows from line index `start` on into a table without column names.

    Rows are padded to `width` cells. One more column, the last, takes the rest of a longer row.
    """
    limits.check_columns(width)
    position = 0
    for _ in range(start):
        position = text.index("\n", position) + 1
    end = len(text)
    while text.endswith("\n\n", position, end):
        end -= 1
    body = text[position:end] if text.endswith("\n") else text[position:] + "\n"
    if separator == SPACES:
        body = re.sub(r"[ \t]+", " ", body).replace("\n ", "\n").replace(" \n", "\n").lstrip(" ")
    elif not separator.isascii():
        body, separator = body.replace(separator, "\t"), "\t"
    if separator != SPACES and f'{separator} "' in body[:10_000]:
        body = body.replace(f'{separator} "', f'{separator}"')

    columns, ragged = _parse(body.encode(errors="replace"), separator, width)
    count = len(columns[0]) + len(ragged)
    columns.append(pa.repeat("", len(columns[0])))
    if ragged:
        columns = _with_ragged_rows(columns, ragged, separator)
    lines = np.arange(start + 1, start + 1 + count)
    if '"' in body and count < body.count("\n"):
        lines = lines + _lines_inside_quotes(columns, lines, separator)
    return Table([""] * len(columns), columns, lines)


def _parse(body: bytes, separator: str, width: int) -> tuple[list[Cells], dict[int, str]]:
    ragged: dict[int, str] = {}

    def set_aside(row: Any) -> str:
        ragged[row.number - 1] = row.text
        return "skip" if len(ragged) <= MAX_RAGGED_ROWS else "error"

    def parse(threads: bool) -> Any:
        names = [str(index) for index in range(width)]
        return pyarrow.csv.read_csv(
            pa.BufferReader(body),
            pyarrow.csv.ReadOptions(
                column_names=names,
                use_threads=threads and width <= MAX_THREADED_COLUMNS,
                block_size=1 << 22,
            ),
            pyarrow.csv.ParseOptions(
                delimiter=separator,
                ignore_empty_lines=False,
                newlines_in_values=b'"' in body,
                invalid_row_handler=None if threads else set_aside,
            ),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )

    # Threads cannot tell which line a ragged row is on, so such a table is read again without.
    for threads in (True, False):
        with suppress(pa.ArrowInvalid):
            return [column.combine_chunks() for column in parse(threads).columns], ragged
    raise ReadError(message("not_a_table"))


def _with_ragged_rows(columns: list[Cells], ragged: dict[int, str], separator: str) -> list[Cells]:
    width, rows = len(columns) - 1, []
    for text in ragged.values():
        try:
            cells = next(csv.reader(io.StringIO(text), delimiter=separator), [])
        except csv.Error:
            cells = [text]
        limits.check_columns(len(cells))
        rows.append([*cells[:width], *[""] * (width - len(cells)), "".join(cells[width:])])
    is_ragged = np.zeros(len(columns[0]) + len(rows), bool)
    is_ragged[list(ragged)] = True
    order = pa.array(np.argsort(np.argsort(is_ragged, kind="stable")))
    return [
        pa.concat_arrays([column, strings([row[index] for row in rows])]).take(order)
        for index, column in enumerate(columns)
    ]


def _lines_inside_quotes(columns: list[Cells], lines: Index, separator: str) -> Index:
    """Count how far cells that span lines push each row down. Refuse a cell that contains rows."""
    extra = np.zeros(len(lines), np.int64)
    for column in columns:
        breaks = pc.count_substring(column, "\n").to_numpy()
        for row in np.flatnonzero(breaks):
            if re.search(rf"\n.*\d.*{re.escape(separator)}", column[int(row)].as_py()[:2000]):
                raise ReadError(message("unclosed_quote"), lines[row])
        extra += breaks
    return np.cumsum(extra) - extra
