"""Campbell Scientific's TOA5 tables."""

import re

from windcalc.data.dataset import Site
from windcalc.io.parsing import units
from windcalc.io.parsing.file_format import Format, cell, first_row, stated
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import meaning, spaced
from windcalc.io.tables.table import Row


def _toa5_header(rows: list[Row]) -> Header | None:
    """Read the rows of names, units and kinds of processing that follow the logger's own line."""
    top = first_row(rows, lambda row: row[0].upper() == "TOA5")
    below = [index for index in range((top or 0) + 1, len(rows)) if any(rows[index])][:4]
    if top is None or len(below) < 4:
        return None
    names = []
    for column, name in enumerate(rows[below[0]]):
        unit, kind = (cell(rows[index], column) for index in below[1:3])
        marked = kind.lower() in ("max", "min", "std", "tmx", "tmn") or (
            kind.lower() == "smp" and meaning(name).quantity == "speed"
        )
        if marked and kind.lower() not in name.lower():
            name = f"{name} {kind}"
        if (part := re.fullmatch(r"(?i)(.*wvc)\(([2-4])\)", name)) is not None:
            names.append(_wind_vector_name(part[1], int(part[2]), rows[below[0]]))
            continue
        names.append(f"{name} ({unit})" if unit else name)
    return Header(names, below[0], below[3])


def _wind_vector_name(stem: str, number: int, names: Row) -> str:
    """Name an output of WindVector, whose outputs all bear the speed's name and unit.

    They are speed, direction and its σ; with a fourth, the resultant speed comes second.
    """
    if number != (3 if f"{stem}(4)" in names else 2):
        return ""
    return f"Direction of {' '.join(units.find_unit(spaced(stem))[1].split())} (°)"


TOA5 = Format(
    "toa5",
    "Campbell TOA5",
    r"(?m)^toa5 ",
    header=_toa5_header,
    convention=lambda table: Convention(ending=True, days_ending=True),
    site=lambda table: Site(
        name=next((cell(row, 1) for row in table.preamble if cell(row, 0).upper() == "TOA5"), None)
    ),
    wind=stated(),
)
