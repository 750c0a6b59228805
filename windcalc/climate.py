"""Describe the wind of a site at one height, period by period.

The same classes serve every kind of input, from a time series to a published table. Speeds are in
m/s and air densities in kg/m³.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windcalc.air import STANDARD_DENSITY
from windcalc.arrays import Floats
from windcalc.fitting import Fits
from windcalc.sample import Sample
from windcalc.weibull import Mixture, Weibull, Wind


@dataclass(frozen=True, eq=False)
class Subperiod:
    """The shortest time that has a wind of its own: a month's records, or a row of a table."""

    wind: Sample | Weibull
    air_density: float

    @cached_property
    def coarse(self) -> Sample | Weibull:
        """Return the wind with few enough speeds to evaluate a hundred power curves quickly.

        A sample of more than 500 distinct speeds is merged into bins of 0.01 m/s.
        """
        wind = self.wind
        if isinstance(wind, Weibull) or len(wind.values) <= 500:
            return wind
        return Sample.merged(wind.values, wind.shares, wind.densities)

    @cached_property
    def density_roots(self) -> Floats | float:
        """Return (ρ/1.225)^⅓, which turns a speed into its equivalent in standard air.

        Where the air was measured, there is one factor for each speed of `coarse`.
        """
        densities = self.coarse.densities if isinstance(self.coarse, Sample) else None
        return np.cbrt((self.air_density if densities is None else densities) / STANDARD_DENSITY)


@dataclass(frozen=True, eq=False)
class Period:
    """A month, season or year, made of subperiods that each have a share of its hours.

    The `shares` sum to 1. `fitter` is the function that fits Weibull distributions to the wind.
    """

    hours: float
    parts: Sequence[Subperiod]
    shares: Sequence[float]
    fitter: Callable[[Wind], Fits]

    @cached_property
    def wind(self) -> Wind:
        """Return the wind of the whole period: the pooled samples, or a mixture of the fits."""
        winds = [part.wind for part in self.parts]
        if len(winds) == 1:
            return winds[0]
        if samples := [wind for wind in winds if isinstance(wind, Sample)]:
            return Sample.pooled(samples, self.shares)
        return Mixture([wind for wind in winds if isinstance(wind, Weibull)], self.shares)

    @cached_property
    def air_density(self) -> float:
        """Return the mean air density of the parts, weighted by their shares, in kg/m³."""
        return sum(p.air_density * s for p, s in zip(self.parts, self.shares, strict=True))

    @cached_property
    def as_one(self) -> Subperiod | None:
        """Return the observed parts merged into one, for a figure that needs no monthly values.

        The result is None if fewer than two parts hold observed speeds.
        """
        samples = [part.coarse for part in self.parts if isinstance(part.coarse, Sample)]
        if len(samples) < 2:
            return None
        airs = (part.air_density for part in self.parts)
        columns = [
            (s.values, s.shares * share, air + 0 * s.values if s.densities is None else s.densities)
            for s, share, air in zip(samples, self.shares, airs, strict=True)
        ]
        return Subperiod(Sample.merged(*np.hstack(columns)), self.air_density)

    @cached_property
    def fits(self) -> Fits:
        """Return the Weibull fits of the period's wind, one for each estimator."""
        return self.fitter(self.wind)

    def model(self, method: str) -> Weibull | None:
        """Return the Weibull fit of `method`, or the recommended fit if that method gave none."""
        return self.fits.model(self.fits.choose(method))


@dataclass(frozen=True, eq=False)
class Climate:
    """The wind at one height, for every period.

    The keys of `periods` have the forms "all" (the mean year), "month:01", "season:NAME" and
    "year:2014".
    """

    height_m: float
    periods: dict[str, Period]


def normalised(weights: Sequence[float]) -> list[float]:
    """Return the weights scaled so that they sum to 1."""
    total = sum(weights)
    return [weight / total for weight in weights]


# Released names, which scripts may still use.
Part = Subperiod
