"""The Weibull distribution with a share of calms, and weighted mixtures of it."""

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
    """`calm_share` of the time at 0, and the rest Weibull with shape k and scale c."""

    k: float
    c: float
    calm_share: float = 0.0

    @classmethod
    def from_mean(cls, mean: float, k: float) -> Self:
        """c = mean / Γ(1 + 1/k)."""
        return cls(k, mean / gamma(1 + 1 / validate_shape(k)))

    def _moment(self, order: int) -> float:
        return (1 - self.calm_share) * self.c**order * gamma(1 + order / self.k)

    @property
    def mean(self) -> float:
        return self._moment(1)

    @property
    def std(self) -> float:
        return sqrt(max(self._moment(2) - self.mean**2, 0))

    @property
    def mean_cube(self) -> float:
        return self._moment(3)

    @property
    def most_probable_speed(self) -> float:
        """c((k − 1)/k)^(1/k), and 0 for k ≤ 1."""
        return float(self.c * ((self.k - 1) / self.k) ** (1 / self.k)) if self.k > 1 else 0.0

    @property
    def speed_of_most_energy(self) -> float:
        """c((k + 2)/k)^(1/k)."""
        return float(self.c * ((self.k + 2) / self.k) ** (1 / self.k))

    def cdf(self, speeds: Floats) -> Floats:
        """The cumulative function; calms lie below every positive speed."""
        with np.errstate(over="ignore"):
            above = (1 - self.calm_share) * np.exp(-((speeds / self.c) ** self.k))
        return np.where(speeds > 0, 1 - above, 0.0)

    def sf(self, speed: float) -> float:
        if speed <= 0:
            return 1 - self.calm_share
        return float(1 - self.cdf(np.array([speed]))[0])

    def extrapolate(self, factor: float, exponent: float) -> "Weibull":
        """Every speed v becomes factor · v^exponent, which is Weibull again."""
        return Weibull(self.k / exponent, factor * self.c**exponent, self.calm_share)

    def as_sample(self) -> Sample:
        """Steps of 0.02 m/s up to 60 m/s, for integrating a power curve."""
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
    if not SHAPE_RANGE[0] <= k <= SHAPE_RANGE[1]:
        raise CannotCompute(message("shape_out_of_range"))
    return k


@dataclass(frozen=True)
class Mixture:
    """Several Weibull winds, each for its share of the time."""

    parts: Sequence[Weibull]
    shares: Sequence[float]

    def _weighted(self, values: Sequence[float]) -> float:
        return float(np.dot(self.shares, values))

    @property
    def mean(self) -> float:
        return self._weighted([part.mean for part in self.parts])

    @property
    def std(self) -> float:
        return pooled_std([p.mean for p in self.parts], [p.std for p in self.parts], self.shares)

    @property
    def mean_cube(self) -> float:
        return self._weighted([part.mean_cube for part in self.parts])

    def sf(self, speed: float) -> float:
        return self._weighted([part.sf(speed) for part in self.parts])

    def cdf(self, speeds: Floats) -> Floats:
        return np.asarray(self.shares) @ np.array([part.cdf(speeds) for part in self.parts])

    def as_sample(self) -> Sample:
        return Sample.pooled([part.as_sample() for part in self.parts], self.shares)

    def extrapolate(self, factor: float, exponent: float) -> "Mixture":
        return Mixture([part.extrapolate(factor, exponent) for part in self.parts], self.shares)

    # Released names, which scripts may still use.
    share_below = cdf
    share_above = sf
    moved = extrapolate


def pooled_std(means: Sequence[float], stds: Sequence[float], shares: Sequence[float]) -> float:
    """σ of a whole from the mean and σ of its parts: the spread within plus that between."""
    deviations = np.subtract(means, np.dot(shares, means))
    return sqrt(np.dot(shares, np.square(stds) + np.square(deviations)))


Wind = Sample | Weibull | Mixture


# Released names, which scripts may still use.
checked_shape = validate_shape
