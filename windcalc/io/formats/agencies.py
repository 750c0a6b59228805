"""National weather services: KNMI, INMET and Météo-France."""

import re
from dataclasses import replace

from windcalc.io.parsing.file_format import Format, always, stated, with_places
from windcalc.io.tables.table import Table, mapped


def _knmi_directions(table: Table) -> Table:
    """Blank the direction 0, which is a calm or a variable wind. North is 360."""
    columns = [
        mapped(cells, lambda text: "" if text == "0" else text)
        if name.upper() in ("DD", "DDVEC")
        else cells
        for name, cells in zip(table.names, table.columns, strict=True)
    ]
    return replace(table, columns=columns)


def _knmi_table(table: Table) -> Table:
    """Add each station's position, elevation and name, which downloads by script list."""
    pattern = r"[#\s]*(\d{3}):?\s+([\d.-]+)\s+([\d.-]+)\s+([\d.-]+)\s+(.*)"
    listed = (re.match(pattern, " ".join(row)) for row in table.preamble)
    stations = {match[1]: list(match.groups()[1:]) for match in listed if match}
    table = _knmi_directions(table)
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

INMET = Format(
    "inmet",
    "INMET",
    r"vento velocidade (?:horaria|media)|vel\. vento \(m/s\)",
    columns={
        "vento, direcao horaria (gr) (° (gr))": "wind direction (°)",
        "pressao atmosferica ao nivel da estacao, horaria (mb)": "pressure (hPa)",
        "dir. vento (m/s)": "wind direction (°)",  # the portal's own slip
        "umi. ins. (%)": "humidity (%)",
    },
    convention=always(0, ending=True),
    date_order="day_first",
    wind=stated(),
)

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
