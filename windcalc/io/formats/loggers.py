"""Exports of data loggers and their programs: Davis, NRG, Windographer, Ammonit, Windcube."""

import re
from dataclasses import replace

import numpy as np

from windcalc.data.dataset import Site
from windcalc.io.parsing import units
from windcalc.io.parsing.date_cells import split_zone
from windcalc.io.parsing.file_format import (
    Format,
    always,
    first_row,
    hours,
    stated,
)
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.metadata import pairs, preamble_site
from windcalc.io.parsing.stated_times import stated_convention
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import Meaning
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table, examples
from windcalc.io.tables.text import fold
from windcalc.messages import message


def _davis_temperature(table: Table) -> Table:
    """Mark temperatures as °F if pressure is in inches of mercury. The console gives no units."""
    barometer = table.column("Bar")
    levels = [number(text) or 0 for text in examples(barometer)] if barometer else []
    if not 20 < np.median(levels or [0]) < 40:
        return table
    return replace(
        table, names=[f"{name} (°F)" if fold(name) == "temp out" else name for name in table.names]
    )


DAVIS_TEXT = Format(
    "davis_text",
    "Davis WeatherLink",
    r"\bdate time\b.* (?:speed dir run speed|wind speed wind dir wind run hi speed"
    r"|out temp temp hum pt\. speed dir|temp out hi temp low temp out hum dew pt)",
    columns={
        "wind speed": "wind speed",
        "wind dir": "wind direction",
        "hi speed": "gust",
        "temp out": "temperature",
        "temp out (°f)": "temperature (°F)",
        "out hum": "humidity (%)",
        "solar rad.": "GHI (W/m²)",
    },
    other_columns=False,
    prepare=_davis_temperature,
    convention=always(ending=True),
    asks_unit=message("davis_unit_hint"),
)

DAVIS_WEB = Format(
    "davis_web",
    "WeatherLink.com",
    r"date & time .*wind speed - ",
    convention=always(ending=True),
    wind=stated(),
)


def _nrg_has_english_units(preamble: list[Row]) -> bool:
    return pairs(preamble).get("units", "").lower() == "english"


def _nrg_channels(preamble: list[Row]) -> dict[int, dict[str, str]]:
    """Return the settings under each [ChannelNN] or `Channel # N` line."""
    starts = {
        index: int(match[1])
        for index, row in enumerate(preamble)
        if (match := re.fullmatch(r"\[?channel ?#? ?(\d{1,3})\]?", fold(" ".join(row))))
    }
    ends = [*list(starts)[1:], len(preamble)]
    return {
        starts[start]: pairs(preamble[start:end]) for start, end in zip(starts, ends, strict=False)
    }


def _nrg_height(preamble: list[Row], channel: dict[str, str]) -> float | None:
    match = re.match(r"([\d.,]+) *(m|ft)?", channel.get("height", "").lower())
    if not match or not (height := number(match[1])):
        return None
    feet = match[2] == "ft" or (not match[2] and _nrg_has_english_units(preamble))
    return round(height * (units.FOOT if feet else 1), 2)


def _nrg_wind(table: Table) -> Meaning:
    for channel in _nrg_channels(table.preamble).values():
        unit = units.find_unit(fold(channel.get("units", "")))[0]
        if units.fits(unit, "speed"):
            return Meaning("speed", unit, _nrg_height(table.preamble, channel))
    return Meaning("speed")


def _nrg_names(header: Row, preamble: list[Row]) -> Row:
    """Name columns from the preamble: Symphonie Data Retriever only heads them like CH1Avg."""
    channels, names = _nrg_channels(preamble), []
    for name in header:
        match = re.fullmatch(r"ch(\d{1,3}) ?(avg|sd|max|min)", name.lower())
        if match and (channel := channels.get(int(match[1]))):
            unit = channel.get("units", "")
            kinds = {"m/s|mph|km": "speed", "^deg$|^degrees$": "direction", "[cf]$": "temperature"}
            kinds["^[hk]pa$|^mb"] = "pressure"
            kind = next(
                (
                    quantity
                    for pattern, quantity in kinds.items()
                    if re.search(pattern, unit.lower())
                ),
                "",
            )
            height = _nrg_height(preamble, channel)
            name = f"Ch{match[1]} {kind} {f'{height:g} m ' if height else ''}{match[2]} ({unit})"
        names.append(name)
    return names


def _nrg_header(rows: list[Row]) -> Header | None:
    top = first_row(
        rows, lambda row: re.match(r"(date & )?time ?stamp", fold(row[0])) and len(row) > 1
    )
    return None if top is None else Header(_nrg_names(rows[top], rows[:top]), top, top + 1)


def _nrg_site(table: Table) -> Site:
    site, settings = preamble_site(table.preamble), pairs(table.preamble)
    elevation = site.elevation_m
    if (
        elevation
        and _nrg_has_english_units(table.preamble)
        and number(settings.get("site elevation", "")) is not None
    ):
        elevation = round(elevation * units.FOOT, 1)
    return Site(
        id=settings.get("site") or settings.get("site #"),
        elevation_m=elevation,
        utc_offset_s=hours(settings.get("time offset (hrs)", ""))
        or split_zone(settings.get("time zone", ""))[1],
    )


NRG = Format(
    "nrg",
    "NRG",
    r"read by dr version|^sdr \d|nrg export|nrg systems symphonie|symphoniepro",
    header=_nrg_header,
    convention=always(),
    site=_nrg_site,
    wind=_nrg_wind,
)


def _windographer_convention(table: Table) -> Convention:
    convention = stated_convention(table)
    return replace(convention, stated=convention.centred)


WINDOGRAPHER = Format(
    "windographer", "Windographer", r"by windographer", convention=_windographer_convention
)


def _ammonit_sections(table: Table) -> dict[str, dict[str, str]]:
    """Return the settings under each [name] line, which follow the table or stand before it."""
    rows = [*table.preamble, *table.footer]
    starts = [
        i for i, row in enumerate(rows) if re.fullmatch(r"\[.*\]", ";".join(filter(None, row)))
    ]
    return {
        ";".join(filter(None, rows[start]))[1:-1]: pairs(rows[start + 1 : end])
        for start, end in zip(starts, [*starts[1:], len(rows)], strict=False)
    }


def _ammonit_legend(table: Table) -> dict[str, str]:
    """A column is named sensor;quantity;statistic, and its section gives its unit and height."""
    sections, legend = _ammonit_sections(table), {}
    for name in table.names:
        section, _, statistic = name.rpartition(";")
        settings, quantity = sections.get(section, {}), section.rpartition(";")[2]
        height = number(settings.get("sensor_height", ""))
        at_height = f"{height:g} m" if height else ""
        if ";" in section:
            legend[name] = f"{quantity} {at_height} {statistic} ({settings.get('unit', '')})"
    return legend


def _ammonit_site(table: Table) -> Site:
    system = _ammonit_sections(table).get("System", {})
    latitude, longitude, elevation = (
        number(system.get(key, "")) for key in ("latitude", "longitude", "altitude")
    )
    return Site(system.get("serial"), system.get("name"), latitude, longitude, elevation)


AMMONIT = Format(
    "ammonit",
    "Ammonit",
    r"(?m)^date/time .* wind_speed avg\b",
    legend=_ammonit_legend,
    site=_ammonit_site,
    wind=stated(),
)
WINDCUBE = Format(
    "windcube",
    "Windcube",
    r"\Aheadersize=\d+\n(?:.*\n)?id system=",
    site=lambda table: Site(name=pairs(table.preamble).get("location")),
    wind=stated(),
)
