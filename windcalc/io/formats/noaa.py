"""NOAA's Integrated Surface Database in its four forms, and the Global Summary of the Day."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    blanked,
    cell,
    first_row,
    fixed_header,
    rows_where,
    stated,
)
from windcalc.io.parsing.header import Header
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table, mapped

# The quality codes for a wrong value. Suspect ones, 2 and 6, are left to our own checks.
ERRONEOUS = ("3", "7")
_ISD_COLUMNS = {
    "wnd speed": "wind speed (0.1 m/s)",
    "wnd direction": "wind direction (°)",
    "oc1 gust": "gust (0.1 m/s)",
    "tmp value": "temperature (0.1 °C)",
    "ma1 station pressure": "pressure (0.1 hPa)",
    "wnd": "wind",
}
# The packed fields: the column, the index in it, and its mark for a missing value.
_PACKED = {
    "WND speed": ("WND", 3, "9999"),
    "WND direction": ("WND", 0, "999"),
    "OC1 gust": ("OC1", 0, "9999"),
    "TMP value": ("TMP", 0, "+9999"),
    "MA1 station pressure": ("MA1", 2, "99999"),
}
_ISD_NAMES = "STATION DATE SOURCE LATITUDE LONGITUDE ELEVATION NAME REPORT_TYPE CALL_SIGN".split()
_ISD_NAMES += ["QUALITY_CONTROL", "WND", "CIG", "VIS", "TMP", MORE]
_WND = r"\d{3},\d,[A-Z9],\d{4},\w"


def _isd_header(rows: list[Row]) -> Header | None:
    start = first_row(rows, lambda row: any(re.fullmatch(_WND, text) for text in row))
    top = first_row(rows[:start], lambda row: "WND" in map(str.upper, row))
    if start is None:
        return None
    return Header(_ISD_NAMES, start, start) if top is None else Header(rows[top], top, top + 1)


def _unpacked(table: Table) -> Table:
    added = {}
    for name, (source, index, missing) in _PACKED.items():

        def extract(text: str, index: int = index, missing: str = missing) -> str:
            fields = text.split(",")
            value = cell(fields, index)
            if index == 3 and value == missing and cell(fields, 2) == "C":
                return "0"  # a calm may be given by its type alone
            return "" if value == missing else value

        if (packed := table.column(source)) is not None:
            added[name] = mapped(packed, extract)
    names = ["" if name.upper() == "WND" else name for name in table.names]
    unpacked = replace(table, names=names).with_columns(added)
    for name, (source, index, _) in _PACKED.items():
        is_wrong = rows_where(table, source, partial(_is_erroneous, index=index + 1))
        unpacked = blanked(unpacked, name, is_wrong, "marked_erroneous" if index == 3 else None)
    return without_specials(unpacked, "REPORT_TYPE", "WND speed")


def _is_erroneous(packed: str, index: int) -> bool:
    return cell(packed.split(","), index) in ERRONEOUS


def without_specials(table: Table, type_column: str, speed_column: str) -> Table:
    """Leave out special reports (FM-16). They are sent when the weather changes, as in a squall."""
    is_special = rows_where(table, type_column, lambda kind: re.match("FM-?16|SAOSP", kind))
    kept = blanked(table, speed_column, is_special, "special_reports")
    return kept.take(np.flatnonzero(~is_special)) if is_special.any() else kept


ISD_CSV = Format(
    "noaa_isd",
    "NOAA ISD",
    r"\b\d{3} \d [a-z9] \d{4} \d \d{5} \d |\bwnd\b.*\n.*\b\d{3} \d [a-z9] \d{4} \d\b",
    columns=_ISD_COLUMNS,
    other_columns=False,
    header=_isd_header,
    prepare=_unpacked,
    convention=always(0),
    repeats=True,
)


def _fixed_width_as_csv(text: str, options: ReaderOptions) -> str:
    """Cut out the mandatory fields, at fixed positions, and the tagged groups that follow ADD."""

    def scaled(field: str, divisor: int) -> str:
        return "" if (value := number(field)) is None else repr(value / divisor)

    rows = []
    for line in text.split("\n"):
        line = line.strip('"').replace('"', "").replace("\t", " ")
        extra = line[105:].split("REM")[0]
        gust = re.search(r"OC1(\d{4})", extra)
        pressure = re.search(r"MA1\d{5}\w(\d{5})", extra)
        cells = [
            f"{line[4:10]}{line[10:15]}",
            line[15:27],
            scaled(line[28:34], 1000),
            scaled(line[34:41], 1000),
            line[46:51],
            f"{line[60:63]},{line[63:64]},{line[64:65]},{line[65:69]},{line[69:70]}",
            f"{line[87:92]},{line[92:93]}",
            gust[1] if gust else "",
            f",,{pressure[1]}" if pressure else "",
            line[41:46],
        ]
        rows.append("\t".join(cells) if line.strip() else "")
    return "\n".join(rows)


ISD_FIXED = replace(
    ISD_CSV,
    key="noaa_isd_fixed",
    signature=r"(?m)^\d{4}\w{6}\d{17}\w[+-]\d{5}[+-]\d{6}",
    to_text=_fixed_width_as_csv,
    header=fixed_header(
        "STATION DATE LATITUDE LONGITUDE ELEVATION WND TMP OC1 MA1 REPORT_TYPE".split(),
        lambda row: cell(row, 1).isdecimal(),
    ),
)

ISD_LITE = Format(
    "noaa_isd_lite",
    "NOAA ISD-Lite",
    r"\A(?:\d{4}(?: \d\d?){3}(?: -?\d+){2} (?:-9999|\d{4,5})(?: -?\d+){5}(?:\n|\Z)){1,3}",
    header=fixed_header(
        [
            *("Year", "Month", "Day", "Hour", "Air temperature (0.1 °C)", "", ""),
            *("Wind direction (°)", "Wind speed (0.1 m/s)", MORE),
        ],
        lambda row: len(row) >= 12,
    ),
    convention=always(0),
)


def _gsod_pressure(table: Table) -> Table:
    """Restore the thousand that station pressure is written without: 013.2 is 1013.2 hPa."""

    def with_thousand(text: str) -> str:
        value = number(text)
        if value is None or value in (999.9, 9999.9):
            return ""
        return str(value + 1000 * (value < 200))

    columns = zip(table.names, table.columns, strict=True)
    return replace(
        table,
        columns=[
            mapped(cells, with_thousand) if name.upper() == "STP" else cells
            for name, cells in columns
        ],
    )


GSOD = Format(
    "noaa_gsod",
    "NOAA GSOD",
    r"\bwdsp\b.*\bmxspd\b|\bmxspd\b.*\bwdsp\b",
    columns={
        "wdsp": "wind speed (kn)",
        "gust": "gust (kn)",
        "temp": "temperature (°F)",
        "stp": "pressure (hPa)",
    },
    other_columns=False,
    prepare=_gsod_pressure,
    wind=stated(),
)

# The older text form has a count, with no heading, after each mean.
GSOD_TEXT = replace(
    GSOD,
    signature=r"stn--- wban yearmoda temp dewp slp stp visib wdsp mxspd gust .*\n(\S+ ){21}",
    header=fixed_header(
        [*"STN WBAN DATE TEMP n DEWP n SLP n STP n VISIB n WDSP n MXSPD GUST".split(), MORE],
        lambda row: len(row) > 16 and row[2].isdecimal(),
    ),
)
