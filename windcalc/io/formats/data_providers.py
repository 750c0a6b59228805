"""Downloads from data services: NASA POWER, Open-Meteo, Meteostat, Iowa Mesonet, WIND Toolkit."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import Any

import pyarrow.compute as pc

from windcalc.data.dataset import Site
from windcalc.data.timezones import offset_text, parse_zone
from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    cell,
    fixed_header,
    hours,
    stated,
    with_places,
)
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, mapped
from windcalc.io.tables.text import fold
from windcalc.messages import message

NASA_POWER = Format(
    "nasa_power",
    "NASA POWER",
    r"nasa/power|\byear (?:doy|mo dy)\b.* ws(?:2|10|50)m\b",
    columns={"ps": "pressure (kPa)"},
    convention=lambda table: Convention(
        0 if any(re.search(r"\bin UTC", " ".join(row)) for row in table.preamble) else None
    ),
    wind=stated("m/s"),
    modelled=True,
)


def _open_meteo_details(table: Table) -> dict[str, str]:
    rows = [row for row in table.preamble if any(row)]
    top = next((index for index, row in enumerate(rows[:-1]) if "latitude" in map(fold, row)), None)
    return {} if top is None else dict(zip(map(fold, rows[top]), rows[top + 1], strict=False))


def _open_meteo_offset(table: Table) -> int | None:
    return hours(
        str((number(_open_meteo_details(table).get("utc_offset_seconds", "")) or 0) / 3600)
    )


def _open_meteo_site(table: Table) -> Site:
    details = _open_meteo_details(table)
    latitude, longitude, elevation = (
        number(details.get(key, "")) for key in ("latitude", "longitude", "elevation")
    )
    return Site(None, None, latitude, longitude, elevation, _open_meteo_offset(table) or None)


def _open_meteo_locations(table: Table) -> Table:
    """Give each of several locations its own position and its own offset from UTC."""
    if fold(table.names[0]) != "location_id" or len(table.names) < 3:
        return table
    locations = {row[0]: row[1:] for row in table.preamble if row and row[0].isdecimal()}

    def zone(location: str) -> str:
        minutes = round((number(cell(locations.get(location, []), 3)) or 0) / 60)
        return offset_text(60 * minutes)

    ids, times, *rest = table.columns
    zoned = pc.binary_join_element_wise(times, mapped(ids, zone), "")
    times = pc.if_else(pc.match_substring(times, ":"), zoned, times)
    table = replace(table, columns=[ids, times, *rest])
    return with_places(table, 0, locations, ["latitude", "longitude", "elevation"])


OPEN_METEO = Format(
    "open_meteo",
    "Open-Meteo",
    r"latitude longitude elevation utc_offset_seconds",
    columns={"location_id": "station"},
    convention=lambda table: Convention(_open_meteo_offset(table)),
    prepare=_open_meteo_locations,
    site=_open_meteo_site,
    wind=stated(),
    modelled=True,
)


def json_as_csv(text: str) -> str:
    """Convert JSON to tab-separated text.

    The JSON is a list of rows, alone or under "data"; or Open-Meteo's columns under "hourly" or
    "daily".
    """
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ReadError(message("json_broken"), getattr(error, "lineno", None)) from None
    lines: list[list[Any]] = []
    rows = content.get("data") if isinstance(content, dict) else content
    if isinstance(rows, list) and rows and all(isinstance(row, dict) for row in rows):
        names = list(dict.fromkeys(name for row in rows for name in row))
        limits.check_columns(len(names))
        lines = _open_meteo_list(rows) or [
            names,
            *([row.get(name) for name in names] for row in rows),
        ]
    elif isinstance(content, dict):
        lines = _open_meteo_lines(content)
    if not lines:
        raise ReadError(message("json_without_rows"))
    return "\n".join(
        "\t".join(
            "" if value is None else re.sub(r'[\t\n\r"\ud800-\udfff]', " ", str(value))
            for value in line
        )
        for line in lines
    )


def _open_meteo_lines(content: dict[str, Any]) -> list[list[Any]]:
    for key in ("hourly", "daily"):
        columns, units = content.get(key), content.get(f"{key}_units")
        if isinstance(columns, dict) and isinstance(units, dict):
            columns = {name: cells for name, cells in columns.items() if isinstance(cells, list)}
            site_keys = ["latitude", "longitude", "elevation", "utc_offset_seconds"]
            header = [f"{name} ({units.get(name, '')})" for name in columns]
            body = map(list, zip(*columns.values(), strict=False))
            return [site_keys, [content.get(name) for name in site_keys], [], header, *body]
    return []


def _open_meteo_list(locations: list[dict[str, Any]]) -> list[list[Any]]:
    """Lay out several locations as the service's CSV does."""
    parts = list(takewhile(bool, map(_open_meteo_lines, locations)))
    if len(parts) < len(locations):
        return []
    return [
        ["location_id", *parts[0][0]],
        *([location_id, *part[1]] for location_id, part in enumerate(parts)),
        [],
        ["location_id", *parts[0][3]],
        *([location_id, *row] for location_id, part in enumerate(parts) for row in part[4:]),
    ]


JSON = Format("json", "JSON", r"\A\s*(?:\[\s*)?\{", to_text=json_as_csv)
OPEN_METEO_JSON = replace(
    OPEN_METEO, signature=r"(?s)\A\[?\s*\{.*utc_offset_seconds", to_text=json_as_csv
)

METEOSTAT = Format(
    "meteostat",
    "Meteostat",
    r"\bwdir wspd wpgt\b|\bwspd_source\b|\b(?:tavg tmin tmax prcp|dwpt rhum)\b.*\bwspd\b",
    columns={
        "wspd": "wind speed",
        "wdir": "wind direction (°)",
        "wpgt": "gust",
        "temp": "temperature (°C)",
        "tavg": "temperature (°C)",
        "rhum": "humidity (%)",
    },
    other_columns=False,
    convention=always(0),
    asks_unit=message("meteostat_unit_hint"),
)
METEOSTAT_JSON = replace(
    METEOSTAT, signature=r"(?s)\A\W*[{\[].*\bwspd :.*\bwpgt :", to_text=json_as_csv
)
METEOSTAT_BULK = replace(
    METEOSTAT,
    signature=r"\A\d{4}-\d\d-\d\d \d\d ",
    shape=r"(?:[\d-]{10}[,;\t]\d\d(?:[,;\t]-?[\d.]*){11}\n){3}",
    header=fixed_header(
        [*"date hour temp dwpt rhum prcp snow wdir wspd wpgt".split(), MORE],
        lambda row: len(row) == 13,
    ),
)

METEOSTAT_BULK_DAILY = replace(
    METEOSTAT,
    signature=r"\A\d{4}-\d\d-\d\d",
    # Whole degrees come seventh and sea-level pressure tenth.
    shape=r"(?:[\d-]{10}(?:,-?[\d.]*){5},\d{0,3}(?:,[\d.]*){2},(?:(?:9|10)\d\d[.\d]*)?,\d*\n){3}",
    header=fixed_header(
        [*"date tavg tmin tmax prcp snow wdir wspd wpgt".split(), MORE], lambda row: len(row) == 11
    ),
)


def _iowa_convention(table: Table) -> Convention:
    """UTC, unless the lines above the table name the zone that was asked for."""
    text = "\n".join(" ".join(row) for row in table.preamble)
    if match := re.search(r"Time Zone\s*->\s*(\S+)", text):
        with suppress(ValueError):
            parse_zone(match[1])
            return Convention(zone=match[1])
    return Convention(0)


IOWA_MESONET = Format(
    "iowa_mesonet",
    "Iowa Mesonet",
    r"\bstation (?:station_name )?valid\b.*\b(?:sknt|sped)\b",
    columns={
        "sknt": "wind speed (kn)",
        "sped": "wind speed (mph)",
        "drct": "wind direction (°)",
        "gust": "gust (kn)",
        "gust_sknt": "gust (kn)",
        "gust_mph": "gust (mph)",
        "tmpf": "temperature (°F)",
        "tmpc": "temperature (°C)",
        "relh": "humidity (%)",
        "alti": "altimeter",
    },
    other_columns=False,
    convention=_iowa_convention,
    wind=stated(),
    repeats=True,
)


def _toolkit_details(table: Table) -> dict[str, str]:
    row = next((row for row in table.preamble if row and fold(row[0]) == "siteid"), [])
    return dict(zip(map(fold, row[::2]), row[1::2], strict=False))


WIND_TOOLKIT = Format(
    "wind_toolkit",
    "NREL WIND Toolkit",
    r"siteid \S+ site timezone|\Asiteid \d+\nlongitude",
    convention=lambda table: Convention(hours(_toolkit_details(table).get("data timezone", ""))),
    site=lambda table: Site(
        id=_toolkit_details(table).get("siteid"),
        utc_offset_s=hours(_toolkit_details(table).get("site timezone", "")),
    ),
    wind=stated(),
    modelled=True,
)
