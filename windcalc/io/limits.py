"""The largest input that is read."""

from windcalc.io.errors import ReadError
from windcalc.messages import message

MAX_BYTES = 500_000_000
MAX_ROWS = 20_000_000
MAX_COLUMNS = 1000
MAX_SHEET_CELLS = 20_000_000
MAX_EMPTY_CELLS = 2_000_000
MAX_MEMBERS = 1000
MAX_STATIONS = 5000


def check_bytes(count: int) -> None:
    """Raise a `ReadError` if a file has too many bytes."""
    if count > MAX_BYTES:
        raise ReadError(message("file_too_large"))


def check_rows(count: int) -> None:
    """Raise a `ReadError` if a table has too many rows."""
    if count > MAX_ROWS:
        raise ReadError(message("too_many_rows"))


def check_columns(count: int) -> None:
    """Raise a `ReadError` if a table has too many columns."""
    if count > MAX_COLUMNS:
        raise ReadError(message("too_many_columns"))


def check_sheet(rows: int, columns: int, filled: int) -> None:
    """Raise a `ReadError` if a sheet has too many columns or cells."""
    check_columns(columns)
    if rows * columns > MAX_SHEET_CELLS:
        raise ReadError(message("too_many_cells"))
    # An empty cell takes as much memory as a filled one.
    if rows * columns - filled > MAX_EMPTY_CELLS and filled < 0.1 * rows * columns:
        raise ReadError(message("sheet_mostly_empty", rows=rows, columns=columns))
