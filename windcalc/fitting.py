"""Run every estimator on a period's wind, rank the fits and recommend one."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from windcalc import estimators, likelihood
from windcalc.arrays import Floats
from windcalc.errors import CannotCompute
from windcalc.goodness import Goodness, goodness, ranks
from windcalc.messages import Message, message
from windcalc.messages.sentences import N_
from windcalc.sample import Sample
from windcalc.weibull import Weibull, Wind

MIN_RECORDS = 5
RECOMMENDED_RPE_PCT = 2.0
ROUNDED = "mle_interval"  # joins the estimators where speeds are reported in coarse steps


@dataclass(frozen=True)
class Estimator:
    """One way to fit a Weibull curve. Call it with a sample and the edges of its histogram.

    One that `takes_calms` needs only moments; the others take logarithms of the speeds.
    """

    label: str
    estimate: Callable[[Sample, Floats], Weibull]
    takes_calms: bool = False

    def __call__(self, sample: Sample, edges: Floats) -> Weibull:
        return self.estimate(sample, edges)


# A line here is all that a new estimator needs to be run, chosen in the options and reported.
ESTIMATORS = {
    "mm": Estimator(N_("Moments"), lambda s, _: estimators.moments(s.mean, s.std), True),
    "gm": Estimator(N_("Graphical, binned"), estimators.graphical),
    "sdm": Estimator(
        N_("Standard deviation"), lambda s, _: estimators.standard_deviation(s.mean, s.std), True
    ),
    "emj": Estimator(N_("Empirical (Justus)"), lambda s, _: estimators.justus(s.mean, s.std), True),
    "epf": Estimator(
        N_("Energy pattern factor"),
        lambda s, _: estimators.energy_pattern_factor(s.mean, s.mean_cube),
        True,
    ),
    "gm_rank": Estimator(N_("Graphical, median ranks"), lambda s, _: estimators.median_ranks(s)),
    "mle": Estimator(N_("Maximum likelihood"), lambda s, _: estimators.maximum_likelihood(s)),
    "wasp": Estimator(N_("European Wind Atlas"), lambda s, _: _wind_atlas(s)),
    "rayleigh": Estimator(N_("Rayleigh"), lambda s, _: estimators.rayleigh(s.mean), True),
}
TAKE_CALMS = {key for key, estimator in ESTIMATORS.items() if estimator.takes_calms}
# Every fit that a user can choose.
FIT_LABELS = {
    **{key: estimator.label for key, estimator in ESTIMATORS.items()},
    ROUNDED: N_("Likelihood, rounded speeds"),
}


@dataclass
class Fit:
    """One estimator's model, or the reason that it has none."""

    model: Weibull | None
    reason: Message | None = None
    goodness: Goodness | None = None
    rpe_pct: float | None = None
    rank: int | None = None
    rank_energy: int | None = None


@dataclass
class Fits:
    by_method: dict[str, Fit] = field(default_factory=dict)
    recommended: str | None = None

    def choose(self, method: str) -> str | None:
        """The wanted method where it gave a fit, else the recommended one."""
        return method if self.model(method) else self.recommended

    def model(self, method: str | None) -> Weibull | None:
        fit = self.by_method.get(method or "")
        return fit.model if fit else None


def fit_sample(
    sample: Sample, edges: Floats, calm_threshold: float = 0.0, include_calms: bool = False
) -> Fits:
    """Fit observed speeds. Calms stay a share of their own unless `include_calms`."""
    moving = sample.without_calms(calm_threshold)
    if reason := _why_unfit(moving):
        return Fits({key: Fit(None, reason) for key in ESTIMATORS})
    calm_share = sample.calm_share(calm_threshold)
    observed = np.diff(sample.cdf(edges))

    def model_of(key: str) -> Weibull:
        if include_calms and key in TAKE_CALMS:
            return ESTIMATORS[key](sample, edges)
        return replace(ESTIMATORS[key](moving, edges), calm_share=calm_share)

    fits = {key: _attempt(model_of, key) for key in ESTIMATORS}
    if likelihood.is_rounded(sample):
        fits[ROUNDED] = _attempt(likelihood.rounded_fit, sample, calm_threshold)
    scores = {}
    for key, fit in fits.items():
        if fit.model:
            fit.goodness = goodness(observed, np.diff(fit.model.cdf(edges)))
            scores[key] = (fit.goodness.rmse, -fit.goodness.ia)
    order = ranks(scores)
    for key, place in order.items():
        fits[key].rank = place
    errors = _rank_by_energy(fits, sample.mean_cube)
    good = [key for key in order if key == "wasp" or errors[key] <= RECOMMENDED_RPE_PCT]
    return Fits(fits, good[0] if good else min(errors, key=errors.__getitem__, default=None))


def fit_moments(mean: float, std: float | None, whole: Wind | None = None) -> Fits:
    """Fit a published mean and σ. `whole` is a wind built from such parts, which adds mean(v³).

    There is no histogram to rank on. The moments fit is recommended, as it comes closest to the
    given σ; for a whole it is the Wind Atlas fit, which keeps the energy of the parts.
    """
    fits = {key: Fit(None, message("estimator_needs_records")) for key in ESTIMATORS}
    fits["rayleigh"] = _attempt(estimators.rayleigh, mean)
    for key, estimate in (
        ("mm", estimators.moments),
        ("emj", estimators.justus),
        ("sdm", estimators.standard_deviation),
    ):
        fits[key] = (
            _attempt(estimate, mean, std) if std else Fit(None, message("estimator_needs_std"))
        )
    if whole:
        fits["epf"] = _attempt(estimators.energy_pattern_factor, mean, whole.mean_cube)
        fits["wasp"] = _attempt(_wind_atlas, whole)
        _rank_by_energy(fits, whole.mean_cube)
    return Fits(fits, next(key for key in ("wasp", "mm", "rayleigh") if fits[key].model))


def _wind_atlas(wind: Wind) -> Weibull:
    return estimators.wind_atlas(wind.mean, wind.mean_cube, wind.sf(wind.mean))


def _attempt(estimate: Callable[..., Weibull], *arguments: object) -> Fit:
    try:
        return Fit(estimate(*arguments))
    except CannotCompute as error:
        return Fit(None, error.message)


def _why_unfit(moving: Sample) -> Message | None:
    if not len(moving.values):
        return message("all_calm")
    if moving.n is not None and moving.n < MIN_RECORDS:
        return message("too_few_records_to_fit")
    return message("speeds_do_not_vary") if len(moving.values) == 1 else None


def _rank_by_energy(fits: dict[str, Fit], mean_cube: float) -> dict[str, float]:
    """Fill in each fit's RPE and energy rank, and return the sizes of the errors."""
    errors = {}
    for key, fit in fits.items():
        if fit.model:
            fit.rpe_pct = 100 * (fit.model.mean_cube / mean_cube - 1)
            errors[key] = abs(fit.rpe_pct)
    for key, place in ranks({key: (error,) for key, error in errors.items()}).items():
        fits[key].rank_energy = place
    return errors


# Released names, which scripts may still use.
FEWEST_RECORDS = MIN_RECORDS
