"""What a file says about its station, above the table or in its columns."""

import re
from dataclasses import astuple
from itertools import pairwise

from windcalc.data.dataset import Site
from windcalc.io.parsing import units
from windcalc.io.parsing.date_cells import month_named
from windcalc.io.parsing.vocabulary import Meaning, find_height, meaning, role, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table, examples
from windcalc.io.tables.text import fold

MAX_TITLES = 40
_FIGURE = (
    r"([nsew]?)\s*([+-]?\d+(?:[.,]\d+)?)"
    r"(?:\s*°\s*(\d+(?:[.,]\d+)?)\s*['′](?:\s*([\d.,]+)\s*[\"″])?)?\s*°?\s*([nsewo]\b)?"
)
_BETWEEN = r"\b(?: ?\([^)]*\))?[\s:=]*"
_BOTH_COORDINATES = re.compile(
    r"\b(lat(?:itude)?|lon(?:g|gitude)?) ?[,/&] ?(lat(?:itude)?|lon(?:g|gitude)?)\b(?: ?\([^)]*\))?"
    r"[\s:=(]*([+-]?[\d.]+°? ?[nsew]?)[\s,;/]+([+-]?[\d.]+°? ?[nsew]?\b)"
)
_HEMISPHERE_IN_LABEL = re.compile(r"\((?:deg\w*|°)? ?([sw])(?:outh|est)?\)[\s:=]*(\d)")
_LATITUDE = re.compile(rf"\b(?:latitude|lat|خط العرض){_BETWEEN}{_FIGURE}")
_LONGITUDE = re.compile(rf"\b(?:longitude|long?|خط الطول){_BETWEEN}{_FIGURE}")
_ELEVATION = re.compile(
    r"\b(?:elevation|elev|altitude|alt|asl-height)\b(?: ?\(([^)]*)\))?(?: from .*=)?[\s:=]*"
    r"(-?\d+(?:[.,]\d+)?)\s*(ft|feet|pieds)?"
)
_NAME = re.compile(
    r"(?:station(?: name)?|nom de la station|site (?:name|desc(?:ription)?)|estacao|nome"
    r"|(?:اسم )?المحطه)"
)
_ID = re.compile(r"(?:(?:station|site|wmo) ?(?:id|code|number|no)|codigo (?:\(wmo\)|estacao)|wmo)")
_SPEAKS_OF_WIND = re.compile(r"wind|vent\b|anem|speed|vitesse|رياح|سرعه")
OTHER_ELEMENT = re.compile(
    r"\brain|precip|pluie|pluvio|temp[eé]r|\btm?p? ?(?:max|min)|humid|relhum|\b(?:rh|temp)\b"
    r"|sunshine|sunhrs|insolation|radiation|evapo|cloud|nebulo|pressure|pression"
    r"|مطر|امطار|حراره|رطوبه|ضغط|تبخر|سطوع"
)
_SENSOR_HEIGHT = re.compile(
    r"(?:(?:hub|anemometer|measurement|measuring|mast)[ -]height|^\W*sensor height"
    r"|hauteur de (?:mesure|l.anemometre))(?: ?\((m|ft)\))?[\s:=]+([\d.,]*\d) ?(ft|feet)?"
)
_MODELS = re.compile(
    r"\b(?:era-?5|era.interim|merra-?2?|cfsr|cfsv2|wrf|vortex|nsrdb|pvwatts|meteoblue|meteonorm"
    r"|re-?analys[ie]s?)\b",
    re.IGNORECASE,
)
_SPEAKS_OF_MEANS = re.compile(r"mean|average|avg|moyen|متوسط|معدل")


def station_key(text: str | None) -> str:
    """Return a station's id or name in a form that ignores case, accents and punctuation.

    Leading zeros go too, as spreadsheets drop them. A position is kept as it is.
    """
    text = fold(text or "")
    if re.search(r"\d\.\d|\d,-?\d", text):
        return text
    return re.sub(r"[\W_]+", "", text).lstrip("0") or text


def plausible_site(site: Site) -> Site:
    """Drop what cannot be true, and the 0, 0 that programs write for an unknown place."""

    def within(value: float | None, low: float, high: float) -> float | None:
        return value if value is not None and low <= value <= high else None

    longitude = site.longitude - 360 if site.longitude and site.longitude > 180 else site.longitude
    unplaced = site.latitude == 0 and longitude == 0
    return Site(
        site.id[:60] if site.id else None,
        site.name[:200] if site.name else None,
        None if unplaced else within(site.latitude, -90, 90),
        None if unplaced else within(longitude, -180, 180),
        None if unplaced and not site.elevation_m else within(site.elevation_m, -500, 6500),
        site.utc_offset_s if abs(site.utc_offset_s or 0) <= 14 * 3600 else None,
    )


def degrees(text: str, pattern: re.Pattern[str] = re.compile(f"^{_FIGURE}")) -> float | None:
    """Parse a latitude or longitude in folded text as decimal degrees, or return None."""
    # Degrees and minutes with only a space between them: 12 50 N.
    match = pattern.search(
        re.sub(r"(?<![\d.,])(\d{1,3})°? (\d\d(?:\.\d+)?) ?(?=[nsew]\b)", r"\1°\2'", text)
    )
    if not match:
        return None
    whole, minutes, seconds = (number(match[group] or "0") or 0 for group in (2, 3, 4))
    negative = match[2].startswith("-") or (match[1] or match[5] or "n") in "swo"
    return (abs(whole) + minutes / 60 + seconds / 3600) * (-1 if negative else 1)


def pairs(preamble: list[Row]) -> dict[str, str]:
    """Return the first value of each `key: value` or `key,value` line, by folded key."""
    values: dict[str, str] = {}
    for row in preamble:
        cells = [cell for cell in row if cell]
        if len(cells) == 1:
            cells = re.split(r"\s*[:=]\s*", cells[0], maxsplit=1)
        if len(cells) > 1:
            values.setdefault(fold(cells[0]).strip("#: "), cells[1])
    return values


def keyed_rows(preamble: list[Row]) -> list[Row]:
    """Return a row for each key of a line such as `Site,Latitude,Longitude` over its values."""
    for keys, values in pairwise(row for row in preamble[:200] if any(row)):
        if {"latitude", "longitude"} <= set(map(role, keys[:100])) and not any(map(number, keys)):
            return [list(pair) for pair in zip(keys, values, strict=False)]
    return []


def named_model(table: Table) -> str | None:
    """Return the weather model that a table's titles name, or None."""
    match = _MODELS.search("\n".join(" ".join(row)[:300] for row in table.preamble[:MAX_TITLES]))
    return match[0] if match else None


def preamble_site(preamble: list[Row]) -> Site:
    """Read the station's id, name, position and elevation from the lines above a table."""
    preamble = [*keyed_rows(preamble), *preamble]
    text = "\n".join(fold(" ".join(row)[:500]) for row in preamble)
    text = _BOTH_COORDINATES.sub(r"\1 \3 \2 \4", _HEMISPHERE_IN_LABEL.sub(r" -\2", text))
    elevation = None
    if match := _ELEVATION.search(text):
        feet = match[3] or match[1] in ("ft", "feet")
        elevation = (number(match[2]) or 0) * (units.FOOT if feet else 1)
    # A header's upper row, such as Station, Year, Month, names no station.
    details = {key: value for key, value in pairs(preamble).items() if not role(value)}
    return Site(
        id=next((value for key, value in details.items() if _ID.fullmatch(key)), None),
        name=next((value for key, value in details.items() if _NAME.fullmatch(key)), None),
        latitude=degrees(text, _LATITUDE),
        longitude=degrees(text, _LONGITUDE),
        elevation_m=elevation,
    )


def column_site(table: Table, roles: list[str | None]) -> Site:
    """Read the id, name, position and elevation from the columns of one station's rows."""

    def commonest(role: str) -> str:
        sample = examples(table.columns[roles.index(role)]) if role in roles else []
        return max(sample, key=sample.count, default="")

    elevation = number(commonest("elevation"))
    if elevation and re.search(r"\b(ft|feet)\b", spaced(table.names[roles.index("elevation")])):
        elevation *= units.FOOT
    return Site(
        id=commonest("station") or None,
        name=commonest("name") or None,
        latitude=degrees(fold(commonest("latitude"))),
        longitude=degrees(fold(commonest("longitude"))),
        elevation_m=elevation,
    )


def _wind_title(line: str, text: str) -> str | None:
    """Return the quantity that a title about wind names. The mean of maxima is no mean speed."""
    stated = meaning(line).quantity
    if stated == "gust" and re.search(r"\b(?:and|et)\b|[,&]|\bو", text):
        return "speed"
    if "w/m" in text or (stated == "speed_std" and not _SPEAKS_OF_MEANS.search(text)):
        return "other"
    return stated if stated in ("direction", "gust") else None


def title_period(preamble: list[Row]) -> tuple[int | None, int | None]:
    """Return the year and the month of a table, each from the first title to name just one."""
    year = month = None
    for row in preamble[:MAX_TITLES]:
        text = _ELEVATION.sub("", spaced(" ".join(row).strip()))
        text = re.sub(r"\b(?:id|code|no|number|wmo)\W*\d+|\d+ ?(?:m|ft)\b", "", text)
        years = set(re.findall(r"(?<![\d./-])(?:19|20)\d\d(?![\d./]|-\d\d\b)", text))
        months = set(map(month_named, re.findall(r"(?:كانون |تشرين )?[^\W\d]+", text))) - {None}
        if len(years) == 1 and not re.search(r"\d{4} ?- ?\d{4}", text):
            year = year or int(years.pop())
        if len(months) == 1:
            month = month or months.pop()
    return year, month


def under(titles: list[Row], earlier: list[Row]) -> list[Row]:
    """Return a table's own titles, then the earlier titles that they do not contradict."""
    table_meaning, names_site = astuple(titled(titles)), preamble_site(titles) != Site()

    def still_applies(row: Row) -> bool:
        stated = titled([row])
        if any(
            current and previous and current != previous
            for current, previous in zip(table_meaning, astuple(stated), strict=True)
        ):
            return False
        return not names_site or bool(stated.quantity) or preamble_site([row]) == Site()

    kept = [row for row in earlier if any(row) and row not in titles and still_applies(row)]
    return titles + kept[max(0, len(titles) + len(kept) - MAX_TITLES) :]


def titled(preamble: list[Row]) -> Meaning:
    """Return the quantity, unit and height that the lines above a table give for its wind."""
    quantity, speed_units, heights = None, set(), set()
    for row in preamble[-MAX_TITLES:]:
        line = " ".join(cell for cell in row if cell)[:200]
        text = spaced(line)
        about_wind = bool(_SPEAKS_OF_WIND.search(text))
        if about_wind and quantity != "speed":
            quantity = _wind_title(line, text) or ("gust" if quantity == "gust" else "speed")
        elif OTHER_ELEMENT.search(text):
            quantity = quantity or "other"
        unit, rest = units.find_unit(text)
        if units.fits(unit, "speed") and (
            about_wind or re.search(r"unit|وحده|values|valeurs|calm threshold", text)
        ):
            speed_units.add(unit)
        if stated := _SENSOR_HEIGHT.search(text):
            heights.add(find_height(f"{stated[2]} {stated[1] or stated[3] or 'm'}"))
        elif about_wind or re.match(r"\W*(?:sensor |measurement |mast )?(?:height|hauteur)", text):
            rest = re.sub(
                r"(?:elevation|altitude|alt)\W+[\d.,]+ ?m|[\d.,]+ ?m ?(?:a\.?s\.?l|above sea)",
                "",
                rest,
            )
            heights.add(find_height(re.sub(r"\((m|ft)\)\W*([\d.,]+)", r"\2 \1", rest)))
    heights.discard(None)
    return Meaning(
        quantity,
        speed_units.pop() if len(speed_units) == 1 else None,
        heights.pop() if len(heights) == 1 else None,
    )


def stated_wind(table: Table) -> Meaning:
    """Return what the titles say of a table's wind, with any unit or height from its footer."""
    above, below = titled(table.preamble), titled(table.footer[:MAX_TITLES])
    return Meaning(above.quantity, above.unit or below.unit, above.height_m or below.height_m)
