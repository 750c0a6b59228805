"""Any bytes give series or a named error."""

import gzip
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.inputs import read
from tests.windcalc.io import examples
from tests.windcalc.io.saving import as_xlsx
from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.inspection import describe
from windcalc.quality.control import apply_quality_control


def zipped(members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"\x89PNG\r\n\x1a\n" + bytes(50), "picture"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)) * 4, "binary"),
        (b"date,rainfall\n2021-01-01,3\n2021-01-02,0\n", "No wind speed.*rainfall"),
        (b"date,wind speed\n", "no rows"),
        (b"date,wind speed\n2021-01-01,-999\n2021-01-02,\n", "no values"),
        (b"date,wind speed\n2021-01-01,strong\n2021-01-02,weak\n", "line 2.*strong"),
        (b"date,speed\n2021-01-01,3,5\n2021-01-02,4,5\n", "decimal marks"),
        (b"date,speed\n" + b"".join(b"2021-01-01,%d\n" % n for n in range(9)), "already given"),
        (gzip.compress(examples.CLEAN.encode())[:-20], "damaged"),
        (zipped({"a.png": b"\x89PNG"}), "no table"),
        (b"date,speed" + b",x" * 1000 + b"\n2021-01-01" + b",1" * 1001, "1,000 columns"),
        (zipped({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]>'}), "entities"),
        (zipped({"xl/workbook.xml": "", "s.xml": '<c r="ALL1000000"><v>1</v></c>'}), "cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_its_cause(content, cause):
    with pytest.raises(ReadError, match=f"^upload.*{cause}"):
        read(content)


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a": data[:600], "b": data})])
def test_the_size_limit_counts_what_is_unpacked(pack, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 5000)
    with pytest.raises(ReadError, match="once unpacked"):
        read(pack(b"0" * 5001))


def test_the_row_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 10)
    with pytest.raises(ReadError, match="million rows"):
        read(examples.CLEAN)


SEEDS = [
    *(content.encode() for _, content, _ in examples.CASES),
    *(each.encode() if isinstance(each, str) else each for each in examples.SAVED.values()),
    examples.DAVIS.encode(),
    examples.METEOSTAT.encode(),
    f"{examples.MONTHS['french']}\n2010{',3' * 13}\n2011{',4' * 13}".encode(),
    b"Month,Mean,SD,k,c\nJan,7.46,2.24,3,8\nFeb,6.12,2.52,2,7\nAnnual,6,2,2,7",
    b"station,element,time,value,unit\nA,wind_speed,2021-01-13,3,kt\nB,wind_speed,2021-01-13,4,kt",
    b"Site\n11.5 43.1 40\n2 1.0 0\n25 75\n2 1000 0\n4 0 500\n6 0 500\n",
    as_xlsx({"a": [["time", "speed"], *map(list, examples.ROWS)]}),
]
PIECES = [*(bytes([b]) for b in b',;\t\n"-:/. 09\x00\xff'), b"", b"1e308", b"9" * 25, b"nan", b"-1"]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES)), max_size=4
)


def series_or_named_error(data):
    try:
        reading = read(data, unit="km/h")
    except ReadError as error:
        return bool(error.message)
    for record in reading.datasets:
        apply_quality_control(record.channels)
    return all(station["series"] for station in describe(reading)["stations"])


@settings(max_examples=600)
@given(st.sampled_from(SEEDS), EDITS)
def test_damaged_files(data, edits):
    for where, length, piece in edits:
        start = int(where * len(data))
        data = data[:start] + piece + data[start + length :]
    assert series_or_named_error(data)


@given(st.binary(max_size=200) | st.text(max_size=200).map(str.encode))
def test_arbitrary_bytes(data):
    assert series_or_named_error(data)
