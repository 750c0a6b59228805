"""Decide which columns, or which elements of long rows, are series, and of what."""

import re
from dataclasses import dataclass, replace

import numpy as np

from windcalc.arrays import Floats, Mask
from windcalc.io.errors import NoWind, ReadError, as_choices, quoted
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing import reshape, units
from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.metadata import OTHER_ELEMENT, stated_wind
from windcalc.io.parsing.roles import roles_of
from windcalc.io.parsing.vocabulary import SPEED_LIKE, Meaning, find_height, meaning, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Table, examples, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import Notice, notice

ASSUMED_HEIGHT_M = 10.0
MAX_HEIGHTS = 60
AT_ANEMOMETER = (*SPEED_LIKE, "turbulence_intensity")
MAXIMA = message("table_of_maxima")


@dataclass(frozen=True)
class Source:
    """A source holds the cells that become one series. `rows` picks its element from long rows.

    `chosen` is whether the user said what it holds.
    """

    name: str
    meaning: Meaning
    cells: Cells
    rows: Mask | None = None
    height_assumed: bool = False
    chosen: bool = False
    factors: Floats | None = None  # that bring each row to the unit


def has_wind(names: list[str], file_format: Format, options: ReaderOptions) -> bool:
    """Return whether a header may have wind under it, so that its table is worth reading."""
    if options.speed and _find_column(names, options.speed) is not None:
        return True
    if any(name in options.columns for name in names) or "value" in roles_of(names, file_format):
        return True
    return any(file_format.meaning(name).quantity in ("speed", "east") for name in names)


def no_wind(names: list[str], line: int | None) -> NoWind:
    """Make the error for a table without a speed column. It lists the columns that it has."""
    listed = ", ".join(quoted(name) for name in [name for name in names if name][:12])
    return NoWind(
        message("no_speed_column", columns=listed),
        line,
        "speed",
        as_choices(names),
    )


def sources(
    table: Table,
    roles: list[str | None],
    file_format: Format,
    options: ReaderOptions,
    notices: list[Notice],
) -> list[Source]:
    """Return the sources of a table's series, with their quantities, units and heights.

    `NoWind` is raised if there is no wind speed or wind component among them.
    """
    title = file_format.wind(table) if file_format.wind else stated_wind(table)
    candidates = [
        Source(
            name or f"column {index + 1}",
            Meaning() if roles[index] else file_format.meaning(name),
            cells,
        )
        for index, (name, cells) in enumerate(zip(table.names, table.columns, strict=True))
    ]
    if "value" in roles and not any(
        source.meaning.quantity == "speed" and not source.meaning.weak for source in candidates
    ):
        candidates = _element_sources(table, roles, file_format, title, options, notices)
    if "unit" in roles and "element" not in roles:
        candidates = _in_unit_of_rows(candidates, table.columns[roles.index("unit")])
    names = [source.name for source in candidates]
    candidates = _with_user_choices(
        _with_unique_names(_without_lone_components(candidates)), options
    )
    has_plain_speed = any(
        source.meaning.quantity == "speed" and not source.meaning.weak for source in candidates
    )
    candidates = [
        source
        for source in candidates
        if source.meaning.quantity
        and not (has_plain_speed and source.meaning.weak and source.meaning.quantity == "speed")
    ]
    if not any(source.meaning.quantity in ("speed", "east") for source in candidates):
        raise no_wind(names, max(1, int(table.lines[0]) - 1) if len(table) else None)
    if "sensor_height" in roles and "value" not in roles:
        candidates = _by_height_of_rows(candidates, table, roles)
    if not any(source.meaning.quantity == "speed" for source in candidates):
        _check_components_match(candidates)
    return _with_heights(
        _with_units(candidates, file_format, title, options, notices), title, options
    )


def _in_unit_of_rows(candidates: list[Source], unit_cells: Cells) -> list[Source]:
    """Bring speeds to the commonest of the units that a column gives for their rows."""
    texts, text_index = unique_cells(unit_cells)
    stated = [units.find_unit(fold(text[:40]))[0] for text in texts[:1000]]
    stated = [unit if units.fits(unit, "speed") else None for unit in stated]
    counts = np.bincount(text_index)[: len(stated)] * np.array([bool(unit) for unit in stated])
    if len(texts) > len(stated) or not (common := stated[int(counts.argmax())]):
        return candidates
    one = np.ones(1)
    factors = np.concatenate([units.convert(one, "speed", unit or common) for unit in stated])
    factors = factors[text_index] / units.convert(one, "speed", common)
    return [
        replace(source, meaning=replace(source.meaning, unit=common), factors=factors)
        if source.meaning.quantity in SPEED_LIKE and not source.meaning.unit
        else source
        for source in candidates
    ]


def _by_height_of_rows(
    candidates: list[Source], table: Table, roles: list[str | None]
) -> list[Source]:
    """Give the wind the height that a column states, with a series for each such height."""
    index = roles.index("sensor_height")
    name, (texts, text_index) = spaced(table.names[index]), unique_cells(table.columns[index])
    unit = "ft" if re.search(r"\b(?:ft|feet)\b", name) else "m"
    stated = [find_height(f"{fold(text)} {unit}") or 0 for text in texts[: MAX_HEIGHTS + 1]]
    heights = sorted(set(stated) - {0})
    if not heights or len(texts) > MAX_HEIGHTS:
        return candidates
    row_heights = np.array(stated)[text_index]
    # A bare "height" that stays the same for a station may be its elevation.
    has_stations = bool({"station", "name"} & set(roles))
    alternates = np.mean(np.diff(row_heights, prepend=row_heights[0]) != 0) > 0.1
    is_steady = len(heights) == 1 or (has_stations and not alternates)
    if re.match("height|hauteur", name) and is_steady and heights[-1] > ASSUMED_HEIGHT_M:
        return candidates
    by_height = []
    for source in candidates:
        if source.meaning.quantity not in (*AT_ANEMOMETER, "direction"):
            by_height.append(source)
            continue
        for height_m in heights:
            at_height = replace(source, meaning=replace(source.meaning, height_m=height_m))
            if len(heights) > 1:
                label = f"{source.name} {height_m:g} m"
                at_height = replace(at_height, name=label, rows=row_heights == height_m)
            by_height.append(at_height)
    return by_height


def _check_components_match(candidates: list[Source]) -> None:
    east, north = (
        {
            source.meaning.height_m: source.name
            for source in candidates
            if source.meaning.quantity == q
        }
        for q in ("east", "north")
    )
    if not east.keys() & north.keys():
        names = ", ".join(map(quoted, [*east.values(), *north.values()][:12]))
        raise NoWind(message("components_unmatched", columns=names))


def _without_lone_components(candidates: list[Source]) -> list[Source]:
    """Drop u components that have no v. A lone u2 is the agronomists' wind speed at 2 m."""
    if any(source.meaning.quantity == "north" for source in candidates):
        return candidates
    for index, source in enumerate(candidates):
        if source.meaning.quantity == "east":
            speed = Meaning("speed", source.meaning.unit, 2, weak=True)
            at_two = re.match(r"u ?2(?!\d)", spaced(source.name))
            candidates[index] = replace(source, meaning=speed if at_two else Meaning())
    return candidates


def _element_sources(
    table: Table,
    roles: list[str | None],
    file_format: Format,
    title: Meaning,
    options: ReaderOptions,
    notices: list[Notice],
) -> list[Source]:
    value_index = roles.index("value")
    cells, value_meaning = table.columns[value_index], meaning(table.names[value_index])
    element_index = _element_column(table, roles)
    if element_index is None:
        if title.quantity in ("other", "direction") and not options.speed:
            raise NoWind(message("table_not_of_wind"), 1, "speed")
        if title.quantity == "gust" and not options.speed:
            raise NoWind(MAXIMA, 1, "speed")
        if not title.quantity and not value_meaning.unit and not options.speed:
            notices.append(notice("quantity_assumed", column=quoted(table.names[value_index])))
        return [
            Source(
                table.names[value_index],
                replace(value_meaning, quantity="speed", weak=False),
                cells,
            )
        ]
    parts = [
        element_index,
        *(roles.index(detail) for detail in ("unit", "sensor_height") if detail in roles),
    ]
    table = reshape.filled_down(table, parts)
    texts, text_indices = zip(*(unique_cells(table.columns[part]) for part in parts), strict=True)
    kinds, kind_of_row = np.unique(np.column_stack(text_indices), axis=0, return_inverse=True)
    if len(kinds) > 1000:
        raise ReadError(message("too_many_elements", column=quoted(table.names[element_index])))
    elements = []
    for index, picks in enumerate(kinds):
        name, *details = (
            column_texts[pick] for column_texts, pick in zip(texts, picks, strict=True)
        )
        details = [f"{text} m" if number(text) else text for text in details]
        if not file_format.other_columns and not file_format.describe(name):
            continue
        element_meaning = meaning(
            " ".join([file_format.describe(name) or name, *(f"({text})" for text in details)])
        )
        if (
            value_meaning.unit
            and not element_meaning.unit
            and units.fits(value_meaning.unit, element_meaning.quantity or "")
        ):
            element_meaning = replace(element_meaning, unit=value_meaning.unit)
        elements.append(Source(name, element_meaning, cells, kind_of_row.ravel() == index))
    return elements


def _element_column(table: Table, roles: list[str | None]) -> int | None:
    if "element" in roles:
        return roles.index("element")
    for index, column in enumerate(table.columns):
        if not roles[index] and any(meaning(cell).quantity == "speed" for cell in examples(column)):
            return index
    for index, column in enumerate(table.columns):
        labels = [] if roles[index] else examples(column)
        if labels and all(OTHER_ELEMENT.search(spaced(label)) for label in labels):
            return index
    return None


def _with_unique_names(candidates: list[Source]) -> list[Source]:
    """Number the columns that share a name, so that every name is unique."""
    counts: dict[str, int] = {}
    for index, source in enumerate(candidates):
        name = source.name[:190]
        counts[name] = counts.get(name, 0) + 1
        candidates[index] = replace(
            source, name=name if counts[name] == 1 else f"{name} #{counts[name]}"
        )
    return candidates


def _find_column(names: list[str], wanted: str) -> int | None:
    """Find a column by its name in any case, by its name without the unit, or by its number."""
    folded, wanted = [fold(name) for name in names], fold(wanted)
    if wanted in folded:
        return folded.index(wanted)
    starts = [
        index for index, name in enumerate(folded) if re.match(rf"{re.escape(wanted)}\W", name)
    ]
    if len(starts) == 1:
        return starts[0]
    return int(wanted) - 1 if wanted.isdecimal() and 0 < int(wanted) <= len(names) else None


def _with_user_choices(candidates: list[Source], options: ReaderOptions) -> list[Source]:
    """Apply the user's choices. A column named as the speed or the direction is the only one."""

    def set_meaning(index: int, quantity: str | None, height_m: float | None = None) -> None:
        source = candidates[index]
        previous = source.meaning if source.meaning.quantity else _unit_and_height(source.name)
        unit = (
            previous.unit
            if units.fits(previous.unit, quantity or "")
            or previous.unit == units.TENTHS
            or previous.quantity == quantity
            else None
        )
        candidates[index] = replace(
            source, meaning=Meaning(quantity, unit, height_m or previous.height_m), chosen=True
        )

    for index, source in enumerate(candidates):
        if choice := options.columns.get(source.name):
            quantity = choice.quantity or source.meaning.quantity
            set_meaning(index, None if quantity == "ignore" else quantity, choice.height_m)
    names = [source.name for source in candidates]
    for quantity, wanted in (("speed", options.speed), ("direction", options.direction)):
        if wanted:
            if (chosen_index := _find_column(names, wanted)) is None:
                listed = ", ".join(map(quoted, names[:30]))
                problem = message("unknown_column", column=quoted(wanted), columns=listed)
                raise NoWind(problem, asks=quantity, choices=as_choices(names))
            for index, source in enumerate(candidates):
                if index != chosen_index and source.meaning.quantity in (quantity, "east", "north"):
                    set_meaning(index, None)
            set_meaning(chosen_index, quantity)
    return candidates


def _unit_and_height(name: str) -> Meaning:
    unit, rest = units.find_unit(spaced(name))
    return Meaning(None, unit, find_height(rest))


def _with_units(
    candidates: list[Source],
    file_format: Format,
    title: Meaning,
    options: ReaderOptions,
    notices: list[Notice],
) -> list[Source]:
    """Give each speed a unit: the user's, its header's, the other speeds', or the title's."""
    stated = {source.meaning.unit for source in candidates if source.meaning.quantity in SPEED_LIKE}
    stated -= {None, units.TENTHS}
    common = stated.pop() if len(stated) == 1 else title.unit
    for index, source in enumerate(candidates):
        if source.meaning.quantity not in SPEED_LIKE:
            continue
        unit = source.meaning.unit or common
        if options.unit:
            is_other = units.base(unit) not in ("", units.base(options.unit))
            if is_other and source.meaning.quantity == "speed":
                notices.append(notice("unit_overruled", stated=unit or "", unit=options.unit))
            in_tenths = any(text.startswith(units.TENTHS) for text in (unit or "", options.unit))
            unit = units.TENTHS * in_tenths + units.base(options.unit)
        elif not unit and file_format.asks_unit:
            raise ReadError(
                message("unit_required", format=file_format.name, hint=file_format.asks_unit),
                asks="unit",
            )
        candidates[index] = replace(source, meaning=replace(source.meaning, unit=unit))
    return candidates


def _with_heights(candidates: list[Source], title: Meaning, options: ReaderOptions) -> list[Source]:
    speeds = [speed for speed in candidates if speed.meaning.quantity in ("speed", "east")]
    stated = {speed.meaning.height_m for speed in speeds} - {None}
    if options.height and len(stated) > 1 and all(speed.meaning.height_m for speed in speeds):
        raise ReadError(
            message("several_heights"),
            asks="height",
        )
    for index, source in enumerate(candidates):
        source_meaning = source.meaning
        if source_meaning.quantity not in (*AT_ANEMOMETER, "direction"):
            continue
        height, assumed = source_meaning.height_m, False
        if options.height and (height is None or stated == {height}):
            height = options.height
        elif height is None and not stated:
            height, assumed = title.height_m or ASSUMED_HEIGHT_M, not title.height_m
        elif height is None and len(speeds) == 1:
            height = next(iter(stated))
        candidates[index] = replace(
            source, meaning=replace(source_meaning, height_m=height), height_assumed=assumed
        )
    return candidates
