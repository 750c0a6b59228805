"""The largest input that is read."""

from windcalc.io.errors import ReadError

MAX_BYTES = 500_000_000
MAX_ROWS = 20_000_000
MAX_COLUMNS = 1000
MAX_SHEET_CELLS = 20_000_000
MAX_MEMBERS = 1000


def check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise ReadError("The file is larger than 500 MB once unpacked. Split it, say by year.")


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise ReadError("The file has more than 20 million rows. Split it, say by year.")


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise ReadError("The file has more than 1,000 columns. Remove those that are not needed.")


def check_sheet(rows: int, columns: int) -> None:
    check_columns(columns)
    if rows * columns > MAX_SHEET_CELLS:
        raise ReadError("The workbook spans more than 20 million cells. Save it as CSV.")
