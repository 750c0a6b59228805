"""METAR and SYNOP reports: in bulletins, or dated as Ogimet lists them.

The groups are those of the WMO's Manual on Codes, FM 15 and FM 12. They were not checked against
the manual itself.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from windcalc.io.errors import NoWind, ReadError
from windcalc.io.formats.noaa import without_specials
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.file_format import (
    Format,
    always,
    fixed_header,
    stated,
)
from windcalc.io.parsing.units import SPEEDS
from windcalc.messages import message

_NAMES = "Station,Time,Wind speed,Wind direction (°),Gust,Temperature (°C),Pressure (hPa),Kind"
# The date before a report: 202307130000, or 2023,07,13,00,00, or 13/07/2023 00:00.
_YEAR_FIRST = re.compile(r"(?<!\d)((?:19|20)\d\d)[-/,;]?(\d\d)[-/,;]?(\d\d)[ T,;]?\d\d[:,;]?\d\d")
_DAY_FIRST = re.compile(r"(\d\d)/(\d\d)/(\d{4}) \d\d:\d\d")
_METAR = re.compile(
    r"(?P<kind>(?:(?:METAR|SPECI|TAF|COR|AMD) +)*)\b(?P<station>[A-Z][A-Z\d]{3}) +"
    r"(?P<day>\d\d)(?P<hour>\d\d)(?P<minute>\d\d)Z +(?P<marks>(?:(?:AUTO|COR|CC[A-Z]|RTD) +)*)"
    r"(?P<direction>\d{3}|VRB|///)P?(?P<speed>\d{2,3})(?:GP?(?P<gust>\d{2,3}))?(?P<unit>KT|MPS|KMH)\b"
)
_METAR_TEMPERATURE = re.compile(r" (M?\d\d)/(?:M?\d\d|//)?(?![^\s=])")
_METAR_UNITS = {"KT": "kn", "MPS": "m/s", "KMH": "km/h"}
_SYNOP_START = re.compile(r"AAXX\s+(\d\d)(\d\d)([0134])\s")
_SYNOP = re.compile(r"\s*(\d{5})\s+[0-4/][1-7/][\d/]{3}\s+[\d/](\d\d|//)(\d\d)\b([\d/\s]*)")
_PLACES = (
    r"SYNOPS from (\d{5}), ([^|\n]+)\| *([\d-]+[NS]) *\| *([\d-]+[EW]) *\| *(-?\d+)",
    r"# *([A-Z]{4}), (.+)\n(?:.*\n)?.*"
    r"Latitude ([\d-]+[NS])\W+Longitude ([\d-]+[EW])\W+Altitude (-?\d+)",
)
# Undated reports whose days differ by this much lie on either side of a month's end.
MIN_DAYS_ACROSS_MONTHS = 25


@dataclass
class Report:
    """One report. `month` is the (year, month) that is written before it, if any."""

    position: int  # in the text
    station: str
    month: tuple[int, int] | None
    day: int
    time: str
    speed: float
    unit: str
    direction: str = ""
    gust: float | None = None
    temperature: str = ""
    pressure: str = ""
    is_special: bool = False
    is_correction: bool = False


def _month_before(text: str, position: int, day: int) -> tuple[int, int] | None:
    """The month of a date on the report's line, or alone on the line above."""
    above, _, line = text[max(0, position - 120) : position].rpartition("\n")
    above = above.rpartition("\n")[2]
    before = line if re.search(r"\d{4}", line) or len(above) > 20 else above
    if match := _YEAR_FIRST.search(before):
        year, month, written_day = map(int, match.groups())
    elif match := _DAY_FIRST.search(before):
        written_day, month, year = map(int, match.groups())
    else:
        return None
    return _month_of_day(day, (year, month), written_day)


def _month_of_day(day: int, month: tuple[int, int], known_day: int) -> tuple[int, int]:
    """The month of a report that is near a day whose month is known."""
    shift = 0 if abs(day - known_day) < MIN_DAYS_ACROSS_MONTHS else 1 if day < known_day else -1
    year, index = divmod(12 * month[0] + month[1] - 1 + shift, 12)
    return year, index + 1


def _metars(text: str) -> Iterator[Report]:
    for match in _METAR.finditer(text):
        if "TAF" in match["kind"]:
            continue
        rest = re.split(r"=|\n\S| RMK| TEMPO| BECMG", text[match.end() : match.end() + 200])[0]
        temperature = _METAR_TEMPERATURE.search(rest)
        yield Report(
            position=match.start(),
            station=match["station"],
            month=_month_before(text, match.start(), int(match["day"])),
            day=int(match["day"]),
            time=f"{match['hour']}:{match['minute']}",
            speed=int(match["speed"]),
            unit=_METAR_UNITS[match["unit"]],
            direction=match["direction"] if match["direction"].strip("0").isdecimal() else "",
            gust=int(match["gust"]) if match["gust"] else None,
            temperature=temperature[1].replace("M", "-") if temperature else "",
            is_special="SPECI" in match["kind"],
            is_correction=bool(re.search("COR|CC", match["kind"] + match["marks"])),
        )


def _synops(text: str) -> Iterator[Report]:
    """AAXX gives the day, the hour and the unit for the reports after it. Each ends in =."""
    starts = list(_SYNOP_START.finditer(text))
    ends = [*(start.start() for start in starts[1:]), len(text)]
    for start, end in zip(starts, ends, strict=False):
        month = _month_before(text, start.start(), int(start[1]))
        for piece in re.finditer(r"[^=]+", text[start.end() : end]):
            if not (match := _SYNOP.match(piece[0][:400])):
                continue
            groups, speed = match[4].split(), int(match[3])
            if speed == 99 and groups and re.fullmatch(r"00\d{3}", groups[0]):
                speed = int(groups.pop(0))
            section = " ".join(takewhile(lambda g: len(g) == 5 and g[:3] != "222", groups))
            temperature = re.search(r"\b1([01])(\d{3})\b", section[:5])
            pressure = re.search(r"\b3(\d{4})\b", section)
            yield Report(
                position=start.end() + piece.start() + match.start(1),
                station=match[1],
                month=month,
                day=int(start[1]),
                time=f"{start[2]}:00",
                speed=speed,
                unit="m/s" if start[3] in "01" else "kn",
                direction=f"{match[2]}0" if "01" <= match[2] <= "36" else "",
                temperature=f"{'-' * int(temperature[1])}{int(temperature[2]) / 10}"
                if temperature
                else "",
                # The thousand is not written.
                pressure=str(int(pressure[1]) / 10 + 1000 * (pressure[1] < "1"))
                if pressure
                else "",
            )


def _dated(reports: list[Report], text: str, options: ReaderOptions, name: str) -> None:
    """Give undated reports the month that the user names for the first of them."""
    undated = [report for report in reports if report.month is None]
    if not undated or 2 * len(undated) < len(reports):
        return
    if not options.month:
        line = text.count("\n", 0, undated[0].position) + 1
        raise ReadError(message("reports_undated", format=name), line, "month")
    first = (int(options.month[:4]), int(options.month[5:])), undated[0].day
    latest: dict[str, tuple[tuple[int, int], int]] = {}
    for report in undated:
        report.month = _month_of_day(report.day, *latest.get(report.station, first))
        latest[report.station] = report.month, report.day


def _as_table(reports: list[Report], text: str, options: ReaderOptions, name: str) -> str:
    """A row for each report, on the report's own line, so that messages name that line."""
    if not reports:
        raise NoWind(message("reports_without_wind", format=name))
    _dated(reports, text, options, name)
    unit = Counter(report.unit for report in reports).most_common(1)[0][0]
    corrected = {(r.station, r.month, r.day, r.time) for r in reports if r.is_correction}
    places = {
        match[1]: [match[2].strip(), *map(_coordinate, match.group(3, 4)), match[5]]
        for pattern in _PLACES
        for match in re.finditer(pattern, text)
    }
    lines: list[str] = []
    line, position = 0, 0
    for report in reports:
        line, position = line + text.count("\n", position, report.position), report.position
        key = (report.station, report.month, report.day, report.time)
        if key in corrected and not report.is_correction:
            continue
        speed, gust = (
            "" if value is None else f"{value * SPEEDS[report.unit] / SPEEDS[unit]:.6g} {unit}"
            for value in (report.speed, report.gust)
        )
        date = "{}-{:02}-{:02}".format(*report.month, report.day) if report.month else ""
        cells = [report.station, date and f"{date} {report.time}", speed, report.direction, gust]
        cells += [report.temperature, report.pressure, "FM-16" if report.is_special else ""]
        lines += [""] * (line - len(lines))
        lines.append("\t".join([*cells, *places.get(report.station, [""] * 4)]))
    return "\n".join(lines)


def _coordinate(written: str) -> str:
    """Such as 11-33N or 043-09-30E."""
    parts = [int(part or 0) for part in written[:-1].split("-")[:3]]
    value = sum(part / 60**place for place, part in enumerate(parts))
    return f"{-value if written[-1] in 'SW' else value:.5f}"


METAR = Format(
    "metar",
    "METAR",
    # A table that has the speed in a column of its own is read as a table.
    r"(?s)\A(?!.*\b(?:wind.?speed|wspd)\b).*\b[a-z][a-z\d]{3} \d{6}z (?:[a-z]{3,4} )*"
    r"(?:(?:\d{3}|vrb)\d{2,3}(?:g\d{2,3})?(?:kt|mps|kmh)\b|nil\b|\d{4}/\d{4} )",
    to_text=lambda text, options: _as_table(list(_metars(text)), text, options, "METAR"),
    header=fixed_header(
        [*_NAMES.split(","), "Name", "Latitude", "Longitude", "Elevation"], lambda row: len(row) > 2
    ),
    prepare=lambda table: without_specials(table, "Kind", "Wind speed"),
    convention=always(0),
    wind=stated(),
    repeats=True,
)
SYNOP = replace(
    METAR,
    key="synop",
    name="SYNOP",
    signature=r"\baaxx\s\d{5}\b",
    to_text=lambda text, options: _as_table(list(_synops(text)), text, options, "SYNOP"),
)
