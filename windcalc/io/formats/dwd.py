"""The files of the Deutscher Wetterdienst."""

import datetime as dt
import re

import pyarrow.compute as pc

from windcalc.data.dataset import Site
from windcalc.io.parsing.file_format import (
    Format,
    always,
    changed,
    stated,
)
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, mapped, split
from windcalc.io.tables.text import fold

# Ten-minute values before 2000 are in Central European Time.
_FIRST_UTC_STAMP = "200001010000"


def _metadata(table: Table, subject: str) -> list[dict[str, str]]:
    """Return the rows of the archive's file on this subject, each by its folded column names."""
    wanted = re.compile(rf"Metadaten_{subject}.*\.txt$")
    text = next((text for name, text in table.beside.items() if wanted.search(name)), "")
    header, *lines = (split(line, ";") for line in text.strip().split("\n"))
    keys = list(map(fold, header))
    return [dict(zip(keys, line, strict=False)) for line in lines if line[0].isdecimal()]


def _site(table: Table) -> Site:
    """The station's latest position."""
    row = (_metadata(table, "Geographie") or [{}])[-1]
    latitude, longitude, elevation = (
        number(row.get(key, "")) for key in ("geogr.breite", "geogr.laenge", "stationshoehe")
    )
    return Site(None, row.get("stationsname"), latitude, longitude, elevation)


def _in_utc(stamp: str) -> str:
    form = "%Y%m%d%H%M"[: len(stamp) - 2]
    try:
        return (dt.datetime.strptime(stamp, form) - dt.timedelta(hours=1)).strftime(form)
    except ValueError:
        return stamp


def _prepared(table: Table) -> Table:
    """Put the stamps in UTC, and add the anemometer's height at each, where the archive has it."""
    in_cet = [
        (row.get("von_datum", ""), row.get("bis_datum", ""))
        for row in _metadata(table, "Parameter")
        if row.get("parameter") == "F" and re.search(r"\bMEZ\b", row.get("zusatz-info", ""))
    ]

    def utc(stamp: str) -> str:
        is_early = len(stamp) == 12 and stamp < _FIRST_UTC_STAMP
        is_listed = len(stamp) == 10 and any(a <= stamp[:8] <= b for a, b in in_cet)
        return _in_utc(stamp) if is_early or is_listed else stamp

    table = changed(table, "MESS_DATUM", utc)
    sensors, stamps = _metadata(table, "Geraete_Windgeschw"), table.column("MESS_DATUM")
    if not sensors or stamps is None:
        return table

    def height(stamp: str) -> str:
        begun = [row for row in sensors if row.get("von_datum", "") <= stamp[:8]] or sensors[:1]
        return begun[-1].get("geberhoehe ueber grund [m]", "")

    days = pc.utf8_slice_codeunits(pc.utf8_trim_whitespace(stamps), 0, 8)
    return table.with_columns({"Sensor height": mapped(days, height)})


DWD = Format(
    "dwd",
    "DWD",
    r"stations_id mess_datum",
    columns={
        "f": "wind speed (m/s)",
        "ff": "wind speed (m/s)",
        "ff_10": "wind speed (m/s)",
        "fm": "wind speed (m/s)",
        "d": "wind direction (°)",
        "dd": "wind direction (°)",
        "dd_10": "wind direction (°)",
        "fx": "gust (m/s)",
        "tmk": "temperature (°C)",
        "pm": "pressure (hPa)",
        "upm": "humidity (%)",
    },
    other_columns=False,
    prepare=_prepared,
    site=_site,
    convention=always(0, ending=True),
    wind=stated(),
)

# The other tables of its archives, which hold no wind.
DWD_METADATA = Format(
    "dwd",
    "DWD",
    r"\Astations_id (?:stationsname|stations_name|stationshoehe|von_datum)",
    other_columns=False,
)
