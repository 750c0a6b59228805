"""Estimate the shape k and the scale c of a Weibull distribution.

Speeds, their mean, their standard deviation σ and the scale c are in m/s. The shape k has no unit.
Unless a function says otherwise, c = mean / Γ(1 + 1/k). An estimator raises `CannotCompute` when
the data do not support a fit.

Sources
-------
The Djibouti study : Idriss and others, "Suitability and Evaluating Wind Speed Probability
    Distribution Models in a Hot Climate: Djibouti Case Study".
The Bahir Dar study : Geletaw and Gebregziabher, "Statistical Analysis of Wind Speed for Energy
    Potential estimation in Bahir Dar, Ethiopia using Weibull".
The Socotra study : Serag, Ibaaz and Echhelh, "Statistical study of wind speed variations by
    Weibull parameters for Socotra Island, Yemen".

The methods of Justus, of the European Wind Atlas and of Chandrupatla were not checked against the
originals. docs/methods.md lists every estimator with its source.
"""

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
    """Return the Weibull fit by the method of moments.

    k = (0.9874 · mean / σ)^1.0983 (the Djibouti study, eqs. 6 and 7).
    """
    return Weibull.from_mean(mean, k=shape_from_moments(mean, std))


def justus(mean: float, std: float) -> Weibull:
    """Return the Weibull fit by the empirical method of Justus.

    k = (σ / mean)^−1.086 (the Djibouti study, eqs. 13 and 14; the Socotra study, eqs. 4 and 5).
    """
    return Weibull.from_mean(mean, k=(std / mean) ** -1.086)


def standard_deviation(mean: float, std: float) -> Weibull:
    """Return the Weibull fit by the standard deviation method.

        k = (σ / mean)^−1.086, as in `justus`
        c = mean · k^2.6674 / (0.184 + 0.816 k^2.73855)

    These are eqs. 8 and 9 of the Djibouti study.
    """
    k = justus(mean, std).k
    return Weibull(k, mean * k**2.6674 / (0.184 + 0.816 * k**2.73855))


def energy_pattern_factor(mean: float, mean_cube: float) -> Weibull:
    """Return the Weibull fit by the energy pattern factor method.

    k = 1 + 3.69 / E², with E = mean(v³) / mean³ (the Djibouti study, eqs. 15 to 17). Its eq. 17
    prints V_i where Γ is meant. `mean_cube` is mean(v³) in m³/s³.
    """
    return Weibull.from_mean(mean, k=1 + 3.69 / (mean_cube / mean**3) ** 2)


def rayleigh(mean: float) -> Weibull:
    """Return the Rayleigh distribution of a mean speed, which is a Weibull one with k = 2.

    Then c = 2 · mean / √π, which gives eqs. 8 and 9 of the Socotra study.
    """
    return Weibull.from_mean(mean, k=2.0)


def wind_atlas(mean: float, mean_cube: float, share_above_mean: float) -> Weibull:
    """Return the Weibull fit by the method of the European Wind Atlas.

    The fit keeps the energy of the wind and the share of time above the observed mean:

        c³ Γ(1 + 3/k) = mean(v³)
        exp(−(mean / c)^k) = share above the mean
    """
    if not 0 < share_above_mean < 1:
        raise CannotCompute(message("speeds_do_not_vary"))
    target = log(-log(share_above_mean))
    k = _shape_where_zero(lambda k: k / 3 * (log(mean**3 / mean_cube) + lgamma(1 + 3 / k)) - target)
    return Weibull(k, (mean_cube / gamma(1 + 3 / k)) ** (1 / 3))


def maximum_likelihood(sample: Sample) -> Weibull:
    """Return the Weibull fit of maximum likelihood. Every speed must be above 0.

    k solves Σ v^k ln v / Σ v^k − 1/k = mean(ln v), and then c = mean(v^k)^(1/k). Each speed is
    weighted by its share of the time. The tests compare the result with that of scipy.
    """
    logs = np.log(sample.values / sample.maximum)  # scaled, so that no power overflows
    mean_log = sample.shares @ logs

    def slope(k: float) -> float:
        powers = sample.shares * np.exp(k * logs)
        return float(powers @ logs / powers.sum() - 1 / k - mean_log)

    k = _shape_where_zero(slope)
    return Weibull(k, sample.maximum * float(sample.shares @ np.exp(k * logs)) ** (1 / k))


def graphical_points(sample: Sample, edges: Floats) -> tuple[Floats, Floats]:
    """Return the points x = ln v and y = ln(−ln(1 − F)) of the graphical method.

    v is a bin edge, and F is the share of time below it. An edge where F is 0 or 1 is left out.
    """
    below = sample.cdf(edges)
    inside = (below > 1e-12) & (below < 1 - 1e-12)
    return np.log(edges[inside]), np.log(-np.log1p(-below[inside]))


def graphical(sample: Sample, edges: Floats) -> Weibull:
    """Return the Weibull fit by the graphical method, from the edges of a histogram.

    The least-squares line through `graphical_points` is ln(−ln(1 − F)) = k ln v − k ln c (the
    Djibouti study, eqs. 10 to 12). The study does not say at which speeds it takes F. The bin edges
    are our own choice.
    """
    x, y = graphical_points(sample, edges)
    if len(x) < 2:
        raise CannotCompute(message("too_few_bins"))
    return _from_line(x, y, np.full(len(x), 1 / len(x)))


def median_ranks(sample: Sample) -> Weibull:
    """Return the Weibull fit by the graphical method, from the sorted speeds.

    The line is that of `graphical`. The i-th of n speeds has the median rank
    F = (i − 0.3) / (n + 0.4) (the Bahir Dar study, eqs. 5 and 6). Every speed must be above 0, and
    the number of records must be known.
    """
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
    """Return the k at which a function is zero, by Chandrupatla's bracketing method in ln k.

    scipy's solvers are not used, because importing them takes longer than an assessment.
    """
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
        min_step = ROOT_TOLERANCE / abs(b - a)
        t = min(max(t, min_step), 1 - min_step)
    return exp(a)
