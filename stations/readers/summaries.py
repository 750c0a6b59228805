"""Published tables: mean and σ, or k and c, for months, seasons or years."""

import re
from collections import defaultdict
from typing import Any

from pydantic import ValidationError

from stations.readers import dates, units
from stations.readers.columns import ASSUMED_HEIGHT_M, NoWind
from stations.readers.notices import notice
from stations.readers.options import ReaderOptions
from stations.readers.site import titled
from stations.readers.stamps import date_column
from stations.readers.values import is_value
from stations.readers.vocabulary import TIME_ROLES, find_height, meaning, spaced
from stations.record import Record, Site
from stations.summary import SummaryRow, WindSummary
from tabular.checked import explain
from tabular.errors import ReadError, quoted
from tabular.numbers import number
from tabular.table import Table, distinct
from tabular.text import fold

MOST_ROWS = 20_000
_STATISTICS = {
    "k": r"(?:weibull )?(?:k|shape(?: (?:parameter|factor))?(?: k)?|(?:facteur de )?forme(?: k)?)",
    "c_ms": r"(?:weibull )?(?:[ca]|scale(?: (?:parameter|factor))?(?: c)?"
    r"|(?:facteur d.)?echelle(?: c)?)",
    "std_ms": r"s\.?d\.?|std\.? ?(?:dev)?|stdev|sigma|σ|standard deviation(?: σ)?"
    r"|ecart.type|الانحراف المعياري",
    "mean_ms": r"mean|average|avg|moyenne|v ?(?:m|mean|avg|moy)?|المتوسط|متوسط",
}


def statistic(name: str) -> str | None:
    _, text = units.find_unit(spaced(name)) if "/" in name or "(" in name else (None, spaced(name))
    text = re.sub(r"[(\[].*?[)\]]| (?:ms|kn|kmh|mph)$", " ", text).strip()
    for key, pattern in _STATISTICS.items():
        if re.fullmatch(pattern, text):
            return key
    return {"speed": "mean_ms", "speed_std": "std_ms"}.get(meaning(name).quantity or "")


def is_summary_header(names: list[str]) -> bool:
    found = set(map(statistic, names))
    return "mean_ms" in found or {"k", "c_ms"} <= found


def is_summary(table: Table, roles: list[str | None]) -> bool:
    """No days, and more than a run of monthly means: those are a time series."""
    if len(table) > MOST_ROWS or set(roles) & set(TIME_ROLES) - {"year", "month"}:
        return False
    if date_column(table, roles) is not None:
        return False
    labels = distinct(table.columns[roles.index("element")])[0] if "element" in roles else []
    found = set(map(statistic, [*table.names, *labels]))
    if "year" in roles and "month" in roles:
        return "std_ms" in found or "k" in found
    return bool({"year", "month", "period"} & set(roles)) or len(table) <= 20


def read_summary(table: Table, roles: list[str | None], options: ReaderOptions) -> list[Record]:
    """One record for each station that the table names."""
    figures: dict[str, dict[tuple[str, str], dict[str, Any]]] = defaultdict(dict)
    names: dict[str, str] = {}
    for index, line in enumerate(table.lines):
        cells = table.row(index)
        by_role = dict(zip(roles[::-1], cells[::-1], strict=True))
        label = by_role.get("month", by_role.get("period"))
        if label is None:
            label = cells[0] if not roles[0] and not statistic(table.names[0]) else ""
        long = [(by_role.get("element", "mean"), by_role["value"])] if "value" in by_role else []
        for name, cell in long or zip(table.names, cells, strict=True):
            key = (
                "mean_ms"
                if options.speed and fold(name) == fold(options.speed)
                else statistic(name)
            )
            if not key or names.setdefault(key, name) != name:
                continue
            value = number(cell)
            if value is None and not is_value(cell):
                raise ReadError(f"{quoted(cell)} under {quoted(name)} is not a number.", int(line))
            if value is not None and 0 <= value < 99:
                periods = figures[by_role.get("station", by_role.get("name", ""))]
                row = periods.setdefault((by_role.get("year", ""), label), {"line": int(line)})
                if key in row:
                    message = "This row repeats a period. Give each row its date, month or year."
                    raise ReadError(message, int(line))
                row[key] = value
    if not figures or titled(table.preamble).quantity == "other":
        raise NoWind("The table holds no wind speeds.", int(table.lines[0]) if len(table) else None)
    return [_record(site, periods, names, table, options) for site, periods in figures.items()]


def _record(
    station: str,
    periods: dict[tuple[str, str], dict[str, Any]],
    names: dict[str, str],
    table: Table,
    options: ReaderOptions,
) -> Record:
    title = titled(table.preamble)
    headers = [units.find_unit(spaced(name)) for name in names.values()]
    unit = next((unit for unit, _ in headers if units.fits(unit, "speed")), None)
    unit = options.unit or unit or title.unit
    height = next(filter(None, (find_height(rest) for _, rest in headers)), None)
    height = options.height or height or title.height_m
    notices = [
        notice(f"{what}_assumed")
        for what, known in (("unit", unit), ("height", height))
        if not known
    ]
    factor = units.SPEEDS.get(units.base(unit), 1.0) / (
        10 if unit != units.base(unit) and unit else 1
    )
    rows = []
    for (year, label), given in periods.items():
        line = given.pop("line")
        if (period := _period(year, label)) is None:
            continue
        given = {key: value * (1 if key == "k" else factor) for key, value in given.items()}
        try:
            rows.append(SummaryRow(**period, **given))
        except ValidationError as error:
            raise ReadError(explain(error), line) from None
    try:
        summary = WindSummary(height_m=height or ASSUMED_HEIGHT_M, rows=rows)
    except ValidationError as error:
        raise ReadError(explain(error), int(table.lines[0])) from None
    return Record(Site(id=station or None), [], summary, notices)


def _period(year: str, label: str) -> dict[str, Any] | None:
    """None for a row that only sums up the years above it."""
    period: dict[str, Any] = {}
    if year:
        if not re.fullmatch(r"\d{4}", year):
            return None
        period["year"] = int(year)
    text = fold(label)
    if re.fullmatch(r"\d{4}", text):
        return {"year": int(text)}
    if month := dates.month_named(text) or number(text):
        return period | {"month": int(month) if month == int(month) else 0}
    if re.search(r"total|sum|somme|max|min|std|مجموع", text) and "summer" not in text:
        return None
    if not text or dates.SUMMARY_WORDS.search(text) or re.fullmatch("year|annee|all|السنه", text):
        return period
    ends = [m for word in re.findall(r"[^\W\d]+", text) if (m := dates.month_named(word))]
    if len(ends) == 2:
        period["months"] = [(ends[0] + n - 1) % 12 + 1 for n in range((ends[1] - ends[0]) % 12 + 1)]
    name = re.sub(r"(?i)\(.*|\b(?:season|saison)\b", "", label).strip()
    return period | {"season": name or label}
