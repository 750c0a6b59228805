"""Open-Meteo's downloads, and other JSON that holds rows."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import Any

import numpy as np
import pyarrow.compute as pc

from windcalc.data.dataset import Site
from windcalc.data.timezones import offset_text, parse_zone, standard_offset
from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.file_format import (
    Format,
    cell,
    changed,
    hours,
    stated,
    with_places,
)
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples, mapped
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.timeline import DAY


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
    offset_s = _open_meteo_offset(table)
    # Every stamp has the offset that held on the day of the download, which may be summer time.
    if "/" in details.get("timezone", ""):
        with suppress(ValueError):
            offset_s = standard_offset(parse_zone(details["timezone"]))
    return Site(None, None, latitude, longitude, elevation, offset_s or None)


def _with_local_days(table: Table) -> Table:
    """Give a daily Unix time, which is the local midnight, as its date."""
    offset_s, stamps = _open_meteo_offset(table) or 0, examples(table.columns[0])
    if not stamps or not all(s.isdecimal() and not (int(s[:12]) + offset_s) % DAY for s in stamps):
        return table

    def local_day(stamp: str) -> str:
        return (
            str(np.datetime64((int(stamp[:12]) + offset_s) // DAY, "D"))
            if stamp.isdecimal()
            else stamp
        )

    return changed(table, table.names[0], local_day)


def _open_meteo_locations(table: Table) -> Table:
    """Give each of several locations its own position and its own offset from UTC."""
    if fold(table.names[0]) != "location_id" or len(table.names) < 3:
        return _with_local_days(table)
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
    convention=lambda table: Convention(_open_meteo_offset(table), irradiance_ending=True),
    prepare=_open_meteo_locations,
    site=_open_meteo_site,
    wind=stated(),
    modelled=True,
)


def json_as_csv(text: str, options: ReaderOptions) -> str:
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
            site_keys = ["latitude", "longitude", "elevation", "utc_offset_seconds", "timezone"]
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
