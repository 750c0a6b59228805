"""Power density in W/m², energy density, and the wind classes that rest on them."""

from bisect import bisect_right
from math import pi

CLASS_BOUNDS_W_M2 = {10: (100, 150, 200, 250, 300, 400), 50: (200, 300, 400, 500, 600, 800)}


def power_density(mean_cube: float, air_density: float) -> float:
    """½ρ · mean(v³), of measured speeds or of a fit."""
    return 0.5 * air_density * mean_cube


def rayleigh_power_density(mean: float, air_density: float) -> float:
    """(3/π)ρ · mean³."""
    return 3 / pi * air_density * mean**3


def power_density_of_mean(mean: float, air_density: float) -> float:
    """½ρ · mean³: what a steady wind of that speed carries, and so always too low."""
    return power_density(mean**3, air_density)


def energy_density(w_m2: float, hours: float) -> float:
    """In kWh/m²."""
    return w_m2 * hours / 1000


def wind_class(w_m2: float, height_m: int) -> int:
    """Class 1 to 7 at 10 m or 50 m. A bound belongs to the class above it."""
    return 1 + bisect_right(CLASS_BOUNDS_W_M2[height_m], w_m2)
