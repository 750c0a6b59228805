"""Decide which columns, or which elements of long rows, are series, and of what."""

import re
from dataclasses import dataclass, replace

import numpy as np

from windcalc.arrays import Mask
from windcalc.io.errors import ReadError, quoted
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing import reshape, units
from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.metadata import OTHER_ELEMENT, titled
from windcalc.io.parsing.vocabulary import SPEED_LIKE, Meaning, find_height, meaning, role, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, Table, examples, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import Notice, notice

ASSUMED_HEIGHT_M = 10.0
AT_ANEMOMETER = (*SPEED_LIKE, "turbulence_intensity")
MAXIMA = message("table_of_maxima")


class NoWind(ReadError):
    """This table, sheet or member holds no wind; another one of the file may."""


@dataclass(frozen=True)
class Source:
    """The cells of one series-to-be. `rows` picks its element out of long rows."""

    name: str
    meaning: Meaning
    cells: Cells
    rows: Mask | None = None
    height_assumed: bool = False


def roles_of(names: list[str], form: Format) -> list[str | None]:
    roles = [role(form.describe(name) or name) for name in names]
    folded = [fold(name) for name in names]
    for place, name in enumerate(folded):
        earlier = roles[:place]
        if name == "h" and earlier[-1:] == ["stamp"] and "hour" not in earlier:
            continue
        if name == "mm" and "month" in earlier:
            roles[place] = "minute"
        elif name == "dd" and "month" in roles and "day" not in earlier and "day" not in roles:
            roles[place] = "day"
        elif (name in ("min", "mn") and "hour" not in earlier[-1:]) or (
            name in ("hr", "h") and {"hour", "stamp"} & set(earlier) and "date" not in folded
        ):
            roles[place] = None
    return roles


def has_wind(names: list[str], form: Format, options: ReaderOptions) -> bool:
    """Whether a header is worth reading on from."""
    if options.speed and _named(names, options.speed) is not None:
        return True
    if any(name in options.columns for name in names) or "value" in roles_of(names, form):
        return True
    return any(form.meaning(name).quantity in ("speed", "east") for name in names)


def no_wind(names: list[str], line: int | None) -> NoWind:
    listed = ", ".join(quoted(name) for name in [name for name in names if name][:12])
    return NoWind(
        message("no_speed_column", columns=listed),
        line,
        "speed",
    )


def sources(
    table: Table,
    roles: list[str | None],
    form: Format,
    options: ReaderOptions,
    notices: list[Notice],
) -> list[Source]:
    title = form.wind(table) if form.wind else titled(table.preamble)
    found = [
        Source(
            name or f"column {place + 1}", Meaning() if roles[place] else form.meaning(name), cells
        )
        for place, (name, cells) in enumerate(zip(table.names, table.columns, strict=True))
    ]
    if "value" in roles and not any(
        s.meaning.quantity == "speed" and not s.meaning.weak for s in found
    ):
        found = _elements(table, roles, form, title, options, notices)
    if "unit" in roles and "element" not in roles:
        title = replace(title, unit=_unit_in_column(table, roles.index("unit")) or title.unit)
    names = [source.name for source in found]
    found = _chosen(_numbered(_without_lone_components(found)), options)
    plain = any(s.meaning.quantity == "speed" and not s.meaning.weak for s in found)
    found = [
        source
        for source in found
        if source.meaning.quantity
        and not (plain and source.meaning.weak and source.meaning.quantity == "speed")
    ]
    if not any(source.meaning.quantity in ("speed", "east") for source in found):
        raise no_wind(names, max(1, int(table.lines[0]) - 1) if len(table) else None)
    return _with_heights(_with_units(found, form, title, options, notices), title, options)


def _unit_in_column(table: Table, place: int) -> str | None:
    texts = unique_cells(table.columns[place])[0]
    found = {units.find_unit(fold(text))[0] for text in texts[:100]}
    found = {unit for unit in found if units.fits(unit, "speed")}
    return found.pop() if len(found) == 1 else None


def _without_lone_components(found: list[Source]) -> list[Source]:
    """With no v beside it, u2 is the agronomists' wind speed at 2 m."""
    if any(source.meaning.quantity == "north" for source in found):
        return found
    for place, source in enumerate(found):
        if source.meaning.quantity == "east":
            speed = Meaning("speed", source.meaning.unit, 2, weak=True)
            at_two = re.match(r"u ?2(?!\d)", spaced(source.name))
            found[place] = replace(source, meaning=speed if at_two else Meaning())
    return found


def _elements(
    table: Table,
    roles: list[str | None],
    form: Format,
    title: Meaning,
    options: ReaderOptions,
    notices: list[Notice],
) -> list[Source]:
    value = roles.index("value")
    cells, own = table.columns[value], meaning(table.names[value])
    place = _element_column(table, roles)
    if place is None:
        if title.quantity in ("other", "direction") and not options.speed:
            raise NoWind(message("table_not_of_wind"), 1, "speed")
        if title.quantity == "gust" and not options.speed:
            raise NoWind(MAXIMA, 1, "speed")
        if not title.quantity and not own.unit and not options.speed:
            notices.append(notice("quantity_assumed", column=quoted(table.names[value])))
        return [Source(table.names[value], replace(own, quantity="speed", weak=False), cells)]
    parts = [place, *(roles.index(r) for r in ("unit", "sensor_height") if r in roles)]
    table = reshape.filled_down(table, parts)
    texts, which = zip(*(unique_cells(table.columns[part]) for part in parts), strict=True)
    kinds, kind = np.unique(np.column_stack(which), axis=0, return_inverse=True)
    if len(kinds) > 1000:
        raise ReadError(message("too_many_elements", column=quoted(table.names[place])))
    found = []
    for index, picks in enumerate(kinds):
        name, *details = (each[pick] for each, pick in zip(texts, picks, strict=True))
        details = [f"{text} m" if number(text) else text for text in details]
        sense = meaning(" ".join([form.describe(name) or name, *(f"({text})" for text in details)]))
        if own.unit and not sense.unit and units.fits(own.unit, sense.quantity or ""):
            sense = replace(sense, unit=own.unit)
        found.append(Source(name, sense, cells, kind.ravel() == index))
    return found


def _element_column(table: Table, roles: list[str | None]) -> int | None:
    if "element" in roles:
        return roles.index("element")
    for place, column in enumerate(table.columns):
        if not roles[place] and any(meaning(c).quantity == "speed" for c in examples(column)):
            return place
    for place, column in enumerate(table.columns):
        labels = [] if roles[place] else examples(column)
        if labels and all(OTHER_ELEMENT.search(spaced(label)) for label in labels):
            return place
    return None


def _numbered(found: list[Source]) -> list[Source]:
    """Give columns that share a name one each."""
    seen: dict[str, int] = {}
    for place, source in enumerate(found):
        name = source.name[:190]
        seen[name] = seen.get(name, 0) + 1
        found[place] = replace(source, name=name if seen[name] == 1 else f"{name} #{seen[name]}")
    return found


def _named(names: list[str], wanted: str) -> int | None:
    """A column by its name in any case, by its name without the unit, or by its number."""
    folded, wanted = [fold(name) for name in names], fold(wanted)
    if wanted in folded:
        return folded.index(wanted)
    starts = [p for p, name in enumerate(folded) if re.match(rf"{re.escape(wanted)}\W", name)]
    if len(starts) == 1:
        return starts[0]
    return int(wanted) - 1 if wanted.isdecimal() and 0 < int(wanted[:6]) <= len(names) else None


def _chosen(found: list[Source], options: ReaderOptions) -> list[Source]:
    """Apply the user's word. A column named as the speed or the direction is the only one."""

    def mean(place: int, quantity: str | None, height_m: float | None = None) -> None:
        source = found[place]
        was = source.meaning if source.meaning.quantity else _details(source.name)
        unit = (
            was.unit if units.fits(was.unit, quantity or "") or was.unit == units.TENTHS else None
        )
        found[place] = replace(source, meaning=Meaning(quantity, unit, height_m or was.height_m))

    for place, source in enumerate(found):
        if choice := options.columns.get(source.name):
            quantity = choice.quantity or source.meaning.quantity
            mean(place, None if quantity == "ignore" else quantity, choice.height_m)
    names = [source.name for source in found]
    for quantity, wanted in (("speed", options.speed), ("direction", options.direction)):
        if wanted:
            if (named := _named(names, wanted)) is None:
                listed = ", ".join(map(quoted, names[:30]))
                problem = message("unknown_column", column=quoted(wanted), columns=listed)
                raise NoWind(problem, asks=quantity)
            for place, source in enumerate(found):
                if place != named and source.meaning.quantity in (quantity, "east", "north"):
                    mean(place, None)
            mean(named, quantity)
    return found


def _details(name: str) -> Meaning:
    unit, rest = units.find_unit(spaced(name))
    return Meaning(None, unit, find_height(rest))


def _with_units(
    found: list[Source], form: Format, title: Meaning, options: ReaderOptions, notices: list[Notice]
) -> list[Source]:
    """A speed's unit: the user's, its header's, that of its fellows, or the title's."""
    stated = {s.meaning.unit for s in found if s.meaning.quantity in SPEED_LIKE}
    stated -= {None, units.TENTHS}
    common = stated.pop() if len(stated) == 1 else title.unit
    for place, source in enumerate(found):
        if source.meaning.quantity not in SPEED_LIKE:
            continue
        unit = source.meaning.unit or common
        if options.unit:
            if units.base(unit) not in ("", options.unit) and source.meaning.quantity == "speed":
                notices.append(notice("unit_overruled", stated=unit or "", unit=options.unit))
            unit = (units.TENTHS if (unit or "").startswith(units.TENTHS) else "") + options.unit
        elif not unit and form.asks_unit:
            raise ReadError(
                message("unit_required", format=form.name, hint=form.asks_unit),
                asks="unit",
            )
        found[place] = replace(source, meaning=replace(source.meaning, unit=unit))
    return found


def _with_heights(found: list[Source], title: Meaning, options: ReaderOptions) -> list[Source]:
    speeds = [s for s in found if s.meaning.quantity in ("speed", "east")]
    stated = {s.meaning.height_m for s in speeds} - {None}
    if options.height and len(stated) > 1 and all(s.meaning.height_m for s in speeds):
        raise ReadError(
            message("several_heights"),
            asks="height",
        )
    for place, source in enumerate(found):
        sense = source.meaning
        if sense.quantity not in (*AT_ANEMOMETER, "direction"):
            continue
        height, assumed = sense.height_m, False
        if options.height and (height is None or stated == {height}):
            height = options.height
        elif height is None and not stated:
            height, assumed = title.height_m or ASSUMED_HEIGHT_M, not title.height_m
        elif height is None and len(speeds) == 1:
            height = next(iter(stated))
        found[place] = replace(
            source, meaning=replace(sense, height_m=height), height_assumed=assumed
        )
    return found
