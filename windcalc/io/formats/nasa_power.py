"""NASA POWER's downloads, as CSV and as JSON."""

import json
import re
from dataclasses import replace
from typing import Any

from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.file_format import (
    Format,
    stated,
)
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import find_height
from windcalc.io.tables.table import Table
from windcalc.io.tables.text import fold
from windcalc.messages import message

# A line of the header, such as: WS10M  MERRA-2 Wind Speed at 10 Meters (m/s)
_PARAMETER = re.compile(r"([A-Z][A-Z\d_]+) +\S.*\(([^()]+)\) *")
_DEFAULT_COLUMNS = {"ps": "pressure (kPa)", "wsc": "wind speed (m/s)"}


def _legend(table: Table) -> dict[str, str]:
    """Give each parameter the unit that the header lists for it, which depends on the request."""
    lines = [" ".join(filter(None, row)) for row in table.preamble]
    legend = {m[1]: f"{m[1]} ({m[2]})" for m in map(_PARAMETER.fullmatch, lines) if m}
    if "WSC" in legend:  # the speed at a height that the user chose
        said = (line for line in lines if re.search("(?i)wind.elevation", line))
        height_m = next(filter(None, (find_height(fold(line)) for line in said)), None)
        at_height = f" at {height_m:g} m" if height_m else ""
        legend["WSC"] = legend["WSC"].replace("WSC", f"wind speed{at_height}")
    return legend


def _convention(table: Table) -> Convention:
    in_utc = any(re.search(r"\bin UTC", " ".join(row)) for row in table.preamble)
    return Convention(0 if in_utc else None)


NASA_POWER = Format(
    "nasa_power",
    "NASA POWER",
    r"nasa/power|\byear (?:doy|mo dy)\b.* ws(?:2|10|50)m\b",
    columns=_DEFAULT_COLUMNS,
    legend=_legend,
    convention=_convention,
    wind=stated("m/s"),
    modelled=True,
)


def _json_as_table(text: str, options: ReaderOptions) -> str:
    """Lay the JSON out as the service's CSV is."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ReadError(message("json_broken"), getattr(error, "lineno", None)) from None
    try:
        lines = _lines(content)
    except (AttributeError, IndexError, KeyError, TypeError, ValueError):
        raise ReadError(message("json_without_rows")) from None
    return "\n".join(
        "\t".join(re.sub(r'[\s"\ud800-\udfff]', " ", str(c)) for c in row) for row in lines
    )


def _lines(content: dict[str, Any]) -> list[list[Any]]:
    series = content["properties"]["parameter"]
    limits.check_columns(len(series))
    longitude, latitude, *elevation = content["geometry"]["coordinates"]
    units = {name: content.get("parameters", {}).get(name, {}).get("units") for name in series}
    # Month 13 and ANN are the year's mean.
    stamps = dict.fromkeys(stamp for values in series.values() for stamp in values)
    kept = [stamp for stamp in stamps if not re.fullmatch(r"\d{4}13|ANN", stamp)]
    return [
        [f"NASA/POWER in {content.get('header', {}).get('time_standard', 'LST')}"],
        [f"Latitude {latitude} Longitude {longitude}"],
        *([f"Elevation {metres}"] for metres in elevation),
        *([f"{name} as requested ({unit})"] for name, unit in units.items() if unit),
        *([line] for line in content.get("messages", [])),
        ["Date" if kept[0].isdecimal() else "Month", *series],
        *([stamp, *(values.get(stamp, "") for values in series.values())] for stamp in kept),
    ]


NASA_POWER_JSON = replace(
    NASA_POWER,
    signature=r"(?s)\A\s*\{.*\bgeometry :.*\bproperties :\s*\{\s*parameter :",
    to_text=_json_as_table,
)
