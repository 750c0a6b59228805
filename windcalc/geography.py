"""Distances on the Earth, taken as a sphere."""

import numpy as np
from numpy.typing import ArrayLike

from windcalc.arrays import Floats

EARTH_RADIUS_KM = 6371.0
Position = tuple[float, float]  # latitude and longitude, in degrees


def distance_km(start: Position, latitudes: ArrayLike, longitudes: ArrayLike) -> Floats:
    """Return the great-circle distances from `start` to these places, by the haversine formula."""
    first, second = np.radians(start[0]), np.radians(latitudes)
    east = np.radians(np.subtract(longitudes, start[1]))
    chord = (
        np.sin((second - first) / 2) ** 2 + np.cos(first) * np.cos(second) * np.sin(east / 2) ** 2
    )
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(chord, 1))))


def position_name(latitude: float, longitude: float) -> str:
    """Return a name for a place that has only a position, such as "11.5N 43.25E"."""
    return f"{abs(latitude):g}{'NS'[latitude < 0]} {abs(longitude):g}{'EW'[longitude < 0]}"
