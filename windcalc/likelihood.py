"""Fit distributions to the shares of speed intervals, by maximum likelihood.

One fit is for rounded speeds, and one is for a wind with two seasons. Both maximise Σ o · ln p,
where o is the observed share of an interval and p is the model's share. Speeds are in m/s. The
choice of the intervals and the limits on the parameters are our own judgement.
"""

from collections.abc import Callable

import numpy as np

from windcalc import estimators
from windcalc.arrays import Floats
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.sample import Sample
from windcalc.weibull import Mixture, Weibull, validate_shape

COARSE_STEP_MS = 0.25
MIN_COMPONENT = 0.05


def _maximise(
    shares: Floats, model: Callable[[Floats], Floats], start: Floats, bounds: tuple[Floats, Floats]
) -> tuple[Floats, float]:
    """Maximise Σ share · ln(model share) by Fisher scoring. `model` takes rows of parameters."""

    def likelihood(parameters: Floats) -> Floats:
        return np.log(np.maximum(model(parameters), 1e-300)) @ shares

    best, value = np.clip(start, *bounds), -np.inf
    nudges = np.vstack([np.zeros(len(start)), 1e-6 * np.eye(len(start))])
    for _ in range(60):
        rows = model(best + nudges)
        p, slopes = np.maximum(rows[0], 1e-12), (rows[1:] - rows[0]) / 1e-6
        information = slopes / p @ slopes.T + 1e-9 * np.eye(len(start))
        step = np.linalg.solve(information, slopes @ (shares / p))
        trials = np.clip(
            best + step / max(1, np.abs(step).max()) * 0.5 ** np.arange(10)[:, None], *bounds
        )
        values = likelihood(trials)
        gain = values.max() - value
        if gain > 0:
            best, value = trials[values.argmax()], float(values.max())
        if gain < 1e-10:
            break
    return best, value


def _interval_shares(edges: Floats, log_k: Floats, log_c: Floats) -> Floats:
    """Return the Weibull shares below the first edge, between the edges and beyond the last."""
    power = np.exp(np.minimum(np.exp(log_k)[:, None] * (np.log(edges) - log_c[:, None]), 50))
    return -np.diff(np.exp(-power), prepend=1.0, append=0.0, axis=1)


def _observed(sample: Sample, edges: Floats) -> Floats:
    return np.diff(sample.cdf(edges), prepend=0.0, append=1.0).clip(0)


def is_rounded(sample: Sample) -> bool:
    """Return whether the speeds are reported in steps of 0.25 m/s or more."""
    return (sample.reporting_step or 0) >= COARSE_STEP_MS


def rounded_fit(sample: Sample, calm_threshold: float = 0.0) -> Weibull:
    """Return the Weibull fit of maximum likelihood to speeds that were rounded.

    Each reported speed v stands for the interval v ± step/2 that rounds to it. Calms stand for
    light wind, so the fit has no separate share of calms. They share an interval with the lowest
    common speed, so it does not matter whether the calm threshold was applied before or after
    rounding.

    `CannotCompute` is raised if the speeds have no reporting step.
    """
    step = sample.reporting_step or 0
    common = sample.values[
        (sample.shares > 0.005) & (sample.values > max(calm_threshold, step / 2))
    ]
    if not step or not len(common):
        raise CannotCompute(message("speeds_not_rounded"))
    places = np.rint(common / step)
    step = float(common @ places / (places @ places))
    edges = (np.arange(places[0], min(sample.maximum / step, 400) + 1) + 0.5) * step
    first = estimators.moments(sample.mean, sample.std)
    best, _ = _maximise(
        _observed(sample, edges),
        lambda rows: _interval_shares(edges, rows[:, 0], rows[:, 1]),
        np.log([first.k, first.c]),
        (np.log([0.1, 0.01]), np.log([100, 200])),
    )
    return Weibull(validate_shape(float(np.exp(best[0]))), float(np.exp(best[1])))


def two_component_fit(sample: Sample, calm_threshold: float = 0.0) -> Mixture:
    """Return the mixture of two Weibull winds of maximum likelihood, the lighter wind first.

    F(v) = w F₁(v) + (1 − w) F₂(v), with w between 0.05 and 0.95. The fit leaves out the calms, and
    each component then carries the record's share of calms.

    `CannotCompute` is raised with fewer than 500 records or 10 distinct speeds above the calm
    threshold.
    """
    moving = sample.without_calms(calm_threshold)
    if len(moving.values) < 10 or (moving.n or 500) < 500:
        raise CannotCompute(message("mixture_needs_more_records"))
    width = max(moving.reporting_step or 0, moving.mean / 20, moving.maximum / 200)
    edges = (np.arange(1, moving.maximum / width + 1) + 0.5) * width
    observed = _observed(moving, edges)

    def model(rows: Floats) -> Floats:
        parts = (_interval_shares(edges, rows[:, place], rows[:, place + 1]) for place in (0, 2))
        return rows[:, 4:] * next(parts) + (1 - rows[:, 4:]) * next(parts)

    low = np.array([*np.log([0.6, 0.05] * 2), MIN_COMPONENT])
    high = np.array([*np.log([12, 100] * 2), 1 - MIN_COMPONENT])
    cumulative, attempts = np.cumsum(moving.shares), []
    for share in (0.3, 0.7):
        middles = moving.values[np.searchsorted(cumulative, (share / 2, (1 + share) / 2))]
        start = np.array([*np.log([2.2, 1.1 * middles[0], 3, 1.1 * middles[1]]), share])
        attempts.append(_maximise(observed, model, start, (low, high)))
    best, _ = max(attempts, key=lambda attempt: attempt[1])
    calm = sample.calm_share(calm_threshold)
    k1, c1, k2, c2 = np.exp(best[:4]).tolist()
    pairs = [(Weibull(k1, c1, calm), float(best[4])), (Weibull(k2, c2, calm), float(1 - best[4]))]
    pairs.sort(key=lambda pair: pair[0].mean)
    return Mixture([part for part, _ in pairs], [share for _, share in pairs])


# Released names, which scripts may still use.
LEAST_COMPONENT = MIN_COMPONENT
