"""Ways to estimate Weibull k and c. docs/methods.md gives the source of each."""

from collections.abc import Callable
from math import exp, gamma, lgamma, log
from typing import TypeVar

import numpy as np

from windcalc.arrays import Floats
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.sample import Sample
from windcalc.weibull import SHAPE_RANGE, Weibull, validate_shape

ROOT_TOLERANCE = 1e-11
Number = TypeVar("Number", float, Floats)


def shape_from_moments(mean: Number, std: Number) -> Number:
    """Return the shape k of `moments`, for single values or for arrays."""
    return (0.9874 * mean / std) ** 1.0983


def moments(mean: float, std: float) -> Weibull:
    """k = (0.9874 / cov)^1.0983, with cov = σ / mean."""
    return Weibull.from_mean(mean, k=shape_from_moments(mean, std))


def justus(mean: float, std: float) -> Weibull:
    """k = cov^−1.086."""
    return Weibull.from_mean(mean, k=(std / mean) ** -1.086)


def standard_deviation(mean: float, std: float) -> Weibull:
    """k as `justus`; c = mean · k^2.6674 / (0.184 + 0.816 k^2.73855)."""
    k = justus(mean, std).k
    return Weibull(k, mean * k**2.6674 / (0.184 + 0.816 * k**2.73855))


def energy_pattern_factor(mean: float, mean_cube: float) -> Weibull:
    """k = 1 + 3.69 / E², with E = mean(v³) / mean³."""
    return Weibull.from_mean(mean, k=1 + 3.69 / (mean_cube / mean**3) ** 2)


def rayleigh(mean: float) -> Weibull:
    """k = 2."""
    return Weibull.from_mean(mean, k=2.0)


def wind_atlas(mean: float, mean_cube: float, share_above_mean: float) -> Weibull:
    """Keep the energy, c³Γ(1 + 3/k) = mean(v³), and exp(−(mean/c)^k) = the share above the mean."""
    if not 0 < share_above_mean < 1:
        raise CannotCompute(message("speeds_do_not_vary"))
    target = log(-log(share_above_mean))
    k = _shape_where_zero(lambda k: k / 3 * (log(mean**3 / mean_cube) + lgamma(1 + 3 / k)) - target)
    return Weibull(k, (mean_cube / gamma(1 + 3 / k)) ** (1 / 3))


def maximum_likelihood(sample: Sample) -> Weibull:
    """Solve Σv^k ln v / Σv^k − 1/k = mean(ln v); then c = mean(v^k)^(1/k). Needs v > 0."""
    logs = np.log(sample.values / sample.maximum)  # scaled, so that no power overflows
    mean_log = sample.shares @ logs

    def slope(k: float) -> float:
        powers = sample.shares * np.exp(k * logs)
        return float(powers @ logs / powers.sum() - 1 / k - mean_log)

    k = _shape_where_zero(slope)
    return Weibull(k, sample.maximum * float(sample.shares @ np.exp(k * logs)) ** (1 / k))


def graphical_points(sample: Sample, edges: Floats) -> tuple[Floats, Floats]:
    """ln v and ln(−ln(1 − F)) at the bin edges where the share F below lies between 0 and 1."""
    below = sample.cdf(edges)
    inside = (below > 1e-12) & (below < 1 - 1e-12)
    return np.log(edges[inside]), np.log(-np.log1p(-below[inside]))


def graphical(sample: Sample, edges: Floats) -> Weibull:
    """The least-squares line through `graphical_points`."""
    x, y = graphical_points(sample, edges)
    if len(x) < 2:
        raise CannotCompute(message("too_few_bins"))
    return _from_line(x, y, np.full(len(x), 1 / len(x)))


def median_ranks(sample: Sample) -> Weibull:
    """The same line through the sorted speeds, with F = (i − 0.3) / (n + 0.4). Needs v > 0."""
    if sample.n is None:
        raise CannotCompute(message("median_ranks_need_records"))
    # Equal speeds share one point, at the mean of their ordinates and weighted by their count.
    counts = sample.counts()
    ends, kept = np.cumsum(counts), counts > 0
    y = np.log(-np.log((ends[-1] + 0.7 - np.arange(1.0, ends[-1] + 1)) / (ends[-1] + 0.4)))
    means = np.add.reduceat(y, (ends - counts)[kept]) / counts[kept]
    return _from_line(np.log(sample.values[kept]), means, counts[kept] / ends[-1])


def _from_line(x: Floats, y: Floats, weights: Floats) -> Weibull:
    middle = weights @ x
    spread = weights * (x - middle)
    k = validate_shape(float(spread @ y / (spread @ (x - middle) or np.inf)))
    return Weibull(k, float(np.exp(middle - weights @ y / k)))


def _shape_where_zero(function: Callable[[float], float]) -> float:
    """Chandrupatla's bracketing in ln k. Importing scipy's solvers would outlast an assessment."""
    a, b = map(log, SHAPE_RANGE)
    fa, fb = map(function, SHAPE_RANGE)
    if fa * fb > 0:
        return validate_shape(np.inf)
    t = 0.45  # the first try is at about k = 2
    while abs(b - a) > 2 * ROOT_TOLERANCE and fa:
        x = a + t * (b - a)
        fx = function(exp(x))
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa, t = x, fx, 0.5
        along, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if rise**2 < along and (1 - rise) ** 2 < 1 - along:  # inverse quadratic steps are safe
            t = fa / (fb - fa) * fc / (fb - fc)
            t += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = ROOT_TOLERANCE / abs(b - a)
        t = min(max(t, least), 1 - least)
    return exp(a)
