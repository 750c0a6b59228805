"""Air density in kg/m³, from °C, hPa and per cent of relative humidity."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from windcalc.arrays import Floats
from windcalc.data.quantities import QUANTITIES

STANDARD_DENSITY = 1.225
DRY_AIR = 287.05  # gas constants, J/(kg K)
WATER_VAPOUR = 461.5
SEA_LEVEL_HPA = 1013.25
# Measurements must accompany this share of the wind records to speak for them.
MIN_SHARE = 0.25

DensitySource = Literal["given", "measured", "temperature_and_elevation", "elevation", "standard"]


@dataclass(frozen=True)
class Air:
    """The density for a whole record, and for each of its records where it was measured."""

    density: float
    source: DensitySource
    by_record: Floats | None = None
    pressure_refused: bool = False
    pressure_unchecked: bool = False  # it looks like sea level, and no elevation can confirm that


def standard_pressure(elevation_m: float) -> float:
    """The International Standard Atmosphere."""
    return float(SEA_LEVEL_HPA * (1 - 2.25577e-5 * elevation_m) ** 5.25588)


def standard_density(elevation_m: float) -> float:
    return 100 * standard_pressure(elevation_m) / (DRY_AIR * (288.15 - 0.0065 * elevation_m))


def moist_density(temperature: Floats, pressure: Floats | float, humidity: Floats) -> Floats:
    """IEC 61400-12-1: ρ = (B/R₀ − φ·P_w·(1/R₀ − 1/R_w)) / T, P_w = 0.0000205·exp(0.0631846 T)."""
    kelvin = temperature + 273.15
    vapour = humidity / 100 * 0.0000205 * np.exp(0.0631846 * kelvin)
    return (100 * pressure / DRY_AIR - vapour * (1 / DRY_AIR - 1 / WATER_VAPOUR)) / kelvin


def is_station_pressure(usual: float, elevation_m: float) -> bool:
    """Within 4 % of the standard atmosphere's, and not plainly nearer that of sea level."""
    expected = standard_pressure(elevation_m)
    reduced = usual > 1.015 * expected and usual > (expected + SEA_LEVEL_HPA) / 2
    return abs(usual / expected - 1) <= 0.04 and not (reduced and elevation_m > 100)


def site_air(
    elevation_m: float | None,
    temperature: Floats | None = None,
    pressure: Floats | None = None,
    humidity: Floats | None = None,
) -> Air:
    """The best density that the measurements allow. Arrays run with the wind; NaN is missing."""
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
