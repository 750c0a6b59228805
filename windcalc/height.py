"""Extrapolate wind speeds from one height to another.

Every law turns a speed v into factor · v^exponent. One `SpeedTransform` therefore applies to a
record, a sample or a Weibull fit alike, and a calm stays calm.

The wind is known at height z₁ and wanted at height z₂, both in m above the ground. Speeds are in
m/s. Several laws use L(z) = 1 − 0.088 ln(z/10).

Sources
-------
The Nagad study : Idriss and others, "Techno-economic assessment and wind energy potential of
    Nagad in Djibouti".
The Bahir Dar study : Geletaw and Gebregziabher, "Statistical Analysis of Wind Speed for Energy
    Potential estimation in Bahir Dar, Ethiopia using Weibull".

The formulas of Justus, of Justus and Mikhail ("Height variation of wind speed and wind
distributions statistics") and of FAO-56 were not checked against the originals.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.messages.markers import N_

DEFAULT_SHEAR = 1 / 7


class SpeedTransform(NamedTuple):
    """A change of height that turns each speed v, in m/s, into factor · v^exponent."""

    factor: float
    exponent: float = 1.0


def power_law(z1: float, z2: float, shear: float = DEFAULT_SHEAR) -> SpeedTransform:
    """Return the transform of the power law with the shear exponent α.

    v₂ = v₁ (z₂/z₁)^α, with α = 1/7 by default (the Nagad study, eq. 6).
    """
    return SpeedTransform((z2 / z1) ** shear)


def log_law(z1: float, z2: float, roughness_m: float) -> SpeedTransform:
    """Return the transform of the logarithmic wind profile of neutral air.

    v₂ = v₁ · ln(z₂/z₀) / ln(z₁/z₀), with the roughness length z₀. `CannotCompute` is raised unless
    both heights are above z₀.
    """
    if min(z1, z2) <= roughness_m:
        raise CannotCompute(message("below_roughness_length"))
    return SpeedTransform(log(z2 / roughness_m) / log(z1 / roughness_m))


def justus(z1: float, z2: float) -> SpeedTransform:
    """Return the transform of Justus's power law, whose exponent depends on the speed.

    v₂ = v₁ (z₂/z₁)^α, with α = (0.37 − 0.088 ln v₁) / L(z₁) for each record.

    The Bahir Dar study uses this law (eqs. 1 and 2). It prints 0.87 for 0.37, 0.88 for 0.088 and
    ln(z₁/v₁) for ln(z₁/10), which we take as misprints.
    """
    return SpeedTransform((z2 / z1) ** (0.37 / _level(z1)), _level(z2) / _level(z1))


def justus_mikhail(z1: float, z2: float, c1: float, at_hub: bool = False) -> SpeedTransform:
    """Return the transform of Justus and Mikhail, which extrapolates the Weibull k and c.

        k₂ = k₁ L(z₁) / L(z₂)
        c₂ = c₁ (z₂/z₁)^n, with n = (0.37 − 0.088 ln c₁) / L(z₁)

    Each speed then follows v₂ = c₂ (v₁/c₁)^(k₁/k₂). These are eqs. 7 to 9 of the Nagad study, with
    two differences. Its eq. 8 prints ln(z₂/z₁) in the numerator, where we use ln(z₁/10). Its eq. 9
    divides by L(z₂).

    Parameters
    ----------
    c1 : The Weibull scale at z₁, in m/s.
    at_hub : If true, n is divided by L(z₂) instead of L(z₁), as the Nagad study does.
    """
    c2 = c1 * (z2 / z1) ** ((0.37 - 0.088 * log(c1)) / _level(z2 if at_hub else z1))
    exponent = _level(z2) / _level(z1)
    return SpeedTransform(c2 / c1**exponent, exponent)


def fao56_power(z1: float, z2: float, shear: float = DEFAULT_SHEAR) -> SpeedTransform:
    """Return the transform of the FAO-56 profile up to 10 m and of the power law above it.

    The FAO-56 profile holds over short grass, where v is proportional to ln(67.8 z − 5.42). Joining
    the two laws at 10 m is our own choice.
    """

    def relative(z: float) -> float:
        return (z / 10) ** shear if z >= 10 else log(67.8 * z - 5.42) / log(678 - 5.42)

    return SpeedTransform(relative(z2) / relative(z1))


@dataclass(frozen=True)
class LawInputs:
    """Everything that a height law may need.

    `scale_ms` is a function that returns the Weibull scale at `from_m`. It needs a fit, so only a
    law that uses the scale calls it.
    """

    from_m: float
    to_m: float
    shear: float
    roughness_m: float
    scale_ms: Callable[[], float]


@dataclass(frozen=True)
class HeightLaw:
    """A law of height extrapolation, with its label and its uncertainty.

    `uncertainty` is the relative standard uncertainty of the speed for each unit of ln(z₂/z₁). The
    values come from the hindcast in docs/accuracy.md.
    """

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
    """Return Justus's transform, which moves a series as Justus-Mikhail does, with no fit."""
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
    """Return the shear exponent α that fits the mean speeds at several heights.

    α is the least-squares slope of ln(mean speed) on ln(height). `CannotCompute` is raised unless
    every mean is above 0.
    """
    if min(means) <= 0:
        raise CannotCompute(message("sensor_shows_no_wind"))
    return float(np.polyfit(np.log(heights_m), np.log(means), 1)[0])


def _level(z: float) -> float:
    """Return L(z) = 1 − 0.088 ln(z/10)."""
    return 1 - 0.088 * log(z / 10)


# Released names, which scripts may still use.
Lift = SpeedTransform
grass_then_power = fao56_power
