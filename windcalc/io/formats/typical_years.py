"""Weather years for simulation: EPW, TMY3, PVGIS and SAM's SRW."""

import re
from dataclasses import replace

import numpy as np

from windcalc.data.dataset import Site
from windcalc.io.errors import ReadError
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    cell,
    first_row,
    fixed_header,
    hours,
    rows_where,
    stated,
    without_zeros,
)
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.time_conventions import NOMINAL_YEAR, Convention
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table, mapped, strings, unique_cells
from windcalc.messages import message
from windcalc.timeline import HOURS_IN_YEAR

_EPW_NAMES = ["Year", "Month", "Day", "Hour", "Minute", "", "Dry bulb temperature (°C)", ""]
_EPW_NAMES += ["Relative humidity (%)", "Station pressure (Pa)", "", "", ""]
_EPW_NAMES += ["Global horizontal irradiance (W/m²)", *[""] * 6]
_EPW_NAMES += ["Wind direction (°)", "Wind speed (m/s)", MORE]


def _preamble_row(table: Table, start: str) -> Row:
    return next((row for row in table.preamble if cell(row, 0).upper().startswith(start)), [])


def _epw_site(table: Table) -> Site:
    row = _preamble_row(table, "LOCATION")
    # Counted from the end, since a place name may hold a comma.
    numeric_cells = ["", "", "", "", *(text for text in row[5:] if text)][-4:]
    latitude, longitude, _, elevation = map(number, numeric_cells)
    return Site(cell(row, 5), cell(row, 1), latitude, longitude, elevation, hours(numeric_cells[2]))


def _epw_times(table: Table) -> Table:
    """Rewrite the times. Hour 1 ends at 01:00; an hourly file's minute, 0 or 60, is ignored."""
    columns = list(table.columns)
    hourly = (
        len(set(unique_cells(columns[4])[0]) - {""}) <= 1
        or cell(_preamble_row(table, "DATA PERIODS"), 2) == "1"
    )
    if hourly:
        columns[4] = mapped(columns[4], lambda _: "0")
    else:
        (hour_texts, hour_index), (minute_texts, minute_index) = (
            unique_cells(columns[3]),
            unique_cells(columns[4]),
        )
        ends = np.array([number(text) or 0 for text in hour_texts])[hour_index] * 60 - 60
        minutes = np.array([number(text) or 0 for text in minute_texts])
        # A file that opens with minute 0 counts the starts of its steps; else 0 stands for 60.
        minutes = minutes + 60 / len(minutes) if not minutes[0] else np.where(minutes, minutes, 60)
        ends = ends + minutes[minute_index]
        columns[3], columns[4] = (
            strings([f"{value:g}" for value in part]) for part in np.divmod(ends, 60)
        )
    return replace(table, columns=columns)


def _epw_table(table: Table) -> Table:
    """The format allows north as 0; but a file that writes it as 360 uses 0 for no direction."""
    vane = "Wind direction (°)"
    writes_360 = rows_where(table, vane, lambda text: number(text) == 360).any()
    return _epw_times(without_zeros(table, vane) if writes_360 else table)


def _epw_model(table: Table) -> str | None:
    """Only the source counts: measured years name a model for their sunshine in the comments."""
    source = " ".join(_preamble_row(table, "LOCATION")[3:6])
    match = re.search(r"(?i)ECMWF\S*|\bERA\S*|MERRA\S*|NSRDB|PVGIS|NASA|Meteonorm|\bMN\d\b", source)
    return match[0] if match and "ISD" not in source else None


def _epw_convention(table: Table) -> Convention:
    text = " ".join(" ".join(row) for row in table.preamble).lower()
    actual = re.search(r"\bamy\b|actual", text) and len(unique_cells(table.columns[0])[0]) <= 2
    return Convention(ending=True, typical=not actual)


EPW = Format(
    "epw",
    "EnergyPlus EPW",
    r"(?s)\blocation .*\bdata periods\b",
    header=fixed_header(_EPW_NAMES, lambda row: len(row) > 21 and row[0].isdecimal()),
    prepare=_epw_table,
    model=_epw_model,
    convention=_epw_convention,
    site=_epw_site,
    wind=stated(),
)


def _tmy3_site(table: Table) -> Site:
    row = next((row for row in table.preamble if cell(row, 0).isdecimal()), [])
    latitude, longitude, elevation = (number(cell(row, index)) for index in (4, 5, 6))
    return Site(cell(row, 0), cell(row, 1), latitude, longitude, elevation, hours(cell(row, 3)))


TMY3 = Format(
    "tmy3",
    "TMY3",
    r"etrn \(w/m\^2\).*wspd \(m/s\)",
    prepare=lambda table: without_zeros(table, "Wdir (degrees)"),
    convention=always(ending=True, typical=True),
    site=_tmy3_site,
    wind=stated(),
)

PVGIS = Format(
    "pvgis",
    "PVGIS",
    r"\btime(\(utc\))? .*\b(g\([hi]\)|h_sun).* ws10m",
    columns={"sp": "pressure (Pa)", "p": "", "g(h)": "GHI (W/m²)"},
    convention=lambda table: Convention(0, typical="utc" in table.names[0].lower()),
    wind=stated("m/s"),
    modelled=True,
)


def _srw_label(name: str) -> str:
    return "speed" if name.lower() == "velocity" else name


def _srw_header(rows: list[Row]) -> Header | None:
    """Build the names from the three rows that give each column's quantity, unit and height."""
    top = first_row(
        rows, lambda row: len(row) > 3 and "speed" in (_srw_label(n).lower() for n in row)
    )
    if top is None or len(rows) < top + 4:
        return None
    parts = zip(*rows[top : top + 3], strict=False)
    return Header(
        [f"{_srw_label(name)} {height} m ({unit})" for name, unit, height in parts], top, top + 3
    )


def _srw_times(table: Table) -> Table:
    """Add a time column. The rows have no times: they are the steps of one year, in order."""
    texts, text_index = unique_cells(table.columns[0])
    table = table.take(np.flatnonzero(np.array([bool(text) for text in texts])[text_index]))
    per_hour = max(1, round(len(table) / HOURS_IN_YEAR))
    if (
        len(table) > 8784 * per_hour
        or 60 % per_hour
        or (per_hour > 1 and len(table) % HOURS_IN_YEAR)
    ):
        raise ReadError(message("srw_not_one_year", count=len(table)))
    year = NOMINAL_YEAR - (len(table) > HOURS_IN_YEAR * per_hour)
    steps = np.arange(len(table)) * np.timedelta64(60 // per_hour, "m")
    stamps = np.datetime_as_string(np.datetime64(f"{year}-01-01T00:00") + steps)
    return table.with_columns({"time": strings(stamps.tolist())})


def _srw_site(table: Table) -> Site:
    row = next((row for row in table.preamble if cell(row, 6)), [])
    name = "" if "?" in cell(row, 1) or cell(row, 1) == "n/a" else cell(row, 1)
    latitude, longitude, elevation = (number(cell(row, index)) for index in (5, 6, 7))
    return Site(cell(row, 0), name, latitude, longitude, elevation)


SRW = Format(
    "srw",
    "SAM SRW",
    r"(?m)^(?:(?:temp(?:erature)?|pres(?:sure)?|speed|velocity|dir(?:ection)?) ?){4,}"
    r"\n.*m/s.*\n[\d. ]+$",
    header=_srw_header,
    prepare=_srw_times,
    convention=always(typical=True),
    site=_srw_site,
    wind=stated(),
    modelled=True,
)
