"""Power curves from CSV and spreadsheets, WAsP `.wtg` and WindPower `.pow` files."""

import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from windcalc.air import STANDARD_DENSITY
from windcalc.io.errors import ReadError, quoted
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import head_lines, separators, split
from windcalc.io.tables.text import fold
from windcalc.io.tables.unpack import documents
from windcalc.messages import message

MAX_BYTES = 5_000_000
Fields = dict[str, Any]


def read_curve_file(data: bytes) -> Fields:
    """The fields of a `TurbineSpec` that the file gives: always `curve`, often more."""
    text = documents(data)[0].text.strip() if len(data) <= MAX_BYTES else None
    if text is None or len(text) > MAX_BYTES:
        raise ReadError(message("curve_file_too_large"))
    lines = head_lines(text)
    if text.startswith("<"):
        fields = _wtg(text)
    elif (
        len(lines) > 8
        and all(number(line.strip('", \t')) is not None for line in lines[1:8])
        and "," not in lines[2].strip('", ')
    ):
        fields = _pow(lines)
    else:
        fields = _table(lines)
    if nameplate := re.search(r"(\d+(?:[.,]\d+)?) ?([kM])W", fields.get("name", ""), re.IGNORECASE):
        fields["rated_kw"] = (number(nameplate[1]) or 0) * (1 if nameplate[2] in "kK" else 1000)
    return {key: value for key, value in fields.items() if value}


def _attribute(element: Element | None, name: str) -> float | None:
    return None if element is None else number(element.get(name, ""))


def _wtg(text: str) -> Fields:
    try:
        root = ElementTree.fromstring(re.sub(r"\A<\?xml[^>]*>", "", text))
    except (ParseError, DefusedXmlException, ValueError) as error:
        raise ReadError(message("xml_unreadable", cause=str(error))) from None

    def density(table: Element) -> float:
        return _attribute(table, "AirDensity") or STANDARD_DENSITY

    tables = list(root.iter("PerformanceTable"))
    if not tables:
        raise ReadError(message("wtg_without_table"))
    table = min(tables, key=lambda each: abs(density(each) - STANDARD_DENSITY))
    # A curve for other air is brought to 1.225 kg/m³ by the rule for pitch regulation.
    shift = abs(density(table) / STANDARD_DENSITY) ** (1 / 3)
    curve = []
    for point in table.iter("DataPoint"):
        speed, watts = _attribute(point, "WindSpeed"), _attribute(point, "PowerOutput")
        if speed is None or watts is None:
            raise ReadError(message("wtg_point_incomplete"))
        curve.append([round(speed * shift, 4), watts / 1000])
    strategy = table.find("StartStopStrategy")
    return {
        "name": root.get("Description", "").strip(),
        "rotor_diameter_m": _attribute(root, "RotorDiameter"),
        "hub_height_m": number(root.findtext("SuggestedHeights/Height", "")),
        "cut_in_ms": _attribute(strategy, "LowSpeedCutIn"),
        "cut_out_ms": _attribute(strategy, "HighSpeedCutOut"),
        "curve": curve,
    }


def _pow(lines: list[str]) -> Fields:
    """Name, rotor diameter, an unused line, cut-out and cut-in; then kW at 1, 2, 3 … 30 m/s."""
    figures = []
    for line in lines[1:35]:
        if (value := number(line.strip('", \t'))) is None:
            break
        figures.append(value)
    return {
        "name": lines[0].strip('", \t'),
        "rotor_diameter_m": figures[0],
        "cut_out_ms": figures[2],
        "cut_in_ms": figures[3],
        "curve": [[float(speed), power] for speed, power in enumerate(figures[4:], 1)],
    }


def _table(lines: list[str]) -> Fields:
    for separator in separators(lines):
        rows = [(n, row) for n, line in enumerate(lines, 1) if any(row := split(line, separator))]
        data = [sum(number(cell) is not None for cell in row) >= 2 for _, row in rows]
        if sum(data) >= 2:
            start, end = data.index(True), len(data) - data[::-1].index(True)
            above = [row for _, row in rows[max(0, start - 2) : start] if len(row) > 1]
            header = [fold(" ".join(cells)) for cells in zip(*above, strict=False)]
            return {"curve": _points(header, rows[start:end])}
    raise ReadError(message("no_power_curve_found"))


def _points(header: list[str], rows: list[tuple[int, list[str]]]) -> list[list[float]]:
    def column(wanted: str, unwanted: str, usual: int) -> tuple[int, str]:
        found = (
            p
            for p, name in enumerate(header)
            if re.search(wanted, name) and not re.search(unwanted, name)
        )
        place = next(found, usual)
        return place, header[place] if place < len(header) else ""

    speed, speed_name = column(r"speed|vitesse|m/s|سرعه|\bv\b|wind", r"power|rotor|puissance", 0)
    power, power_name = column(r"power|puissance|output|قدره|\b[km]?w\b", r"coef|\bcp\b|%", 1)
    to_ms = next(
        (
            f
            for unit, f in (("km/?h", 1 / 3.6), ("mph", 0.44704), (r"\bkn|\bkt", 1852 / 3600))
            if re.search(unit, speed_name)
        ),
        1,
    )
    to_kw = next(
        (
            f
            for unit, f in (("mw", 1000), ("w|watts?", 0.001))
            if re.search(rf"(?<![a-z])(?:{unit})\b", power_name)
        ),
        1,
    )
    points = []
    for line, row in rows:
        cells = [row[place] if place < len(row) else "" for place in (speed, power)]
        v, p = map(number, cells)
        if v is None or p is None:
            raise ReadError(message("curve_point_unreadable", cells=quoted(" ".join(cells))), line)
        points.append([round(v * to_ms, 6), round(p * to_kw, 9)])
    return points
