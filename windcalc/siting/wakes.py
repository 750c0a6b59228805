"""The wind that each turbine of a farm is left with, behind the others.

The model is Park2, after Rathmann and others, "Validation of the Revised WAsP Park Model". It was
not checked against the paper. Positions are metres east and north.
"""

from collections.abc import Callable

import numpy as np

from windcalc.arrays import Floats

WAKE_DECAY = 0.09  # on land


def generic_thrust(speeds: Floats) -> Floats:
    """Return the thrust coefficient of a producing turbine that has no curve: min(0.9, 7/v)."""
    return np.minimum(0.9, 7 / np.maximum(speeds, 1))


def separations(positions: Floats, directions: Floats) -> tuple[Floats, Floats]:
    """Return how far turbine i stands behind and beside turbine j, as [direction, i, j]."""
    sin, cos = (f(np.radians(directions))[:, None, None] for f in (np.sin, np.cos))
    east, north = (axis[:, None] - axis for axis in positions.T)
    return -east * sin - north * cos, np.abs(east * cos - north * sin)


def overlap(apart: Floats, rotor_radius: float, wake_radii: Floats) -> Floats:
    """Return the share of a rotor that is inside a wake, whose axis is `apart` from its own."""
    d, r, wake = np.maximum(apart, 1e-9), rotor_radius, wake_radii
    alpha = np.arccos(np.clip((d**2 + r**2 - wake**2) / (2 * d * r), -1, 1))
    beta = np.arccos(np.clip((d**2 + wake**2 - r**2) / (2 * d * wake), -1, 1))
    area = r**2 * (alpha - np.sin(2 * alpha) / 2) + wake**2 * (beta - np.sin(2 * beta) / 2)
    return np.asarray(area / (np.pi * r**2))


def waked_speeds(
    positions: Floats,
    directions: Floats,
    free_speeds: Floats,
    diameter_m: float,
    thrust: Callable[[Floats], Floats],
) -> Floats:
    """Return the speeds in the wakes. They and `free_speeds` are [direction, turbine, speed].

    Each turbine j upwind takes uⱼ · (1 − √(1 − Ct)) · (D/2R)² · overlap, with R = D/2 + kΔ.
    """
    behind, beside = separations(positions, directions)
    radii = diameter_m / 2 + WAKE_DECAY * np.maximum(behind, 0)
    reach = (behind > 1e-6) * (diameter_m / 2 / radii) ** 2 * overlap(beside, diameter_m / 2, radii)
    speeds, deficits = free_speeds.copy(), np.zeros(free_speeds.shape)
    each = np.arange(len(directions))
    for turbines in np.argsort(behind[:, :, 0], axis=1).T:  # from upwind, in every direction
        lost = (reach[each, turbines, None] @ deficits)[:, 0]
        speeds[each, turbines] = own = np.maximum(free_speeds[each, turbines] - lost, 0)
        deficits[each, turbines] = own * (1 - np.sqrt(1 - np.minimum(thrust(own), 1)))
    return speeds
