"""Lay out a farm's turbines, in metres east and north of its site."""

import numpy as np

from windcalc.arrays import Floats

MAX_TURBINES = 200
MIN_SPACING_D = 3
ACROSS_D, BETWEEN_ROWS_D = 4, 8


def in_rows(
    count: int, rows: int, direction_deg: float, across_m: float, between_m: float
) -> Floats:
    """Return staggered rows that stand across a wind from this direction, around the site."""
    row, place = np.divmod(np.arange(count), -(-count // rows))
    across, downwind = (place + row % 2 / 2) * across_m, row * between_m
    sin, cos = np.sin(np.radians(direction_deg)), np.cos(np.radians(direction_deg))
    positions = np.column_stack([across * cos - downwind * sin, -across * sin - downwind * cos])
    return np.asarray(positions - positions.mean(axis=0))


def closest_pair(positions: Floats) -> tuple[int, int, float]:
    """Return the numbers, from 1, of the two turbines that are nearest, and their distance."""
    apart = np.linalg.norm(positions[:, None] - positions, axis=-1)
    np.fill_diagonal(apart, np.inf)
    first, second = divmod(int(apart.argmin()), len(positions))
    return first + 1, second + 1, float(apart.min())
