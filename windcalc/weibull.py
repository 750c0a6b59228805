"""Model wind speeds by a Weibull distribution with a share of calms, or by a mixture of them.

Speeds and the scale c are in m/s. The shape k has no unit.

The formulas without calms follow the Socotra study: Serag, Ibaaz and Echhelh, "Statistical study of
wind speed variations by Weibull parameters for Socotra Island, Yemen". The separate share of calms
is not in that study.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gamma, sqrt
from typing import Self

import numpy as np

from windcalc.arrays import Floats
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.sample import Sample

# Outside this range a shape describes no wind, and Γ(1 + 3/k) or (v/c)^k soon overflows.
SHAPE_RANGE = (0.1, 100.0)


@dataclass(frozen=True)
class Weibull:
    """A wind that is calm for a share of the time, and has a Weibull distribution otherwise.

    With the share of calms p₀, the shape k and the scale c, the moments are
    mean(vⁿ) = (1 − p₀) cⁿ Γ(1 + n/k). A calm counts as a speed of 0.
    """

    k: float
    c: float
    calm_share: float = 0.0

    @classmethod
    def from_mean(cls, mean: float, k: float) -> Self:
        """Return the distribution that has this mean speed and shape, and no calms.

        c = mean / Γ(1 + 1/k) (the Socotra study, eq. 5).
        """
        return cls(k, mean / gamma(1 + 1 / validate_shape(k)))

    def _moment(self, order: int) -> float:
        return (1 - self.calm_share) * self.c**order * gamma(1 + order / self.k)

    @property
    def mean(self) -> float:
        """Return the mean speed in m/s, (1 − p₀) c Γ(1 + 1/k)."""
        return self._moment(1)

    @property
    def std(self) -> float:
        """Return the standard deviation in m/s, √(mean(v²) − mean²), calms included."""
        return sqrt(max(self._moment(2) - self.mean**2, 0))

    @property
    def mean_cube(self) -> float:
        """Return the mean of the cubed speeds in m³/s³, (1 − p₀) c³ Γ(1 + 3/k)."""
        return self._moment(3)

    @property
    def most_probable_speed(self) -> float:
        """Return the speed in m/s at which the probability density is highest, apart from calms.

        It is c ((k − 1) / k)^(1/k) (the Socotra study, eq. 13), and 0 for k ≤ 1.
        """
        return float(self.c * ((self.k - 1) / self.k) ** (1 / self.k)) if self.k > 1 else 0.0

    @property
    def speed_of_most_energy(self) -> float:
        """Return the speed in m/s that carries the most energy.

        It is c ((k + 2) / k)^(1/k) (the Socotra study, eq. 14).
        """
        return float(self.c * ((self.k + 2) / self.k) ** (1 / self.k))

    def cdf(self, speeds: Floats) -> Floats:
        """Return the share of time below each speed. Calms lie below every positive speed.

        F(v) = 1 − (1 − p₀) exp(−(v/c)^k) for v > 0, and 0 otherwise. Without calms this is eq. 2 of
        the Socotra study.
        """
        with np.errstate(over="ignore"):
            above = (1 - self.calm_share) * np.exp(-((speeds / self.c) ** self.k))
        return np.where(speeds > 0, 1 - above, 0.0)

    def sf(self, speed: float) -> float:
        """Return the share of time above a speed, (1 − p₀) exp(−(v/c)^k)."""
        if speed <= 0:
            return 1 - self.calm_share
        return float(1 - self.cdf(np.array([speed]))[0])

    def extrapolate(self, factor: float, exponent: float) -> "Weibull":
        """Return the distribution in which every speed v has become factor · v^exponent.

        It is again a Weibull distribution, with shape k / exponent and scale factor · c^exponent.
        """
        return Weibull(self.k / exponent, factor * self.c**exponent, self.calm_share)

    def as_sample(self) -> Sample:
        """Return the distribution as a sample, over which a power curve can be integrated.

        The steps are 0.02 m/s wide up to 60 m/s, and one last value holds all higher speeds.
        """
        edges = np.linspace(0, 60, 3001)
        shares = np.diff(self.cdf(edges), append=1.0)
        shares[0] -= self.calm_share
        values = np.concatenate([[0.0], edges + 0.01])
        shares = np.concatenate([[self.calm_share], shares])
        return Sample(values[shares > 1e-14], shares[shares > 1e-14], None)

    # Released names, which scripts may still use.
    share_below = cdf
    share_above = sf
    moved = extrapolate


def validate_shape(k: float) -> float:
    """Return the shape k unchanged, or raise `CannotCompute` if it is outside `SHAPE_RANGE`."""
    if not SHAPE_RANGE[0] <= k <= SHAPE_RANGE[1]:
        raise CannotCompute(message("shape_out_of_range"))
    return k


@dataclass(frozen=True)
class Mixture:
    """Several Weibull winds, each of which blows for its share of the time. The shares sum to 1."""

    parts: Sequence[Weibull]
    shares: Sequence[float]

    def _weighted(self, values: Sequence[float]) -> float:
        return float(np.dot(self.shares, values))

    @property
    def mean(self) -> float:
        """Return the mean speed in m/s, which is the weighted mean of the parts' means."""
        return self._weighted([part.mean for part in self.parts])

    @property
    def std(self) -> float:
        """Return the standard deviation in m/s, by `pooled_std`."""
        return pooled_std([p.mean for p in self.parts], [p.std for p in self.parts], self.shares)

    @property
    def mean_cube(self) -> float:
        """Return the mean of the cubed speeds over all parts, in m³/s³."""
        return self._weighted([part.mean_cube for part in self.parts])

    def sf(self, speed: float) -> float:
        """Return the share of time above a speed."""
        return self._weighted([part.sf(speed) for part in self.parts])

    def cdf(self, speeds: Floats) -> Floats:
        """Return the share of time below each speed, Σ wᵢ Fᵢ(v), for parts with shares wᵢ."""
        return np.asarray(self.shares) @ np.array([part.cdf(speeds) for part in self.parts])

    def as_sample(self) -> Sample:
        """Return the mixture as a sample, over which a power curve can be integrated."""
        return Sample.pooled([part.as_sample() for part in self.parts], self.shares)

    def extrapolate(self, factor: float, exponent: float) -> "Mixture":
        """Return the mixture in which every speed v has become factor · v^exponent."""
        return Mixture([part.extrapolate(factor, exponent) for part in self.parts], self.shares)

    # Released names, which scripts may still use.
    share_below = cdf
    share_above = sf
    moved = extrapolate


def pooled_std(means: Sequence[float], stds: Sequence[float], shares: Sequence[float]) -> float:
    """Return the standard deviation of a whole from the means and deviations of its parts.

    The variance is that within the parts plus that between them, σ² = Σ wᵢ (σᵢ² + (mᵢ − m)²). The
    shares wᵢ sum to 1, and m = Σ wᵢ mᵢ is the mean of the whole.
    """
    deviations = np.subtract(means, np.dot(shares, means))
    return sqrt(np.dot(shares, np.square(stds) + np.square(deviations)))


Wind = Sample | Weibull | Mixture


# Released names, which scripts may still use.
checked_shape = validate_shape
