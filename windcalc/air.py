"""Compute the density of the air at a site.

Density is in kg/m³, temperature in °C, pressure in hPa and relative humidity in per cent.

The formulas are those of IEC 61400-12-1 and of the International Standard Atmosphere. They were not
checked against the originals. The rules that accept or refuse a measurement are our own judgement.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from windcalc.arrays import Floats
from windcalc.data.quantities import QUANTITIES

STANDARD_DENSITY = 1.225
DRY_AIR = 287.05  # gas constants, J/(kg K)
WATER_VAPOUR = 461.5
SEA_LEVEL_HPA = 1013.25
# A quantity is used only if it was measured for at least this share of the wind records.
MIN_SHARE = 0.25

DensitySource = Literal["given", "measured", "temperature_and_elevation", "elevation", "standard"]


@dataclass(frozen=True)
class Air:
    """The air density of a site in kg/m³, and what it was computed from.

    Attributes
    ----------
    density : The mean over the whole record.
    by_record : The density at each wind record, where the temperature was measured.
    pressure_refused : The measured pressure does not fit the elevation, so it was not used.
    pressure_unchecked : The pressure looks like that of sea level, and no elevation confirms it.
    """

    density: float
    source: DensitySource
    by_record: Floats | None = None
    pressure_refused: bool = False
    pressure_unchecked: bool = False


def standard_pressure(elevation_m: float) -> float:
    """Return the pressure of the International Standard Atmosphere at an elevation, in hPa.

    p = 1013.25 · (1 − 2.25577·10⁻⁵ z)^5.25588, with the elevation z in m.
    """
    return float(SEA_LEVEL_HPA * (1 - 2.25577e-5 * elevation_m) ** 5.25588)


def standard_density(elevation_m: float) -> float:
    """Return the density of the International Standard Atmosphere at an elevation, in kg/m³.

    ρ = p / (R₀ T), with the standard pressure p in Pa, T = 288.15 − 0.0065 z in K, and the gas
    constant R₀ of dry air.
    """
    return 100 * standard_pressure(elevation_m) / (DRY_AIR * (288.15 - 0.0065 * elevation_m))


def moist_density(temperature: Floats, pressure: Floats | float, humidity: Floats) -> Floats:
    """Return the density of moist air in kg/m³, by the formula of IEC 61400-12-1.

        ρ = (B/R₀ − φ · P_w · (1/R₀ − 1/R_w)) / T
        P_w = 0.0000205 · exp(0.0631846 T)

    B is the pressure and P_w the saturation vapour pressure, both in Pa. T is the temperature in K,
    and φ is the relative humidity as a fraction. R₀ and R_w are the gas constants of dry air and of
    water vapour. The arguments are in °C, hPa and per cent.
    """
    kelvin = temperature + 273.15
    vapour = humidity / 100 * 0.0000205 * np.exp(0.0631846 * kelvin)
    return (100 * pressure / DRY_AIR - vapour * (1 / DRY_AIR - 1 / WATER_VAPOUR)) / kelvin


def is_station_pressure(usual: float, elevation_m: float) -> bool:
    """Return whether a median pressure `usual`, in hPa, fits the elevation of the station.

    It must lie within 4 % of the standard atmosphere's pressure. Above 100 m it must also not look
    reduced to sea level. A pressure looks reduced when it is over 1.5 % too high and is nearer to
    the pressure of sea level than to the expected one.
    """
    expected = standard_pressure(elevation_m)
    reduced = usual > 1.015 * expected and usual > (expected + SEA_LEVEL_HPA) / 2
    return abs(usual / expected - 1) <= 0.04 and not (reduced and elevation_m > 100)


def site_air(
    elevation_m: float | None,
    temperature: Floats | None = None,
    pressure: Floats | None = None,
    humidity: Floats | None = None,
) -> Air:
    """Return the best air density that the measurements at a site allow.

    The first of these that is available is used:

    1. The measured temperature and pressure, unless the pressure does not fit the elevation.
    2. The measured temperature, with the standard pressure at the elevation.
    3. The standard atmosphere at the elevation.
    4. The standard density of 1.225 kg/m³.

    Each array has one value for each wind record, and NaN marks a missing value. An array is
    ignored if less than a quarter of its values are possible ones. Otherwise its gaps are filled
    with its mean. Without humidity the air is taken as dry.
    """
    temperature = _plausible(temperature, "temperature")
    pressure = _plausible(pressure, "pressure")
    refused = False
    if pressure is not None and elevation_m is not None:
        refused = not is_station_pressure(float(np.nanmedian(pressure)), elevation_m)

    source: DensitySource
    if temperature is not None and pressure is not None and not refused:
        source, level = "measured", _filled(pressure)
    elif temperature is not None and elevation_m is not None:
        source = "temperature_and_elevation"
        level = np.full(len(temperature), standard_pressure(elevation_m))
    elif elevation_m is not None:
        return Air(standard_density(elevation_m), "elevation", pressure_refused=refused)
    else:
        return Air(STANDARD_DENSITY, "standard")
    humidity = _plausible(humidity, "humidity")
    moisture = np.zeros(len(level)) if humidity is None else np.minimum(_filled(humidity), 100)
    densities = moist_density(_filled(temperature), level, moisture)
    unchecked = elevation_m is None and bool(np.median(level) > 1000)
    return Air(float(densities.mean()), source, densities, refused, unchecked)


def _plausible(values: Floats | None, quantity: str) -> Floats | None:
    if values is None:
        return None
    low, high = QUANTITIES[quantity].possible
    inside = (values >= low) & (values <= high)
    return np.where(inside, values, np.nan) if inside.mean() >= MIN_SHARE else None


def _filled(values: Floats) -> Floats:
    return np.where(np.isnan(values), np.nanmean(values), values)


# Released names, which scripts may still use.
LEAST_SHARE = MIN_SHARE
