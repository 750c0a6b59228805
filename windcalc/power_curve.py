"""What a turbine makes of a wind, in kW."""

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
IDENTITY = SpeedTransform(1.0)


@dataclass(frozen=True, eq=False)
class HubWindSample:
    """A part's wind and air, lifted to a hub: worked out once for every turbine of that height."""

    part: Subperiod
    lift: SpeedTransform = IDENTITY

    @cached_property
    def wind(self) -> Sample | Weibull:
        return self.part.coarse.extrapolate(*self.lift)

    @cached_property
    def sample(self) -> Sample:
        return self.wind.as_sample() if isinstance(self.wind, Weibull) else self.wind

    @cached_property
    def equivalent_speeds(self) -> Floats:
        """The speeds at which standard air would carry the same power."""
        return self.sample.values * self.part.density_roots


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """A power curve at 1.225 kg/m³."""

    cut_out_ms: float
    stall_regulated: bool

    @property
    def peak_kw(self) -> float:
        raise NotImplementedError

    def power_kw(self, speeds: Floats) -> Floats:
        """Output if the turbine never cut out."""
        raise NotImplementedError

    def running(self, speeds: Floats) -> Floats:
        """Return `power_kw`, by its released name."""
        return self.power_kw(speeds)

    def mean_output(self, exposure: HubWindSample) -> float:
        """Pitch: P(v·(ρ/1.225)^⅓). Stall: P(v)·ρ/1.225, never past the curve's peak.

        Cut-out goes by the true speed. Standby consumption counts, and air does not change it.
        """
        speeds, shares = exposure.sample.values, exposure.sample.shares
        if self.stall_regulated:
            output = self.power_kw(speeds)
            scaled = np.minimum(output * exposure.part.density_roots**3, self.peak_kw)
            output = np.where(output > 0, scaled, output)
        else:
            output = self.power_kw(exposure.equivalent_speeds)
        stop = np.searchsorted(speeds, self.cut_out_ms + 1e-9)
        return float(shares[:stop] @ output[:stop])


@dataclass(frozen=True, eq=False)
class TabulatedCurve(PowerCurve):
    """Straight lines between points; 0 before the first, and the last held until cut-out."""

    speeds_ms: Floats
    powers_kw: Floats

    @classmethod
    def of(
        cls, points: Sequence[Sequence[float]], cut_out_ms: float, stall_regulated: bool = False
    ) -> "TabulatedCurve":
        speeds, powers = np.array(points, dtype=float).T
        # Zeros written from cut-out on must not pull down the output of dense air just below it.
        keep = (speeds < cut_out_ms) | (powers > 0)
        return cls(cut_out_ms, stall_regulated, speeds[keep], powers[keep])

    @property
    def peak_kw(self) -> float:
        return float(self.powers_kw.max())

    def power_kw(self, speeds: Floats) -> Floats:
        return np.interp(speeds, self.speeds_ms, self.powers_kw, left=0.0)


@dataclass(frozen=True, eq=False)
class RampCurve(PowerCurve):
    """P_r(v^k − v_c^k) / (v_r^k − v_c^k) from cut-in to rated speed, k being the wind's shape."""

    cut_in_ms: float
    rated_ms: float
    rated_kw: float
    k: float

    @property
    def peak_kw(self) -> float:
        return self.rated_kw

    def power_kw(self, speeds: Floats) -> Floats:
        start = (self.cut_in_ms / self.rated_ms) ** self.k
        ramp = (np.minimum(speeds / self.rated_ms, 1) ** self.k - start) / (1 - start)
        return self.rated_kw * np.maximum(ramp, 0)

    def mean_output(self, exposure: HubWindSample) -> float:
        wind = exposure.wind
        if not isinstance(wind, Weibull) or wind.k != self.k or self.stall_regulated:
            return super().mean_output(exposure)
        shift = 1 / float(exposure.part.density_roots)
        if self.rated_ms * shift > self.cut_out_ms:
            return super().mean_output(exposure)
        speeds = self.cut_in_ms * shift, self.rated_ms * shift, self.cut_out_ms
        return self.rated_kw * capacity_factor(wind, *speeds)


def capacity_factor(wind: Weibull, cut_in: float, rated: float, cut_out: float) -> float:
    """(e^−x(v_c) − e^−x(v_r)) / (x(v_r) − x(v_c)) − e^−x(v_f), with x(v) = (v/c)^k."""
    with np.errstate(over="ignore"):
        start, full, stop = np.minimum(
            (np.array([cut_in, rated, cut_out]) / wind.c) ** wind.k, 1e300
        )
    ramp = exp(-start) * (-np.expm1(start - full) / (full - start) if full > start else 1)
    return float((1 - wind.calm_share) * (ramp - exp(-stop)))


def highest_power_coefficient(points: Sequence[Sequence[float]], rotor_diameter_m: float) -> float:
    """The largest share of the wind's power that a curve claims, from 3 m/s up."""
    area = pi * rotor_diameter_m**2 / 4
    shares = (1000 * kw / (0.5 * STANDARD_DENSITY * area * v**3) for v, kw in points if v >= 3)
    return max(shares, default=0.0)


# Released names, which scripts may still use.
UNMOVED = IDENTITY
Exposure = HubWindSample
Curve = PowerCurve
