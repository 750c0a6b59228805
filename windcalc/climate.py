"""The wind of a site at one height, period by period, whatever kind of input it came from."""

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
    """The smallest stretch with a wind of its own: a month's records, or a row of a table."""

    wind: Sample | Weibull
    air_density: float

    @cached_property
    def coarse(self) -> Sample | Weibull:
        """Few enough speeds to run a hundred power curves over."""
        wind = self.wind
        if isinstance(wind, Weibull) or len(wind.values) <= 500:
            return wind
        return Sample.merged(wind.values, wind.shares, wind.densities)

    @cached_property
    def density_roots(self) -> Floats | float:
        """(ρ/1.225)^⅓, at each speed of `coarse` where the air was measured."""
        densities = self.coarse.densities if isinstance(self.coarse, Sample) else None
        return np.cbrt((self.air_density if densities is None else densities) / STANDARD_DENSITY)


@dataclass(frozen=True, eq=False)
class Period:
    """A month, season or year: its parts, each with a share of its hours."""

    hours: float
    parts: Sequence[Subperiod]
    shares: Sequence[float]
    fitter: Callable[[Wind], Fits]

    @cached_property
    def wind(self) -> Wind:
        winds = [part.wind for part in self.parts]
        if len(winds) == 1:
            return winds[0]
        if samples := [wind for wind in winds if isinstance(wind, Sample)]:
            return Sample.pooled(samples, self.shares)
        return Mixture([wind for wind in winds if isinstance(wind, Weibull)], self.shares)

    @cached_property
    def air_density(self) -> float:
        return sum(p.air_density * s for p, s in zip(self.parts, self.shares, strict=True))

    @cached_property
    def as_one(self) -> Subperiod | None:
        """Observed parts merged, for a figure that needs no months."""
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
        return self.fitter(self.wind)

    def model(self, method: str) -> Weibull | None:
        return self.fits.model(self.fits.choose(method))


@dataclass(frozen=True, eq=False)
class Climate:
    """`periods` holds "all" (the mean year), "month:01", "season:NAME" and "year:2014"."""

    height_m: float
    periods: dict[str, Period]


def normalised(weights: Sequence[float]) -> list[float]:
    total = sum(weights)
    return [weight / total for weight in weights]


# Released names, which scripts may still use.
Part = Subperiod
