"""Laws that carry wind from one height to another.

Each of them turns a speed v into factor · v^exponent, so one `SpeedTransform` moves a record, a
sample or a Weibull fit alike, and a calm stays calm.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.messages.sentences import N_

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


@dataclass(frozen=True)
class LawInputs:
    """What a law may need. `scale_ms` is asked only by a law that uses it, as it needs a fit."""

    from_m: float
    to_m: float
    shear: float
    roughness_m: float
    scale_ms: Callable[[], float]


@dataclass(frozen=True)
class HeightLaw:
    """`uncertainty` is that of the speed for each unit of ln(z₂/z₁); see docs/accuracy.md."""

    label: str
    uncertainty: float
    transform: Callable[[LawInputs], SpeedTransform]
    uses_shear: bool = False
    can_be_chosen: bool = True


def _by_power(inputs: LawInputs) -> SpeedTransform:
    return power_law(inputs.from_m, inputs.to_m, inputs.shear)


def _by_fao56(inputs: LawInputs) -> SpeedTransform:
    return fao56_power(inputs.from_m, inputs.to_m, inputs.shear)


def _by_log(inputs: LawInputs) -> SpeedTransform:
    return log_law(inputs.from_m, inputs.to_m, inputs.roughness_m)


def _by_justus(inputs: LawInputs) -> SpeedTransform:
    """It moves a series just as Justus-Mikhail does, and needs no fit."""
    return justus(inputs.from_m, inputs.to_m)


def _by_hub_form(inputs: LawInputs) -> SpeedTransform:
    return justus_mikhail(inputs.from_m, inputs.to_m, inputs.scale_ms(), at_hub=True)


# A line here is all that a new law needs to be compared, chosen in the options and reported.
HEIGHT_LAWS = {
    "measured": HeightLaw(N_("Measured shear"), 0.06, _by_power, uses_shear=True),
    "power": HeightLaw(N_("Power law"), 0.08, _by_power, uses_shear=True),
    "fao56_power": HeightLaw(
        N_("FAO-56 to 10 m, then power law"), 0.08, _by_fao56, uses_shear=True, can_be_chosen=False
    ),
    "log": HeightLaw(N_("Logarithmic law"), 0.09, _by_log),
    "justus": HeightLaw(N_("Justus"), 0.09, _by_justus),
    "justus_mikhail": HeightLaw(N_("Justus-Mikhail"), 0.09, _by_justus),
    "justus_mikhail_hub": HeightLaw(N_("Justus-Mikhail, hub form"), 0.11, _by_hub_form),
}
LAW_CHOICES = ("auto", *(key for key, law in HEIGHT_LAWS.items() if law.can_be_chosen))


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
