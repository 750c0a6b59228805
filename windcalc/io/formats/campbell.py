"""Campbell Scientific's TOA5 tables.

The outputs of the WindVector instruction are as the CRBasic help gives them under OutputOpt.
"""

import re
from itertools import pairwise

import numpy as np

from windcalc.data.dataset import Site
from windcalc.io.parsing import units
from windcalc.io.parsing.file_format import (
    Format,
    blanked,
    cell,
    first_row,
    rows_where,
    stated,
)
from windcalc.io.parsing.header import Header
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import meaning, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table

_WIND_VECTOR = re.compile(r"(?i)(.*wvc)(?:\(([1-4])\))?")
# By the number of outputs: options 3, 1, 0 and 2. Option 4 has two outputs as well.
_OUTPUTS = {
    1: ("direction",),
    2: ("speed", "direction"),
    3: ("speed", "direction", "spread"),
    4: ("speed", "resultant", "direction", "spread"),
}
_OPTION_4 = ("direction", "spread")
MAX_USUAL_SPEED = 30


def _toa5_header(rows: list[Row]) -> Header | None:
    """Read the rows of names, units and kinds of processing. The logger's own line may be gone."""
    top = first_row(rows, lambda row: row[0].upper() == "TOA5")
    below = [i for i in range(0 if top is None else top + 1, len(rows)) if any(rows[i])][:4]
    if len(below) < 4:
        return None
    written, names = rows[below[0]], []
    for column, name in enumerate(written):
        unit, kind = (cell(rows[index], column) for index in below[1:3])
        marked = kind.lower() in ("max", "min", "std", "tmx", "tmn") or (
            kind.lower() in ("smp", "tot") and meaning(name).quantity == "speed"
        )
        if marked and kind.lower() not in name.lower():
            name = f"{name} {kind}"
        name = f"{name} ({unit})" if unit else name
        if vector := _WIND_VECTOR.fullmatch(written[column]):
            first = column - int(vector[2] or 1) + 1
            count = max(1, sum(other.startswith(f"{vector[1]}(") for other in written))
            values = [number(cell(row, max(first, 0))) or 0 for row in rows[below[3] :]]
            outputs = _outputs(count, cell(rows[below[1]], max(first, 0)), values)
            name = _output_name(cell(list(outputs), column - first), name, vector[1], unit)
        names.append(name)
    return Header(names, below[0], below[3])


def _outputs(count: int, first_unit: str, first_values: list[float]) -> tuple[str, ...]:
    """All outputs bear the speed's name, and often its unit, so the values must tell option 4."""
    is_direction = "deg" in first_unit.lower() or np.median(first_values) > MAX_USUAL_SPEED
    return _OPTION_4 if count == 2 and is_direction else _OUTPUTS.get(count, ())


def _output_name(output: str, name: str, stem: str, unit: str) -> str:
    sensor = " ".join(units.find_unit(spaced(stem))[1].split())
    if output == "speed":  # a sonic's is named after its eastward component
        return name if meaning(name).quantity == "speed" else f"Wind speed WVc ({unit})"
    if output == "direction":
        return f"Direction of {sensor if meaning(f'direction {sensor}').quantity else 'wind'} (°)"
    return "Direction SD" if output == "spread" else ""


def _without_failed_vanes(table: Table) -> Table:
    """WindVector stores 0 for the direction and for its σ where the vane gave no value."""
    for vane, spread in pairwise(table.names):
        if meaning(vane).quantity == "direction" and re.search(r"(?i)dir.*[ _]sd", spread):
            zeros = [
                rows_where(table, name, lambda text: number(text) == 0) for name in (vane, spread)
            ]
            table = blanked(table, vane, zeros[0] & zeros[1])
    return table


TOA5 = Format(
    "toa5",
    "Campbell TOA5",
    r"(?m)^toa5 |\Atimestamp record .*\nts rn\b",
    header=_toa5_header,
    prepare=_without_failed_vanes,
    convention=lambda table: Convention(ending=True, days_ending=True),
    site=lambda table: Site(
        name=next((cell(row, 1) for row in table.preamble if cell(row, 0).upper() == "TOA5"), None)
    ),
    wind=stated(),
)
