"""Hold what a column's name says against what its values show."""

import re
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from windcalc.arrays import Floats
from windcalc.data.quantities import QUANTITIES
from windcalc.io.errors import ReadError, quoted
from windcalc.io.parsing.columns import Source
from windcalc.messages import Message, message
from windcalc.notices import Notice, notice

MIN_CONSTANT_RECORDS = 12
MAX_SAMPLE = 5000
# A constant within these may have been typed in as an assumption.
USUAL_AIR = {"temperature": (5, 45), "pressure": (550, 1050), "humidity": (5, 100)}
MIN_DIRECTION_SPAN_DEG = 180
MAX_NEGATIVE_SHARE = 0.1
# Anemometers at one height agree better than this, as a ratio of their means.
MAX_TWIN_RATIO = 1.15


@dataclass
class SeriesColumn:
    """This holds the values of one source in the standard unit. `unit` is the file's unit."""

    source: Source
    values: Floats
    unit: str

    @property
    def quantity(self) -> str:
        return self.source.meaning.quantity or ""

    @property
    def sample(self) -> Floats:
        """Return some thousands of its values, from all along the column."""
        present = self.values[~np.isnan(self.values)]
        return present[:: len(present) // MAX_SAMPLE + 1]


def believable(columns: list[SeriesColumn], notices: list[Notice]) -> list[SeriesColumn]:
    """Return the columns whose values bear out their names, and say why the others are left out."""
    kept = []
    for column in columns:
        name = quoted(column.source.name)
        if column.quantity == "speed" and _is_signed(column.sample):
            raise ReadError(message("speeds_signed", column=name), asks="speed")
        if reason := None if column.source.chosen else _objection(column, columns):
            notices.append(notice("column_left_out", column=name, reason=reason))
            continue
        if column.quantity in USUAL_AIR and _is_constant(column):
            notices.append(notice("column_constant", column=name))
        kept.append(column)
    return kept


def _is_signed(speeds: Floats) -> bool:
    negative = speeds[speeds < -0.5]
    return len(negative) > MAX_NEGATIVE_SHARE * len(speeds) and len(np.unique(negative)) > 2


def _is_constant(column: SeriesColumn) -> bool:
    count = np.count_nonzero(~np.isnan(column.values))
    is_flat = np.nanmin(column.values) == np.nanmax(column.values)
    return bool(count >= MIN_CONSTANT_RECORDS and is_flat)


def _objection(column: SeriesColumn, columns: list[SeriesColumn]) -> Message | None:
    """Why the column cannot be what its name says. A faulty anemometer is for quality control."""
    quantity, sample, meaning = column.quantity, column.sample, column.source.meaning
    if quantity not in (*USUAL_AIR, "direction"):
        return None
    low, high = QUANTITIES[quantity].possible
    if not low <= np.median(sample) <= high:
        return message("values_impossible", median=float(f"{np.median(sample):.4g}"))
    if quantity == "direction":
        if meaning.weak and (sample.min() < 0 or np.ptp(sample) < MIN_DIRECTION_SPAN_DEG):
            return message("no_directions")
        return message("never_changes") if _is_constant(column) and not sample[0] else None
    if not _is_constant(column):
        return None
    low, high = USUAL_AIR[quantity]
    has_rival = any(other.quantity == quantity and not _is_constant(other) for other in columns)
    is_assumption = low <= sample[0] <= high and not has_rival
    return None if is_assumption else message("never_changes")


def ask_between_rivals(columns: list[SeriesColumn]) -> None:
    """Raise a `ReadError` if two speeds differ, and nothing in the file says which to assess.

    They may be two heights, two stations, or a mean and a maximum.
    """
    speeds = [
        column
        for column in columns
        if column.quantity == "speed" and column.source.height_assumed and not _is_constant(column)
    ]
    if any(column.source.chosen for column in speeds):
        return
    for first, second in combinations(speeds[:30], 2):
        both = ~np.isnan(first.values + second.values)
        if not both.any() or _are_booms(first.source.name, second.source.name):
            continue
        low, high = sorted(column.values[both].mean() for column in (first, second))
        if high > MAX_TWIN_RATIO * low:
            choices = {
                c.source.name: f"{quoted(c.source.name)} ({c.sample.mean():.1f} m/s)"
                for c in speeds
            }
            problem = message("speeds_disagree", columns=", ".join(list(choices.values())[:12]))
            raise ReadError(problem, asks="speed", choices=choices)


def _are_booms(first: str, second: str) -> bool:
    """Whether two names differ only in the letter of a boom, as in WS_A and WS_B."""
    stems = {re.sub(r"(?<![A-Za-z])[ABNSEW](?![A-Za-z])", "", name) for name in (first, second)}
    return len(stems) == 1
