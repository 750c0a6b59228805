"""Files that would take much memory."""

import io

import openpyxl
import pytest

from tests.inputs import read, wind_file
from windcalc.io import document, limits
from windcalc.io.errors import ReadError
from windcalc.io.tables import unpack


def test_a_sheet_with_one_far_cell_is_refused_before_it_is_loaded():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["date", "speed"])
    book.active.cell(20_000, 1000, "x")
    book.save(file)
    with pytest.raises(ReadError) as refusal:
        read(file.getvalue())
    assert refusal.value.message.code == "sheet_mostly_empty"


def test_too_many_rows_are_refused_before_they_are_decoded(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 100)
    monkeypatch.setattr(unpack, "decode", lambda data: pytest.fail("The file was decoded."))
    with pytest.raises(ReadError, match="rows"):
        read(wind_file(200))


def test_a_table_read_in_pieces_has_the_same_values_and_line_numbers(monkeypatch):
    lines = wind_file(2000).split(b"\n")
    lines[1500] = b"2021-02-30T00:00:00,3,90"
    whole = read(b"\n".join(lines))
    monkeypatch.setattr(document, "PIECE_LETTERS", 10_000)
    pieces = read(b"\n".join(lines))
    for found in (whole, pieces):
        assert [line for line, _ in found.skipped.lines] == [1501]
    for a, b in zip(whole.only_dataset().channels, pieces.only_dataset().channels, strict=True):
        assert (a.times.tolist(), a.values.tolist()) == (b.times.tolist(), b.values.tolist())
