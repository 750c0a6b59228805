"""Give daily and monthly means back the spread that averaging took from them.

Energy grows faster than the speed, so a mean alone understates it. Each mean m, in m/s, is
replaced by a Weibull wind of that mean, with

    σ = a · m^b    and    k = (σ/m)^−1.086, kept within 0.8 to 12.

a and b are our own fit to hourly typical years of United States airports, measured at 10 m.
docs/accuracy.md gives the errors at other stations. The formula for k is that of
`estimators.justus`.

In a mean of daytime readings, the missing nights overstate the energy about as much as the missing
spread within the day understates it. Such a mean is given only the spread from day to day, which
is none for a daily mean, and √(σ_month² − σ_day²) for a monthly one.
"""

import numpy as np

from windcalc.arrays import Floats
from windcalc.timeline import DAY, MONTH

# (a, b), by the span of the means.
SPREADS = {DAY: (1.25, 0.254), MONTH: (1.34, 0.373)}
SHAPE_LIMITS = (0.8, 12.0)

# (v/c)^k is exponential whatever k is, so one grid of it serves every mean.
_EDGES = np.exp(np.linspace(-7, 2.8, 121))
_NODES = np.sqrt(_EDGES[:-1] * _EDGES[1:])
_SHARES = -np.diff(np.exp(-_EDGES)) / np.ptp(np.exp(-_EDGES))


def _std(means: Floats, span_s: int) -> Floats:
    factor, exponent = SPREADS[span_s]
    return factor * means**exponent


def spread_shape(means: Floats, span_s: int, daytime: bool = False) -> Floats:
    """Return the Weibull k of the wind within a `DAY` or a `MONTH` of each mean speed."""
    means = np.maximum(means, 1e-3)
    variance = _std(means, span_s) ** 2 - (_std(means, DAY) ** 2 if daytime else 0)
    variation = np.sqrt(np.maximum(variance, 1e-12)) / means
    return np.clip(variation**-1.086, *SHAPE_LIMITS)


def spread_speeds(means: Floats, span_s: int, daytime: bool = False) -> tuple[Floats, Floats]:
    """Return a row of speeds for each mean, which keeps that mean, and their shares of the time.

    Records that need no spread, such as single readings with a span of 0, come back as they are.
    """
    if span_s not in SPREADS or (daytime and span_s == DAY):
        return means[:, None], np.ones(1)
    speeds = _NODES ** (1 / spread_shape(means, span_s, daytime)[:, None])
    return speeds * (means / (speeds @ _SHARES))[:, None], _SHARES
