"""Distances on the Earth, taken as a sphere, and places in metres."""

import numpy as np
from numpy.typing import ArrayLike

from windcalc.arrays import Floats

EARTH_RADIUS_KM = 6371.0
EQUATOR_RADIUS_M, FLATTENING = 6_378_137, 1 / 298.257223563
ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING)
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


def _metres_per_degree(latitude: float) -> tuple[float, float]:
    """Northwards and eastwards, on the WGS 84 ellipsoid."""
    angle = np.radians(latitude)
    w = np.sqrt(1 - ECCENTRICITY_SQUARED * np.sin(angle) ** 2)
    degree_m = np.radians(EQUATOR_RADIUS_M)
    return degree_m * (1 - ECCENTRICITY_SQUARED) / w**3, degree_m * np.cos(angle) / w


def to_metres(
    origin: Position, latitudes: ArrayLike, longitudes: ArrayLike
) -> tuple[Floats, Floats]:
    """Return how far these places lie east and north of the origin. It serves within 100 km."""
    north_m, east_m = _metres_per_degree(origin[0])
    east_deg = (np.subtract(longitudes, origin[1]) + 180) % 360 - 180
    return east_deg * east_m, np.subtract(latitudes, origin[0]) * north_m


def to_degrees(origin: Position, east: ArrayLike, north: ArrayLike) -> tuple[Floats, Floats]:
    """Return the latitudes and longitudes of places that lie these metres from the origin."""
    north_m, east_m = _metres_per_degree(origin[0])
    return origin[0] + np.divide(north, north_m), origin[1] + np.divide(east, east_m)


def to_utm(zone: int, latitudes: Floats, longitudes: Floats) -> tuple[Floats, Floats]:
    """Return eastings and northings on WGS 84, by Krüger's series. A southern zone is negative."""
    e, n = np.sqrt(ECCENTRICITY_SQUARED), FLATTENING / (2 - FLATTENING)
    sine, turn = np.sin(np.radians(latitudes)), np.radians(longitudes - (6 * abs(zone) - 183))
    t = np.sinh(np.arctanh(sine) - e * np.arctanh(e * sine))
    z = np.arctan2(t, np.cos(turn)) + 1j * np.arctanh(np.sin(turn) / np.hypot(1, t))
    z = z + (n / 2 - 2 * n**2 / 3) * np.sin(2 * z) + 13 * n**2 / 48 * np.sin(4 * z)
    z *= 0.9996 * EQUATOR_RADIUS_M / (1 + n) * (1 + n**2 / 4)
    return 500_000 + z.imag, z.real + (10_000_000 if zone < 0 else 0)
