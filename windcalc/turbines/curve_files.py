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
_DENSITY = re.compile(r"(?<![\d.,])(?:0[.,][7-9]|1[.,][0-3])\d{0,3}(?= ?kg|$)")
Fields = dict[str, Any]


def read_curve_file(data: bytes) -> Fields:
    """Read the fields of a `TurbineSpec` that a file gives: always `curve`, and often more."""
    text = documents(data)[0].text.strip() if len(data) <= MAX_BYTES else None
    if text is None or len(text) > MAX_BYTES:
        raise ReadError(message("curve_file_too_large"))
    lines = head_lines(text)
    if text.startswith("<"):
        fields = _read_wtg(text)
    elif (
        len(lines) > 8
        and all(number(line.strip('", \t')) is not None for line in lines[1:8])
        and "," not in lines[2].strip('", ')
    ):
        fields = _read_pow(lines)
    else:
        fields = _read_table(lines)
    if nameplate := re.search(
        r"(\d{1,9}(?:[.,]\d{1,9})?) ?([kM])W", fields.get("name", ""), re.IGNORECASE
    ):
        factor = 1 if nameplate[2] in "kK" else 1000
        # The mark in 1,700 kW may part thousands or decimals; the curve's peak tells which.
        readings = (number(nameplate[1]) or 0, float(re.sub(r"\D", "", nameplate[1])))
        peak_kw = max((power for _, power in fields["curve"]), default=0)
        is_grouped = re.search(r"[.,]\d{3}$", nameplate[1])
        choices = [factor * reading for reading in readings[: 2 if is_grouped else 1]]
        fields["rated_kw"] = min(choices, key=lambda rated_kw: abs(rated_kw - peak_kw))
    return {key: value for key, value in fields.items() if value}


def _to_standard_air(density: float) -> float:
    """The factor on a curve's speeds that brings it to 1.225 kg/m³, as for pitch regulation."""
    return float(abs(density / STANDARD_DENSITY) ** (1 / 3))


def _number_attribute(element: Element | None, name: str) -> float | None:
    return None if element is None else number(element.get(name, ""))


def _read_wtg(text: str) -> Fields:
    try:
        root = ElementTree.fromstring(re.sub(r"\A<\?xml[^>]*>", "", text))
    except (ParseError, DefusedXmlException, ValueError) as error:
        raise ReadError(message("xml_unreadable", cause=str(error))) from None

    def density(table: Element) -> float:
        return _number_attribute(table, "AirDensity") or STANDARD_DENSITY

    tables = list(root.iter("PerformanceTable"))
    if not tables:
        raise ReadError(message("wtg_without_table"))
    table = min(tables, key=lambda candidate: abs(density(candidate) - STANDARD_DENSITY))
    speed_factor = _to_standard_air(density(table))
    curve, thrust = [], []
    for point in table.iter("DataPoint"):
        speed, watts = (
            _number_attribute(point, "WindSpeed"),
            _number_attribute(point, "PowerOutput"),
        )
        if speed is None or watts is None:
            raise ReadError(message("wtg_point_incomplete"))
        curve.append([round(speed * speed_factor, 4), watts / 1000])
        if (coefficient := _number_attribute(point, "ThrustCoEfficient")) is not None:
            thrust.append([curve[-1][0], coefficient])
    strategy = table.find("StartStopStrategy")
    return {
        "name": root.get("Description", "").strip(),
        "rotor_diameter_m": _number_attribute(root, "RotorDiameter"),
        "hub_height_m": number(root.findtext("SuggestedHeights/Height", "")),
        "cut_in_ms": _number_attribute(strategy, "LowSpeedCutIn"),
        "cut_out_ms": _number_attribute(strategy, "HighSpeedCutOut"),
        "curve": curve,
        "thrust": thrust,
    }


def _read_pow(lines: list[str]) -> Fields:
    """Read name, rotor diameter, an unused line, cut-out, cut-in; then kW at 1, 2, 3 … 30 m/s."""
    values = []
    for line in lines[1:35]:
        if (value := number(line.strip('", \t'))) is None:
            break
        values.append(value)
    return {
        "name": lines[0].strip('", \t'),
        "rotor_diameter_m": values[0],
        "cut_out_ms": values[2],
        "cut_in_ms": values[3],
        "curve": [[float(speed), power] for speed, power in enumerate(values[4:], 1)],
    }


def _read_table(lines: list[str]) -> Fields:
    for separator in separators(lines):
        rows = [
            (line_number, row)
            for line_number, line in enumerate(lines, 1)
            if any(row := split(line, separator))
        ]
        is_data = [sum(number(cell) is not None for cell in row) >= 2 for _, row in rows]
        if sum(is_data) >= 2:
            start, end = is_data.index(True), len(is_data) - is_data[::-1].index(True)
            if _lists_densities(rows[start][1]) and end - start > 2:
                start += 1
            header_rows = [row for _, row in rows[max(0, start - 2) : start] if len(row) > 1]
            header = [fold(" ".join(cells)) for cells in zip(*header_rows, strict=False)]
            return {"curve": _read_points(header, rows[start:end])}
    raise ReadError(message("no_power_curve_found"))


def _lists_densities(row: list[str]) -> bool:
    return number(row[0]) is None and all(map(_DENSITY.fullmatch, filter(None, row[1:])))


def _read_points(header: list[str], rows: list[tuple[int, list[str]]]) -> list[list[float]]:
    def find_column(wanted: str, unwanted: str, default: int) -> tuple[int, str]:
        matches = (
            index
            for index, name in enumerate(header)
            if re.search(wanted, name) and not re.search(unwanted, name)
        )
        column = next(matches, default)
        return column, header[column] if column < len(header) else ""

    speed_column, speed_name = find_column(
        r"speed|vitesse|m/s|سرعه|\bv\b|wind", r"power|rotor|puissance", 0
    )
    power_column, power_name = find_column(
        r"power|puissance|output|قدره|\b[km]?w\b", r"coef|\bcp\b|%", 1
    )
    densities = {
        index: number(match[0]) or STANDARD_DENSITY
        for index, name in enumerate(header)
        if index != speed_column
        and not re.search(r"coef|\bc[pt]\b|thrust", name)
        and (match := _DENSITY.search(name))
    }
    density = STANDARD_DENSITY
    if densities:
        power_column = min(densities, key=lambda index: abs(densities[index] - STANDARD_DENSITY))
        power_name, density = f"{header[power_column]} {power_name}", densities[power_column]
    to_ms = next(
        (
            factor
            for unit, factor in (("km/?h", 1 / 3.6), ("mph", 0.44704), (r"\bkn|\bkt", 1852 / 3600))
            if re.search(unit, speed_name)
        ),
        1,
    )
    to_kw = next(
        (
            factor
            for unit, factor in (("mw", 1000), ("w|watts?", 0.001))
            if re.search(rf"(?<![a-z])(?:{unit})\b", power_name)
        ),
        1,
    )
    points = []
    for line, row in rows:
        cells = [
            row[column] if column < len(row) else "" for column in (speed_column, power_column)
        ]
        speed_value, power_value = map(number, cells)
        if speed_value is None or power_value is None:
            raise ReadError(message("curve_point_unreadable", cells=quoted(" ".join(cells))), line)
        points.append(
            [
                round(speed_value * to_ms * _to_standard_air(density), 6),
                round(power_value * to_kw, 9),
            ]
        )
    return points
