"""Downloads from data services: Meteostat, Iowa Mesonet, WIND Toolkit, TuTiempo."""

import re
from contextlib import suppress
from dataclasses import replace

from windcalc.arrays import Mask
from windcalc.data.dataset import Site
from windcalc.data.timezones import parse_zone
from windcalc.io.formats.open_meteo import json_as_csv
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    fixed_header,
    hours,
    rows_where,
    stated,
)
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.tables.table import Table
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import notice

MIN_MODELLED_SHARE = 0.25


def _meteostat_filled(table: Table) -> Mask:
    """Mark the wind speeds that Meteostat took from a forecast, for want of an observation."""
    is_model = rows_where(table, "wspd_source", re.compile("forecast|mosmix|model").search)
    return is_model[rows_where(table, "wspd", bool)]


def _with_filled_noted(table: Table) -> Table:
    filled = _meteostat_filled(table)
    if not filled.any():
        return table
    said = notice("partly_modelled", count=int(filled.sum()), total=len(filled))
    return replace(table, notices=[*table.notices, said])


def _meteostat_model(table: Table) -> str | None:
    filled = _meteostat_filled(table)
    return "Meteostat" if filled.sum() > MIN_MODELLED_SHARE * len(filled) else None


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
    prepare=_with_filled_noted,
    model=_meteostat_model,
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
    """UTC, unless the header or the lines above it name the zone that was asked for."""
    text = "\n".join(" ".join(row) for row in [*table.preamble, table.names])
    if match := re.search(r"(?:Time Zone\s*->\s*|valid\()([^\s)]+)", text):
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

TUTIEMPO = Format(
    "tutiempo",
    "TuTiempo",
    r"\bslp h pp vv v vm\b",
    columns={
        "v": "wind speed (km/h)",
        "vg": "gust (km/h)",
        "t": "temperature (°C)",
        "ta": "temperature (°C)",
        "h": "humidity (%)",
    },
    other_columns=False,
)
