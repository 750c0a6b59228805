"""Weather services: KNMI, INMET, Météo-France, Met Éireann, and Wageningen's CABO files."""

import re
from dataclasses import replace

import numpy as np

from windcalc.data.dataset import Site
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    cell,
    fixed_header,
    rows_where,
    stated,
    with_places,
    without_zeros,
)
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples
from windcalc.io.tables.text import fold


def _knmi_table(table: Table) -> Table:
    """Add each station's position, elevation and name, which downloads by script list."""
    pattern = r"[#\s]*(\d{3}):?\s+([\d.-]+)\s+([\d.-]+)\s+([\d.-]+)\s+(.*)"
    listed = (re.match(pattern, " ".join(row)) for row in table.preamble)
    stations = {match[1]: list(match.groups()[1:]) for match in listed if match}
    table = without_zeros(without_zeros(table, "DD"), "DDVEC")
    names = ["longitude", "latitude", "elevation", "name"]
    return with_places(table, 0, stations, names) if stations else table


KNMI = Format(
    "knmi",
    "KNMI",
    r"\bstn yyyymmdd\b",
    columns={
        "fg": "wind speed (0.1 m/s)",
        "fh": "wind speed (0.1 m/s)",
        "ff": "wind (0.1 m/s)",  # the hour's last ten minutes, which yield to its mean
        "ddvec": "wind direction (°)",
        "dd": "wind direction (°)",
        "fxx": "gust (0.1 m/s)",
        "fx": "gust (0.1 m/s)",
        "tg": "temperature (0.1 °C)",
        "t": "temperature (0.1 °C)",
        "ug": "humidity (%)",
        "u": "humidity (%)",
        "q": "GHI (J/cm²)",
    },
    other_columns=False,
    prepare=_knmi_table,
    convention=always(0, ending=True),
    wind=stated(),
)


def _is_inmet_manual(table: Table) -> bool:
    """Manual stations give three readings a day, and a direction code in tens of degrees."""
    return any("direcao" in fold(name) and "codigo" in fold(name) for name in table.names)


INMET = Format(
    "inmet",
    "INMET",
    r"vento velocidade (?:horaria|media)|vel\. vento \(m/s\)",
    columns={
        "vento, direcao horaria (gr) (° (gr))": "wind direction (°)",
        "pressao atmosferica ao nivel da estacao, horaria (mb)": "pressure (hPa)",
        "dir. vento (m/s)": "wind direction (°)",  # the portal's own slip
        "umi. ins. (%)": "humidity (%)",
        "vento, direcao horaria(codigo)": "wind direction (tens of degrees)",
    },
    convention=lambda table: Convention(0, ending=not _is_inmet_manual(table)),
    date_order="day_first",
    wind=stated(),
)


def _meteo_france_convention(table: Table) -> Convention:
    """Hours are UTC in mainland France, and local overseas, where station numbers begin with 97."""
    numbers = examples(table.columns[0]) or [""]
    is_overseas = re.fullmatch(r"9[78]\d{6}", numbers[0])
    return Convention(None if is_overseas else 0, irradiance_ending=True)


METEO_FRANCE = Format(
    "meteo_france",
    "Météo-France",
    r"\b(?:num_poste|poste)\b.*\bffm?\b",
    columns={
        "ffm": "wind speed at 10 m (m/s)",
        "ff": "wind speed at 10 m (m/s)",
        "ff2m": "wind speed at 2 m (m/s)",
        "ff2": "wind speed at 2 m (m/s)",
        "dd": "wind direction at 10 m (°)",
        "fxi": "gust at 10 m (m/s)",
        "tm": "temperature (°C)",
        "t": "temperature (°C)",
        "pstat": "pressure (hPa)",
        "um": "humidity (%)",
        "glo": "GHI (J/cm²)",
        "u": "humidity (%)",
    },
    other_columns=False,
    convention=_meteo_france_convention,
    wind=stated(),
)

METEO_FRANCE_SYNOP = replace(
    METEO_FRANCE,
    signature=r"\bnumer_sta date\b.*\bff\b",
    columns={
        "ff": "wind speed at 10 m (m/s)",
        "dd": "wind direction at 10 m (°)",
        "raf10": "gust at 10 m (m/s)",
        "t": "temperature (K)",
        "pres": "pressure (Pa)",
        "u": "humidity (%)",
    },
    convention=always(0),
)

MET_EIREANN = Format(
    "met_eireann",
    "Met Éireann",
    r"\bdate\b.* wdsp (?:ind )?(?:hm|wddir)\b",
    columns={
        "wdsp": "wind speed (kn)",
        "wddir": "wind direction (°)",
        "hg": "gust (kn)",
        "temp": "temperature (°C)",
        "rhum": "humidity (%)",
        "cbl": "pressure (hPa)",
        "g_rad": "GHI (J/cm²)",
        "glorad": "GHI (J/cm²)",
    },
    other_columns=False,
    convention=always(0),
    wind=stated(),
)


def _cabo_days(table: Table) -> Table:
    """Leave out the lines of station -999, which give the status of the next line's values."""
    return table.take(np.flatnonzero(~rows_where(table, "Number", lambda text: text == "-999")))


def _cabo_site(table: Table) -> Site:
    """The line above the first day has the longitude, the latitude and the altitude."""
    row = next((row for row in reversed(table.preamble) if number(cell(row, 0)) is not None), [])
    longitude, latitude, elevation = (number(cell(row, index)) for index in range(3))
    return Site(None, None, latitude, longitude, elevation)


CABO = Format(
    "cabo",
    "CABO",
    r"(?s)\A\*.*\b8 mean wind speed.*\b9 precipitation",
    header=fixed_header(
        ["Number", "Year", "DOY", "GHI (kJ/m²/day)", "", "", "", "Wind speed at 2 m (m/s)", MORE],
        lambda row: len(row) == 9 and all(number(text) is not None for text in row),
    ),
    prepare=_cabo_days,
    site=_cabo_site,
)
