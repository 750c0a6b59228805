"""Speeds as (value, weight) pairs, so that work grows with distinct values, not with records."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from windcalc.arrays import Floats, Ints, Mask

# Unit conversion leaves 18 km/h a hair off 5 m/s; it must still fall on the bin edge.
EDGE_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Sample:
    """Rising distinct speeds and their shares of the time.

    `n` is the number of records behind them, or None for a frequency table. `densities`, where
    known, is the mean air density at each speed.
    """

    values: Floats
    shares: Floats
    n: int | None
    densities: Floats | None = None

    @classmethod
    def of(cls, speeds: Floats, densities: Floats | None = None) -> Self:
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
        """Speeds within 0.01 m/s stand at their mean, which spares sorting and bounds the work."""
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
        """Spread each bin's share evenly over it."""
        offsets = (np.arange(20) + 0.5) / 20
        values = (edges[:-1, None] + np.diff(edges)[:, None] * offsets).ravel()
        spread = np.repeat(shares, len(offsets))
        return cls(values[spread > 0], spread[spread > 0] / spread.sum(), None)

    @classmethod
    def pooled(cls, samples: Sequence["Sample"], weights: Sequence[float]) -> Self:
        values, which = np.unique(np.concatenate([s.values for s in samples]), return_inverse=True)
        scaled = np.concatenate([s.shares * w for s, w in zip(samples, weights, strict=True)])
        n = sum(s.n or 0 for s in samples) or None
        return cls(values, np.bincount(which, scaled) / sum(weights), n)

    @cached_property
    def mean(self) -> float:
        return float(self.shares @ self.values)

    @cached_property
    def mean_cube(self) -> float:
        return float(self.shares @ (self.values * self.values * self.values))

    @property
    def maximum(self) -> float:
        return float(self.values[-1])

    @cached_property
    def std(self) -> float:
        """σ, with n − 1."""
        return float(np.sqrt(self._central_moment(2))) if len(self.values) > 1 else 0.0

    @property
    def skewness(self) -> float | None:
        """Σ(v − mean)³ / ((n − 1)σ³)."""
        return self._central_moment(3) / self.std**3 if self.std else None

    @property
    def kurtosis(self) -> float | None:
        """Excess kurtosis, Σ(v − mean)⁴ / ((n − 1)σ⁴) − 3."""
        return self._central_moment(4) / self.std**4 - 3 if self.std else None

    def _central_moment(self, order: int) -> float:
        deviations = self.values - self.mean
        moment = float(self.shares @ np.prod([deviations] * order, axis=0))
        return moment * self.n / (self.n - 1) if self.n and self.n > 1 else moment

    @cached_property
    def _cumulative(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.shares)])

    def cdf(self, speeds: Floats) -> Floats:
        return self._cumulative[np.searchsorted(self.values, speeds - EDGE_TOLERANCE)]

    def sf(self, speed: float) -> float:
        return float(self.shares[self.values > speed + EDGE_TOLERANCE].sum())

    def calm_share(self, threshold: float) -> float:
        return float(self.shares[self.values <= threshold + EDGE_TOLERANCE].sum())

    def without_calms(self, threshold: float) -> "Sample":
        keep: Mask = self.values > threshold + EDGE_TOLERANCE
        share = self.shares[keep].sum()
        n = None if self.n is None else round(self.n * share)
        return Sample(self.values[keep], self.shares[keep] / (share or 1), n)

    def counts(self) -> Ints:
        """Records at each value; for a weighted sample, the nearest whole numbers."""
        return np.diff(np.rint(self._cumulative * (self.n or 0))).astype(np.int64)

    def extrapolate(self, factor: float, exponent: float) -> "Sample":
        """Every speed v becomes factor · v^exponent."""
        values = factor * (self.values if exponent == 1 else self.values**exponent)
        return Sample(values, self.shares, self.n, self.densities)

    @cached_property
    def reporting_step(self) -> float | None:
        """The spacing of the values, if nearly all the wind is reported in one coarse step."""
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
