"""Hold observed speeds as distinct values with weights, and compute their statistics.

The work then grows with the number of distinct values, and not with the number of records. Speeds
are in m/s.

The statistics follow the Djibouti study: Idriss and others, "Suitability and Evaluating Wind Speed
Probability Distribution Models in a Hot Climate: Djibouti Case Study". A frequency table has no
number of records n, so its moments are not corrected by n / (n − 1).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from windcalc.arrays import Floats, Ints, Mask

# Unit conversion does not turn 18 km/h into exactly 5 m/s, but it must still fall on the bin edge.
EDGE_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Sample:
    """Distinct speeds in rising order, and the share of the time that each one has.

    Attributes
    ----------
    n : The number of records behind the speeds, or None for a frequency table.
    densities : The mean air density in kg/m³ at each speed, where it is known.
    """

    values: Floats
    shares: Floats
    n: int | None
    densities: Floats | None = None

    @classmethod
    def of(cls, speeds: Floats, densities: Floats | None = None) -> Self:
        """Return the exact sample of a series of speeds, with an optional density for each."""
        if densities is None:
            values, counts = np.unique(speeds, return_counts=True)
            return cls(values, counts / len(speeds), len(speeds))
        values, which, counts = np.unique(speeds, return_inverse=True, return_counts=True)
        means = np.bincount(which, densities) / counts
        return cls(values, counts / len(speeds), len(speeds), means)

    @classmethod
    def merged(
        cls, speeds: Floats, weights: Floats | None = None, densities: Floats | None = None
    ) -> Self:
        """Return a sample in which the speeds of each bin of 0.01 m/s are replaced by their mean.

        This needs no sorting, and it limits the work of later steps. `n` is the length of `speeds`,
        whatever their weights are.
        """
        bins = np.ceil(speeds * 100 - 1e-6).astype(np.int64)
        totals = np.bincount(bins, weights)
        filled = totals > 0

        def mean(of: Floats) -> Floats:
            return (
                np.bincount(bins, of if weights is None else weights * of)[filled] / totals[filled]
            )

        means = None if densities is None else mean(densities)
        return cls(mean(speeds), totals[filled] / totals.sum(), len(speeds), means)

    @classmethod
    def of_bins(cls, edges: Floats, shares: Floats) -> Self:
        """Return the sample of a frequency table, with each bin spread evenly over 20 speeds."""
        offsets = (np.arange(20) + 0.5) / 20
        values = (edges[:-1, None] + np.diff(edges)[:, None] * offsets).ravel()
        spread = np.repeat(shares, len(offsets))
        return cls(values[spread > 0], spread[spread > 0] / spread.sum(), None)

    @classmethod
    def pooled(cls, samples: Sequence["Sample"], weights: Sequence[float]) -> Self:
        """Return one sample made of several, each with a share in proportion to its weight.

        The air densities are not kept.
        """
        values, which = np.unique(np.concatenate([s.values for s in samples]), return_inverse=True)
        scaled = np.concatenate([s.shares * w for s, w in zip(samples, weights, strict=True)])
        n = sum(s.n or 0 for s in samples) or None
        return cls(values, np.bincount(which, scaled) / sum(weights), n)

    @cached_property
    def mean(self) -> float:
        """Return the mean speed in m/s."""
        return float(self.shares @ self.values)

    @cached_property
    def mean_cube(self) -> float:
        """Return the mean of the cubed speeds, in m³/s³."""
        return float(self.shares @ (self.values * self.values * self.values))

    @property
    def maximum(self) -> float:
        """Return the highest speed in m/s."""
        return float(self.values[-1])

    @cached_property
    def std(self) -> float:
        """Return the standard deviation in m/s.

        σ = √(Σ(v − mean)² / (n − 1)) (the Djibouti study, eq. 4).
        """
        return float(np.sqrt(self._central_moment(2))) if len(self.values) > 1 else 0.0

    @property
    def skewness(self) -> float | None:
        """Return the skewness, or None if the speeds do not vary.

        It is Σ(v − mean)³ / ((n − 1) σ³) (the Djibouti study, eq. 18).
        """
        return self._central_moment(3) / self.std**3 if self.std else None

    @property
    def kurtosis(self) -> float | None:
        """Return the excess kurtosis, or None if the speeds do not vary.

        It is Σ(v − mean)⁴ / ((n − 1) σ⁴) − 3 (the Djibouti study, eq. 19).
        """
        return self._central_moment(4) / self.std**4 - 3 if self.std else None

    def _central_moment(self, order: int) -> float:
        deviations = self.values - self.mean
        moment = float(self.shares @ np.prod([deviations] * order, axis=0))
        return moment * self.n / (self.n - 1) if self.n and self.n > 1 else moment

    @cached_property
    def _cumulative(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.shares)])

    def cdf(self, speeds: Floats) -> Floats:
        """Return the share of time strictly below each speed."""
        return self._cumulative[np.searchsorted(self.values, speeds - EDGE_TOLERANCE)]

    def sf(self, speed: float) -> float:
        """Return the share of time strictly above a speed."""
        return float(self.shares[self.values > speed + EDGE_TOLERANCE].sum())

    def calm_share(self, threshold: float) -> float:
        """Return the share of time at or below the calm threshold."""
        return float(self.shares[self.values <= threshold + EDGE_TOLERANCE].sum())

    def without_calms(self, threshold: float) -> "Sample":
        """Return the sample of the speeds above the calm threshold, with shares that sum to 1."""
        keep: Mask = self.values > threshold + EDGE_TOLERANCE
        share = self.shares[keep].sum()
        n = None if self.n is None else round(self.n * share)
        return Sample(self.values[keep], self.shares[keep] / (share or 1), n)

    def counts(self) -> Ints:
        """Return the number of records at each speed, rounded if the sample is weighted."""
        return np.diff(np.rint(self._cumulative * (self.n or 0))).astype(np.int64)

    def extrapolate(self, factor: float, exponent: float) -> "Sample":
        """Return the sample in which every speed v has become factor · v^exponent."""
        values = factor * (self.values if exponent == 1 else self.values**exponent)
        return Sample(values, self.shares, self.n, self.densities)

    @cached_property
    def reporting_step(self) -> float | None:
        """Return the step in m/s in which nearly all speeds are reported, or None for no step.

        A speed is common if it has over 0.5 % of the time. At least four common speeds must
        together have 90 % of the time, and 70 % of the gaps between them must be within a quarter
        of the median gap. These limits are our own judgement.
        """
        common = self.values[self.shares > 0.005]
        if len(common) < 4 or self.shares[self.shares > 0.005].sum() < 0.9:
            return None
        gaps = np.diff(common)
        regular = gaps[np.abs(gaps / np.median(gaps) - 1) < 0.25]
        return float(regular.mean()) if len(regular) >= 0.7 * len(gaps) else None

    # Released names, which scripts may still use.
    share_below = cdf
    share_above = sf
    moved = extrapolate
