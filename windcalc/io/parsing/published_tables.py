"""Published tables: mean and σ, or k and c, for months, seasons or years."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import ValidationError

from windcalc.data.dataset import Dataset, Provenance, Site
from windcalc.data.published_tables import SummaryRow, TableAtHeight, WindSummary
from windcalc.io.errors import NoWind, ReadError, quoted
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing import date_cells, units
from windcalc.io.parsing.columns import ASSUMED_HEIGHT_M, MAXIMA
from windcalc.io.parsing.date_columns import date_column
from windcalc.io.parsing.metadata import OTHER_ELEMENT, stated_wind, titled
from windcalc.io.parsing.numeric_cells import is_value
from windcalc.io.parsing.reshape import filled_down
from windcalc.io.parsing.vocabulary import TIME_ROLES, find_height, meaning, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples, mapped, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import notice
from windcalc.validation import explain

MAX_ROWS = 20_000
MAX_HEIGHTS = 20
_STATISTICS = {
    "k": r"(?:weibull )?(?:k|shape(?: (?:parameter|factor))?(?: k)?"
    r"|(?:(?:facteur|parametre) de )?forme(?: k)?|معامل الشكل(?: k)?)",
    "c_ms": r"(?:weibull )?(?:[ca]|scale(?: (?:parameter|factor))?(?: c)?"
    r"|(?:(?:facteur|parametre) d.)?echelle(?: c)?|معامل (?:المقياس|القياس)(?: c)?)",
    "std_ms": r"s\.?d\.?|std\.? ?(?:dev)?|stdev|sigma|σ|standard deviation(?: σ)?"
    r"|ecart.type|الانحراف المعياري",
    "mean_ms": r"mean|average|avg|moyenne|v ?(?:m|mean|avg|moy)?|المتوسط|متوسط",
}


def statistic(name: str) -> str | None:
    """Return the statistic that a header names: "mean_ms", "std_ms", "k", "c_ms" or None."""
    _, text = units.find_unit(spaced(name)) if "/" in name or "(" in name else (None, spaced(name))
    text = re.sub(r"(?:\b(?:at|a) )?\b[\d.,]+ ?(?:m|ft)\b|\b(?:19|20)\d\d\b", " ", text)
    text = re.sub(r"[(\[].*?[)\]]| (?:ms|kn|kmh|mph)$", " ", text).strip()
    for key, pattern in _STATISTICS.items():
        if re.fullmatch(pattern, text):
            return key
    return {"speed": "mean_ms", "speed_std": "std_ms"}.get(meaning(name).quantity or "")


def is_summary_header(names: list[str]) -> bool:
    """Return whether a header names a mean speed, or both Weibull k and c."""
    statistics = set(map(statistic, names))
    return "mean_ms" in statistics or {"k", "c_ms"} <= statistics


def is_summary(table: Table, roles: list[str | None]) -> bool:
    """Return whether a table holds published statistics, and not a time series.

    Such a table has no days, and is more than a run of monthly means: those are a time series.
    """
    if len(table) > MAX_ROWS or set(roles) & set(TIME_ROLES) - {"year", "month"}:
        return False
    if date_column(table, roles) is not None:
        return False
    labels = unique_cells(table.columns[roles.index("element")])[0] if "element" in roles else []
    statistics = set(map(statistic, [*table.names, *labels]))
    if "year" in roles and "month" in roles:
        return "std_ms" in statistics or "k" in statistics
    return bool({"year", "month", "period"} & set(roles)) or len(table) <= 20


def read_summary(table: Table, roles: list[str | None], options: ReaderOptions) -> list[Dataset]:
    """Read a table of statistics into one dataset for each station that it names.

    The main height is the one asked for, or else the highest. Any others give the shear.
    """
    datasets = _at_main_height(table, roles, options)
    labels = list(table.names)
    for index, role in enumerate(roles):
        if role in ("element", "sensor_height"):
            texts = unique_cells(table.columns[index])[0][:200]
            labels += [text if role == "element" else f"wind {text} m" for text in texts]
    heights = sorted(set(filter(None, map(_height, labels))))[:MAX_HEIGHTS]
    if options.speed or len(heights) < 2 or options.height not in (None, *heights):
        return datasets
    for height_m in heights:
        with suppress(ReadError):
            others = _at_main_height(table, roles, options.model_copy(update={"height": height_m}))
            for dataset, other in zip(datasets, others, strict=False):
                _add_height(dataset, other)
    return datasets


def _add_height(dataset: Dataset, other: Dataset) -> None:
    """Add another reading of the table, if it gave the same periods with other figures."""
    main, level = dataset.summary, other.summary
    if not main or not level or other.site != dataset.site:
        return
    periods = [[(row.year, row.month, row.season) for row in t.rows] for t in (main, level)]
    if periods[0] == periods[1] and all(level.rows != t.rows for t in (main, *main.other_heights)):
        levels = [*main.other_heights, TableAtHeight(height_m=level.height_m, rows=level.rows)]
        dataset.summary = main.model_copy(update={"other_heights": levels})


def _at_main_height(table: Table, roles: list[str | None], options: ReaderOptions) -> list[Dataset]:
    periods_by_station: dict[str, dict[tuple[str, str], dict[str, Any]]] = defaultdict(dict)
    if meaning(table.names[0]).quantity == "direction":
        raise NoWind(message("speeds_by_direction"), 1)
    if "element" in roles:
        table = filled_down(table, [roles.index("element")])
    if "station" in roles:
        table = filled_down(table, [roles.index("station")])
    if "year" in roles and "month" in roles:
        years = table.columns[roles.index("year")].to_pylist()
        if years.count("") >= 0.4 * len(years):  # in merged cells, unlike one last row of means
            table = filled_down(table, [roles.index("year")])
    table, heights = _at_one_height(_split_mean_and_std(table), roles, options)
    roles = roles + [None] * (len(table.names) - len(roles))
    if "value" not in roles:
        candidates = table.names
    else:
        candidates = (
            unique_cells(table.columns[roles.index("element")])[0] if "element" in roles else []
        )
    candidates = candidates or ["mean"]
    indices = _find_statistics(candidates, options)
    names = {key: candidates[position] for key, position in indices.items()}
    for index, line in enumerate(table.lines):
        cells = table.row(index)
        by_role = dict(zip(roles[::-1], cells[::-1], strict=True))
        label = by_role.get("month", by_role.get("period"))
        if label is None:
            label = cells[0] if not roles[0] and not statistic(table.names[0]) else ""
        for key, name in names.items():
            if "value" in by_role and by_role.get("element", "mean") != name:
                continue
            cell = by_role["value"] if "value" in by_role else cells[indices[key]]
            value = number(cell)
            if value is None and not is_value(cell):
                raise ReadError(
                    message("not_a_number", cell=quoted(cell), column=quoted(name)), int(line)
                )
            if value is not None and 0 <= value < 99:
                periods = periods_by_station[by_role.get("station", by_role.get("name", ""))]
                row = periods.setdefault((by_role.get("year", ""), label), {"line": int(line)})
                if key in row:
                    problem = message("row_repeats_period")
                    raise ReadError(problem, int(line))
                row[key] = value
    is_wind = options.speed or any(meaning(name).quantity == "speed" for name in names.values())
    title = None if is_wind else titled(table.preamble).quantity
    if title == "gust" and "k" not in names:
        raise NoWind(MAXIMA, 1)
    if not periods_by_station or title in ("other", "direction"):
        raise NoWind(message("table_without_speeds"), int(table.lines[0]) if len(table) else None)
    return [
        _dataset(station, periods, names, table, options, heights.get(station))
        for station, periods in periods_by_station.items()
    ]


def _height(name: str) -> float | None:
    return meaning(name).height_m


def _find_statistics(names: list[str], options: ReaderOptions) -> dict[str, int]:
    """Find each statistic's index, all at one height: the one asked for, or else the highest."""
    located: list[tuple[str, int]] = []
    subject = None
    for index, name in enumerate(names):
        quantity = meaning(name).quantity
        if quantity != "speed_std" and (quantity or OTHER_ELEMENT.search(spaced(name))):
            subject = quantity or "other"
        if options.speed and fold(name) == fold(options.speed):
            located.insert(0, ("mean_ms", index))
        # A bare σ is that of the column before it.
        elif (key := statistic(name)) and not (
            key == "std_ms" and meaning(name).weak and subject not in (None, "speed", "gust")
        ):
            located.append((key, index))
    heights = {_height(names[index]) or 0 for key, index in located if key in ("mean_ms", "c_ms")}
    wanted_height = options.height if options.height in heights else max(heights, default=0)
    if located and options.speed and fold(names[located[0][1]]) == fold(options.speed):
        wanted_height = _height(names[located[0][1]]) or 0
    at_height = [(key, index) for key, index in located if _height(names[index]) == wanted_height]
    if len(heights) > 1 and wanted_height:
        # Columns without a height of their own go with the last one that had one.
        at_height += [
            (key, index) for key, index in located if _height_before(names, index) == wanted_height
        ]
    else:
        at_height = [
            (key, index) for key, index in located if _height(names[index]) in (None, wanted_height)
        ]
    return dict(reversed(at_height))


def _height_before(names: list[str], index: int) -> float | None:
    return next(filter(None, map(_height, names[index::-1])), None)


def _split_mean_and_std(table: Table) -> Table:
    """Split cells such as 4.1 ± 2.0 into a column of means and a column of σ."""
    for index, name in enumerate(table.names):
        cells = table.columns[index]
        if statistic(name) == "mean_ms" and any("±" in cell for cell in examples(cells)):
            columns = list(table.columns)
            columns[index] = mapped(cells, lambda cell: cell.partition("±")[0])
            height_suffix = f" at {height:g} m" if (height := _height(name)) else ""
            std_column = {
                f"Wind speed SD{height_suffix}": mapped(cells, lambda cell: cell.partition("±")[2])
            }
            table = replace(table, columns=columns).with_columns(std_column)
    return table


def _at_one_height(
    table: Table, roles: list[str | None], options: ReaderOptions
) -> tuple[Table, dict[str, float]]:
    """If a column gives heights, keep each station's rows at the one asked for, or its highest."""
    if "sensor_height" not in roles:
        return table, {}
    height_index = roles.index("sensor_height")
    unit = "ft" if re.search(r"\b(?:ft|feet)\b", spaced(table.names[height_index])) else "m"
    cells = filled_down(table, [height_index]).columns[height_index].to_pylist()
    heights = [find_height(f"{fold(cell)} {unit}") or 0 for cell in cells]
    station_index = next((roles.index(role) for role in ("station", "name") if role in roles), None)
    stations = [
        table.row(row)[station_index] if station_index is not None else ""
        for row in range(len(table))
    ]
    chosen: dict[str, float] = {}
    for _, height, station in sorted(
        (height == options.height, height, station)
        for height, station in zip(heights, stations, strict=True)
    ):
        chosen[station] = height
    rows = [chosen[station] == height for height, station in zip(heights, stations, strict=True)]
    return table.take(np.flatnonzero(rows)), chosen


def _dataset(
    station: str,
    periods: dict[tuple[str, str], dict[str, Any]],
    names: dict[str, str],
    table: Table,
    options: ReaderOptions,
    height: float | None,
) -> Dataset:
    title = stated_wind(table)
    headers = [units.find_unit(spaced(name)) for name in names.values()]
    unit = next((unit for unit, _ in headers if units.fits(unit, "speed")), None)
    unit = options.unit or unit or title.unit
    height = height or next(filter(None, map(_height, names.values())), None)
    height = options.height or height or title.height_m
    notices = [
        notice(f"{detail}_assumed")
        for detail, known in (("unit", unit), ("height", height))
        if not known
    ]
    factor = units.SPEEDS.get(units.base(unit), 1.0) / (
        10 if unit != units.base(unit) and unit else 1
    )
    rows = []
    for (year, label), statistics in periods.items():
        line = statistics.pop("line")
        if (period := _period(year, label)) is None:
            continue
        statistics = {
            key: value * (1 if key == "k" else factor) for key, value in statistics.items()
        }
        try:
            rows.append(SummaryRow(**period, **statistics))
        except ValidationError as error:
            raise ReadError(explain(error), line) from None
    try:
        summary = WindSummary(height_m=height or ASSUMED_HEIGHT_M, rows=rows)
    except ValidationError as error:
        raise ReadError(explain(error), int(table.lines[0])) from None
    return Dataset(
        Site(id=station or None),
        [],
        summary,
        notices,
        Provenance(unit_assumed=not unit, height_assumed=not height),
    )


def _period(year: str, label: str) -> dict[str, Any] | None:
    """Parse a row's period. Return None for a row that only sums up the years above it."""
    period: dict[str, Any] = {}
    if year:
        if not re.fullmatch(r"\d{4}", year):
            return None
        period["year"] = int(year)
    text = fold(label)
    if re.fullmatch(r"\d{4}", text):
        return {"year": int(text)}
    if month := date_cells.month_named(text) or number(text):
        return period | {"month": int(month) if month == int(month) else 0}
    if re.search(r"total|sum|somme|max|min|std|مجموع", text) and "summer" not in text:
        return None
    if (
        not text
        or date_cells.SUMMARY_WORDS.search(text)
        or re.fullmatch("year|annee|all|السنه", text)
    ):
        return period
    ends = [
        named_month
        for word in re.findall(r"[^\W\d]+", text)
        if (named_month := date_cells.month_named(word))
    ]
    if len(ends) == 2:
        period["months"] = [
            (ends[0] + step - 1) % 12 + 1 for step in range((ends[1] - ends[0]) % 12 + 1)
        ]
    name = re.sub(r"(?i)\(.*|\b(?:season|saison)\b", "", label).strip()
    return period | {"season": name or label}
