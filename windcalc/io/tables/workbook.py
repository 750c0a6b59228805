"""Sheets of xlsx, xls and ods workbooks as tab-separated text."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterator

from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.tables.text import tidy
from windcalc.messages import message

_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br=["\']([A-Z]+)(\d+)["\'][^>]*(?<!/)>')
_ODS_TAG = re.compile(rb"<table:(table-row|table-cell|covered-table-cell|table)(\s[^>]*)?>")
_REPEAT = re.compile(rb'-repeated=["\'](\d{1,12})')
_BLANKS = re.compile(r'[\t\r\n"]')


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Return whether a zip archive is an xlsx or ods workbook."""
    return bool({"xl/workbook.xml", "content.xml"} & set(archive.namelist()))


def check_size(archive: zipfile.ZipFile) -> None:
    """Refuse a small file that would unfold into a huge grid, before the grid is made."""
    for entry in archive.infolist():
        if not entry.filename.endswith(".xml"):
            continue
        with archive.open(entry) as stream:
            xml = stream.read(entry.file_size)
            if stream.read(1):
                raise zipfile.BadZipFile
        if b"<!ENTITY" in xml:
            raise ReadError(message("workbook_xml_entities"))
        limits.check_sheet(
            *(_ods_size(xml) if entry.filename == "content.xml" else _xlsx_size(xml))
        )


def _xlsx_size(xml: bytes) -> tuple[int, int, int]:
    """The rows and the columns that a sheet spans, and how many cells are filled."""
    rows, widest, filled = 0, b"A", 0
    for match in _CELL.finditer(xml):
        filled += 1
        rows = max(rows, int(match[2][:12]))
        if (len(match[1]), match[1]) > (len(widest), widest):
            widest = match[1]
    columns = sum((letter - 64) * 26**power for power, letter in enumerate(widest[::-1][:5]))
    return rows, columns, filled


def _ods_size(xml: bytes) -> tuple[int, int, int]:
    earlier_rows = row = column = last_row = last_column = 0
    for match in _ODS_TAG.finditer(xml):
        attributes = match[2] or b""
        repeat = int(repeated[1]) if (repeated := _REPEAT.search(attributes)) else 1
        if match[1] == b"table":
            earlier_rows, row, last_row = earlier_rows + last_row, 0, 0
        elif match[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"value" in attributes:
                last_row, last_column = row, max(last_column, column)
    return earlier_rows + last_row, last_column, xml.count(b"value-type")


def sheets(data: bytes) -> Iterator[tuple[str, str]]:
    """Yield the name and the tab-separated text of each sheet that is not empty."""
    grids = _grids(data)
    if not any(grids.values()):
        raise ReadError(message("workbook_empty"))
    for name, grid in grids.items():
        if grid:
            yield name, tidy("\n".join("\t".join(map(_cell_text, row)) for row in grid))


def _grids(data: bytes) -> dict[str, list[list[object]]]:
    from python_calamine import CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return {
            name: [list(row) for row in book.get_sheet_by_name(name).to_python(False)]
            for name in book.sheet_names
        }
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust parser is no Exception
        raise ReadError(message("workbook_damaged")) from error


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, dt.datetime):
        # A day stored as a fraction comes back a few milliseconds off.
        return f"{value + dt.timedelta(milliseconds=500):%Y-%m-%d %H:%M:%S}"
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        total = round(value.total_seconds())
        return f"{total // 3600:02}:{total // 60 % 60:02}:{total % 60:02}"
    return _BLANKS.sub(" ", str(value))
