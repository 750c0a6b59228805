"""Laws that carry wind from one height to another.

Each of them turns a speed v into factor · v^exponent, so one `SpeedTransform` moves a record, a
sample or a Weibull fit alike, and a calm stays calm.
"""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

import numpy as np

from windcalc.errors import CannotCompute
from windcalc.messages import message

DEFAULT_SHEAR = 1 / 7


class SpeedTransform(NamedTuple):
    factor: float
    exponent: float = 1.0


def power_law(z1: float, z2: float, shear: float = DEFAULT_SHEAR) -> SpeedTransform:
    """v₂ = v₁(z₂/z₁)^α."""
    return SpeedTransform((z2 / z1) ** shear)


def log_law(z1: float, z2: float, roughness_m: float) -> SpeedTransform:
    """v₂ = v₁ · ln(z₂/z₀) / ln(z₁/z₀)."""
    if min(z1, z2) <= roughness_m:
        raise CannotCompute(message("below_roughness_length"))
    return SpeedTransform(log(z2 / roughness_m) / log(z1 / roughness_m))


def justus(z1: float, z2: float) -> SpeedTransform:
    """The power law with α = (0.37 − 0.088 ln v₁) / L(z₁) for each record."""
    return SpeedTransform((z2 / z1) ** (0.37 / _level(z1)), _level(z2) / _level(z1))


def justus_mikhail(z1: float, z2: float, c1: float, at_hub: bool = False) -> SpeedTransform:
    """k₂ = k₁L(z₁)/L(z₂) and c₂ = c₁(z₂/z₁)^n, with n = (0.37 − 0.088 ln c₁) / L(z₁).

    `at_hub` divides by L(z₂) instead, as the Nagad study does. Speeds move by
    v₂ = c₂(v₁/c₁)^(k₁/k₂).
    """
    c2 = c1 * (z2 / z1) ** ((0.37 - 0.088 * log(c1)) / _level(z2 if at_hub else z1))
    exponent = _level(z2) / _level(z1)
    return SpeedTransform(c2 / c1**exponent, exponent)


def fao56_power(z1: float, z2: float, shear: float = DEFAULT_SHEAR) -> SpeedTransform:
    """The FAO-56 profile over short grass, v ∝ ln(67.8z − 5.42), up to 10 m; then the power law."""

    def relative(z: float) -> float:
        return (z / 10) ** shear if z >= 10 else log(67.8 * z - 5.42) / log(678 - 5.42)

    return SpeedTransform(relative(z2) / relative(z1))


def fitted_shear(heights_m: Sequence[float], means: Sequence[float]) -> float:
    """α: the least-squares slope of ln(mean speed) on ln(height)."""
    if min(means) <= 0:
        raise CannotCompute(message("sensor_shows_no_wind"))
    return float(np.polyfit(np.log(heights_m), np.log(means), 1)[0])


def _level(z: float) -> float:
    """L(z) = 1 − 0.088 ln(z/10)."""
    return 1 - 0.088 * log(z / 10)


# Released names, which scripts may still use.
Lift = SpeedTransform
grass_then_power = fao56_power
