"""The largest input that is read."""

from windcalc.io.errors import ReadError

MOST_BYTES = 500_000_000
MOST_ROWS = 20_000_000
MOST_COLUMNS = 1000
MOST_SHEET_CELLS = 20_000_000
MOST_MEMBERS = 1000


def check_bytes(count: int) -> None:
    if count > MOST_BYTES:
        raise ReadError("The file is larger than 500 MB once unpacked. Split it, say by year.")


def check_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise ReadError("The file has more than 20 million rows. Split it, say by year.")


def check_columns(count: int) -> None:
    if count > MOST_COLUMNS:
        raise ReadError("The file has more than 1,000 columns. Remove those that are not needed.")


def check_sheet(rows: int, columns: int) -> None:
    check_columns(columns)
    if rows * columns > MOST_SHEET_CELLS:
        raise ReadError("The workbook spans more than 20 million cells. Save it as CSV.")
