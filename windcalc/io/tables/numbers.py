"""Numbers as people and spreadsheets write them."""

import math
import re

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"([+-]?\d{1,3}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)


def number(cell: str) -> float | None:
    """Parse a cell as a number, or return None if it is not one.

    It may have a decimal point or comma, with or without grouped thousands. A lone comma is
    decimal.
    """
    cell = cell.strip().removeprefix("'")
    if cell.startswith('="'):
        cell = cell[1:].strip('"')
    if _PLAIN.fullmatch(plain := cell.replace(",", ".")):
        return value if math.isfinite(value := float(plain)) else None
    if len(cell) < 30 and (match := _GROUPED.fullmatch(cell)) and (match[3] or match[2] != "."):
        return float(f"{match[1].replace(match[2], '')}.{match[3] or 0}")
    return None
