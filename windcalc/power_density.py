"""Compute the power density and the energy density of the wind, and its wind class.

Speeds are in m/s, and the air density ρ is in kg/m³.

Sources
-------
The Zones study : Ayenew and Hampannavar, "Wind Speed Potential Assessment of Selected Climatic
    Zones of Ethiopia".
The Nagad study : Idriss and others, "Techno-economic assessment and wind energy potential of
    Nagad in Djibouti".
The Socotra study : Serag, Ibaaz and Echhelh, "Statistical study of wind speed variations by
    Weibull parameters for Socotra Island, Yemen".
"""

from bisect import bisect_right
from math import pi

CLASS_BOUNDS_W_M2 = {10: (100, 150, 200, 250, 300, 400), 50: (200, 300, 400, 500, 600, 800)}


def power_density(mean_cube: float, air_density: float) -> float:
    """Return the mean power of the wind per unit of area, in W/m².

    P/A = ½ ρ · mean(v³). `mean_cube` is mean(v³) of measured speeds (the Zones study, eq. 6), or
    c³ Γ(1 + 3/k) of a Weibull fit (the Nagad study, eq. 11).
    """
    return 0.5 * air_density * mean_cube


def rayleigh_power_density(mean: float, air_density: float) -> float:
    """Return the power density in W/m² of a Rayleigh wind with this mean speed.

    P/A = (3/π) ρ · mean³ (the Zones study, eq. 12). The study also prints this with the scale c in
    place of the mean, which is not equal to it.
    """
    return 3 / pi * air_density * mean**3


def power_density_of_mean(mean: float, air_density: float) -> float:
    """Return the power density in W/m² of a steady wind at the mean speed.

    P/A = ½ ρ · mean³ (the Socotra study, eq. 11). This is always too low for a wind that varies.
    """
    return power_density(mean**3, air_density)


def energy_density(w_m2: float, hours: float) -> float:
    """Return the energy of the wind per unit of area over a period, in kWh/m².

    It is the power density in W/m² times the hours (the Nagad study, eq. 12), divided by 1,000.
    """
    return w_m2 * hours / 1000


def wind_class(w_m2: float, height_m: int) -> int:
    """Return the wind class, from 1 to 7, of a power density at a height of 10 m or 50 m.

    The bounds are those of table 2 in the Nagad study. We put a value that lies exactly on a bound
    in the class above it.
    """
    return 1 + bisect_right(CLASS_BOUNDS_W_M2[height_m], w_m2)
