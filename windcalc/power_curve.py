"""Compute the output of a turbine in a given wind.

Power is in kW, speeds are in m/s and the air density ρ is in kg/m³.

The closed form of the capacity factor comes from the Nagad study: Idriss and others,
"Techno-economic assessment and wind energy potential of Nagad in Djibouti". The corrections for air
density follow IEC 61400-12-1, and were not checked against the original.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import exp, pi

import numpy as np

from windcalc.air import STANDARD_DENSITY
from windcalc.arrays import Floats
from windcalc.climate import Subperiod
from windcalc.height import SpeedTransform
from windcalc.sample import Sample
from windcalc.weibull import Weibull

BETZ_LIMIT = 16 / 27
GOOD_POWER_COEFFICIENT = 0.45
IDENTITY = SpeedTransform(1.0)


@dataclass(frozen=True, eq=False)
class HubWindSample:
    """The wind and air of a subperiod, extrapolated to a hub height by the transform `lift`.

    Its values are computed once and shared by all turbines of that height.
    """

    part: Subperiod
    lift: SpeedTransform = IDENTITY

    @cached_property
    def wind(self) -> Sample | Weibull:
        """Return the wind at hub height."""
        return self.part.coarse.extrapolate(*self.lift)

    @cached_property
    def sample(self) -> Sample:
        """Return the wind at hub height as speeds and their shares, even if it is a Weibull fit."""
        return self.wind.as_sample() if isinstance(self.wind, Weibull) else self.wind

    @cached_property
    def equivalent_speeds(self) -> Floats:
        """Return the speeds v · (ρ/1.225)^⅓ at which standard air would carry the same power."""
        return self.sample.values * self.part.density_roots


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """The base class of power curves, which hold for standard air of 1.225 kg/m³."""

    cut_out_ms: float
    stall_regulated: bool

    @property
    def peak_kw(self) -> float:
        """Return the highest output on the curve."""
        raise NotImplementedError

    def power_kw(self, speeds: Floats) -> Floats:
        """Return the output P(v) at each speed, as if the turbine never cut out."""
        raise NotImplementedError

    def running(self, speeds: Floats) -> Floats:
        """Return `power_kw`, by its released name."""
        return self.power_kw(speeds)

    def mean_output(self, exposure: HubWindSample) -> float:
        """Return the mean output in kW in the wind and air at the hub, before losses.

        The output at each speed is corrected for air density, and weighted by its share of the
        time:

            With pitch regulation: P(v · (ρ/1.225)^⅓)
            With stall regulation: P(v) · ρ/1.225, but never above the peak of the curve

        The cut-out applies to the true speed. Standby consumption counts as negative output, and it
        is not scaled by the air density.
        """
        return float(exposure.sample.shares @ self.outputs_kw(exposure))

    def outputs_kw(self, exposure: HubWindSample) -> Floats:
        """Return the output at each speed of the sample, as `mean_output` describes it."""
        speeds = exposure.sample.values
        if self.stall_regulated:
            output = self.power_kw(speeds)
            scaled = np.minimum(output * exposure.part.density_roots**3, self.peak_kw)
            output = np.where(output > 0, scaled, output)
        else:
            output = self.power_kw(exposure.equivalent_speeds)
        output[speeds.searchsorted(self.cut_out_ms + 1e-9) :] = 0
        return output


@dataclass(frozen=True, eq=False)
class TabulatedCurve(PowerCurve):
    """A power curve of straight lines between tabulated points.

    The output is 0 below the first point, and the last value is held until cut-out.
    """

    speeds_ms: Floats
    powers_kw: Floats

    @classmethod
    def of(
        cls, points: Sequence[Sequence[float]], cut_out_ms: float, stall_regulated: bool = False
    ) -> "TabulatedCurve":
        """Return the curve through `points`, which are pairs of rising speed and power."""
        speeds, powers = np.array(points, dtype=float).T
        # Zeros written from cut-out on must not pull down the output of dense air just below it.
        keep = (speeds < cut_out_ms) | (powers > 0)
        return cls(cut_out_ms, stall_regulated, speeds[keep], powers[keep])

    @property
    def peak_kw(self) -> float:
        """Return the highest tabulated power."""
        return float(self.powers_kw.max())

    def power_kw(self, speeds: Floats) -> Floats:
        """Return the interpolated output at each speed, as if the turbine never cut out."""
        return np.interp(speeds, self.speeds_ms, self.powers_kw, left=0.0)


@dataclass(frozen=True, eq=False)
class RampCurve(PowerCurve):
    """The power curve that is assumed for a turbine known only by three speeds and its rating.

    From the cut-in speed v_c to the rated speed v_r, P(v) = P_r (v^k − v_c^k) / (v_r^k − v_c^k).
    P_r is the rated power, and k is the Weibull shape of the wind. The Nagad study does not print
    this curve, but its eq. 13 is the mean of this curve in a Weibull wind.
    """

    cut_in_ms: float
    rated_ms: float
    rated_kw: float
    k: float

    @property
    def peak_kw(self) -> float:
        """Return the rated power."""
        return self.rated_kw

    def power_kw(self, speeds: Floats) -> Floats:
        """Return the output at each speed: 0 up to cut-in, then the ramp, then the rated power."""
        start = (self.cut_in_ms / self.rated_ms) ** self.k
        ramp = (np.minimum(speeds / self.rated_ms, 1) ** self.k - start) / (1 - start)
        return self.rated_kw * np.maximum(ramp, 0)

    def mean_output(self, exposure: HubWindSample) -> float:
        """Return the mean output in kW, from `capacity_factor` where that closed form holds.

        It holds for a pitch-regulated turbine in a Weibull wind that has the curve's k. The cut-in
        and rated speeds are divided by (ρ/1.225)^⅓, and the rated speed must then not exceed
        cut-out. In every other case the output is summed over the speeds.
        """
        wind = exposure.wind
        if not isinstance(wind, Weibull) or wind.k != self.k or self.stall_regulated:
            return super().mean_output(exposure)
        shift = 1 / float(exposure.part.density_roots)
        if self.rated_ms * shift > self.cut_out_ms:
            return super().mean_output(exposure)
        speeds = self.cut_in_ms * shift, self.rated_ms * shift, self.cut_out_ms
        return self.rated_kw * capacity_factor(wind, *speeds)


def assumed_curve(ramp: RampCurve, rotor_diameter_m: float | None) -> PowerCurve:
    """Return the ramp, held at every speed to the power that a good rotor of this size can take.

    The limit is C_p · ½ ρ A v³, with C_p = 0.45 and the area A of the rotor's disc. Real turbines
    up to 100 kW peak at 0.22 to 0.43. With no diameter there is no limit.
    """
    if rotor_diameter_m is None:
        return ramp
    corners = [ramp.cut_in_ms, ramp.rated_ms, ramp.cut_out_ms]
    speeds = np.union1d(np.arange(0, ramp.cut_out_ms, 0.05), corners)
    in_wind_kw = 0.5 * STANDARD_DENSITY * pi * rotor_diameter_m**2 / 4 * speeds**3 / 1000
    powers = np.minimum(ramp.power_kw(speeds), GOOD_POWER_COEFFICIENT * in_wind_kw)
    return TabulatedCurve(ramp.cut_out_ms, ramp.stall_regulated, speeds, powers)


def capacity_factor(wind: Weibull, cut_in: float, rated: float, cut_out: float) -> float:
    """Return the mean output of a `RampCurve` in a Weibull wind, as a fraction of its rating.

        CF = (e^−x(v_c) − e^−x(v_r)) / (x(v_r) − x(v_c)) − e^−x(v_f), with x(v) = (v/c)^k

    v_c, v_r and v_f are the cut-in, rated and cut-out speeds (the Nagad study, eqs. 13 and 14). We
    also multiply by the share of time that is not calm.
    """
    with np.errstate(over="ignore"):
        start, full, stop = np.minimum(
            (np.array([cut_in, rated, cut_out]) / wind.c) ** wind.k, 1e300
        )
    ramp = exp(-start) * (-np.expm1(start - full) / (full - start) if full > start else 1)
    return float((1 - wind.calm_share) * (ramp - exp(-stop)))


def highest_power_coefficient(points: Sequence[Sequence[float]], rotor_diameter_m: float) -> float:
    """Return the largest share of the wind's power that a curve claims, from 3 m/s up.

    C_p = P / (½ ρ A v³), with the swept area A and standard air. No real rotor exceeds the Betz
    limit of 16/27. `points` are pairs of speed in m/s and power in kW.
    """
    area = pi * rotor_diameter_m**2 / 4
    shares = (1000 * kw / (0.5 * STANDARD_DENSITY * area * v**3) for v, kw in points if v >= 3)
    return max(shares, default=0.0)


# Released names, which scripts may still use.
UNMOVED = IDENTITY
Exposure = HubWindSample
Curve = PowerCurve
