"""The numbers in a column of cells: figures, words for calm, compass points and missing marks."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windcalc.arrays import Floats, Mask
from windcalc.io.parsing import units
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Cells, unique_cells
from windcalc.io.tables.text import fold

_MISSING = re.compile(
    r"[-–—_/*.?x# ]*|m|mm|mq|nan|-?inf|n/?a|n\.a\.?|n/?d|nil|null|none|miss(?:ing)?|manquante?"
    r"|no ?data|err(?:or)?|#.*[!?a]|var|vrb|variable|مفقود|لا يوجد|غير متوفر|متغيره?"
)
_CALM = re.compile(r"c|calm[ea]?|clm|هاديه?|هاده?|ساكنه?|سكون|هدوء")
_ACCOUNTANTS = re.compile(r"\( ?([\d.,]+) ?\)|([\d.,]+)-")  # negatives, as (5.2) or 5.2-
_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()
_POINT_WORDS = (
    ("north|nord|(?:ال)?شمال(?:يه?)?|\\bش\\b", "n"),
    ("south|sud|(?:ال)?جنوب(?:يه?)?|\\bج\\b", "s"),
    ("west|ouest|o|(?:ال)?غرب(?:يه?)?|\\bغ\\b", "w"),
    ("east|est|(?:ال)?شرق(?:يه?)?|\\bق\\b", "e"),
    (r"[\s.-]", ""),
)


@dataclass(frozen=True)
class Numbers:
    """This holds the numbers that were read from a column, and which cells were unreadable."""

    values: Floats  # NaN where missing or unreadable
    unreadable: Mask
    unit: str | None = None  # where the cells carry it: "12 km/h"


def compass_degrees(folded: str) -> float | None:
    """Convert a compass point, such as "nne" or "sud-ouest", to degrees, or return None."""
    for words, letter in _POINT_WORDS:
        folded = re.sub(words, letter, folded)
    return _POINTS.index(folded) * 22.5 if folded in _POINTS else None


def is_value(cell: str) -> bool:
    """Return whether a cell could be a measured value, or the mark of a missing one."""
    text = fold(cell[:40])
    if _MISSING.fullmatch(text) or _CALM.fullmatch(text) or text in _POINTS:
        return True
    return number(text.partition("±")[0]) is not None


def read_numbers(cells: Cells, quantity: str) -> Numbers:
    """Read a column of a quantity as numbers, including words for calm and compass points."""
    if (values := _plain_numbers(cells)) is not None:
        return Numbers(values, np.zeros(len(values), bool))
    texts, text_index = unique_cells(cells)
    parsed = [_parse_cell(text, quantity) for text in texts]
    # The column's unit is that of most of its numbers, and a cell in another one is not read.
    counts: Counter[str | None] = Counter()
    for (value, cell_unit), count in zip(parsed, np.bincount(text_index), strict=True):
        counts[cell_unit] += count if value and not np.isnan(value) else 0
    unit = counts.most_common(1)[0][0]
    accepted = [value if cell_unit in (None, unit) else None for value, cell_unit in parsed]
    values = np.array([np.nan if value is None else value for value in accepted], float)
    return Numbers(
        values[text_index], np.array([value is None for value in accepted], bool)[text_index], unit
    )


def _plain_numbers(cells: Cells) -> Floats | None:
    try:
        numbers = pc.cast(cells, pa.float64())
    except pa.ArrowInvalid:
        cells = pc.replace_substring(pc.utf8_trim_whitespace(cells), ",", ".")
        try:
            numbers = pc.cast(pc.if_else(pc.equal(cells, ""), "nan", cells), pa.float64())
        except pa.ArrowInvalid:
            return None
    values = numbers.to_numpy()
    return np.where(np.isfinite(values), values, np.nan)


def _parse_cell(cell: str, quantity: str) -> tuple[float | None, str | None]:
    if (value := number(cell)) is not None:
        return value, None
    text = fold(cell[:60])
    if (match := _ACCOUNTANTS.fullmatch(text)) and (value := number(match[1] or match[2])):
        return -value, None
    if _MISSING.fullmatch(text):
        return np.nan, None
    if _CALM.fullmatch(text):
        return (0.0 if quantity in ("speed", "gust") else np.nan), None
    if quantity == "direction" and (degrees := compass_degrees(text)) is not None:
        return degrees, None
    unit, rest = units.find_unit(text)
    if units.fits(unit, quantity) and (value := number(rest)) is not None:
        return value, unit
    return None, None
