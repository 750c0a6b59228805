"""Run every estimator on the wind of a period, rank the fits and recommend one.

Speeds, bin edges and calm thresholds are in m/s.

The relative percentage error (RPE) is eq. 23 of Idriss and others, "Suitability and Evaluating Wind
Speed Probability Distribution Models in a Hot Climate: Djibouti Case Study". The rules that rank
and recommend the fits are our own judgement.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from windcalc import estimators, likelihood
from windcalc.arrays import Floats
from windcalc.errors import CannotCompute
from windcalc.goodness import Goodness, goodness, ranks
from windcalc.messages import Message, message
from windcalc.messages.markers import N_
from windcalc.sample import Sample
from windcalc.weibull import Weibull, Wind

MIN_RECORDS = 5
RECOMMENDED_RPE_PCT = 2.0
ROUNDED = "mle_interval"  # joins the estimators where speeds are reported in coarse steps


@dataclass(frozen=True)
class Estimator:
    """One way to fit a Weibull distribution. Call it with a sample and its histogram's edges.

    An estimator that `takes_calms` needs only moments, so its sample may hold calms. The others are
    given the sample without calms, since most of them take logarithms of the speeds.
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
    """The model that one estimator gave, or the reason why it gave none.

    Attributes
    ----------
    rpe_pct : The error in power density, 100 · (fitted − observed) / observed.
    rank : The place by RMSE and then by index of agreement, with 1 for the best fit.
    rank_energy : The place by the size of `rpe_pct`.
    """

    model: Weibull | None
    reason: Message | None = None
    goodness: Goodness | None = None
    rpe_pct: float | None = None
    rank: int | None = None
    rank_energy: int | None = None


@dataclass
class Fits:
    """The fits of one wind by the key of their estimator, and the key of the recommended one."""

    by_method: dict[str, Fit] = field(default_factory=dict)
    recommended: str | None = None

    def choose(self, method: str) -> str | None:
        """Return `method` if it gave a fit, and the recommended method otherwise."""
        return method if self.model(method) else self.recommended

    def model(self, method: str | None) -> Weibull | None:
        """Return the Weibull distribution that a method gave, or None if it gave none."""
        fit = self.by_method.get(method or "")
        return fit.model if fit else None


def fit_sample(
    sample: Sample, edges: Floats, calm_threshold: float = 0.0, include_calms: bool = False
) -> Fits:
    """Return the ranked fits of every estimator to observed speeds.

    The recommended fit is the best-ranked one among the Wind Atlas fit and the fits that are within
    2 % in power density. If there is no such fit, it is the one with the smallest error in power
    density. Speeds that are reported in coarse steps also get `likelihood.rounded_fit`.

    Parameters
    ----------
    edges : The edges of the histogram on which the fits are ranked.
    calm_threshold : A speed at or below it is a calm. Calms are a separate share of each model.
    include_calms : If true, the estimators that can take calms count them in the moments instead.
    """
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
    """Return the fits that a published mean and standard deviation σ allow.

    There is no histogram to rank the fits on. The moments fit is recommended, because it comes
    closest to the given σ. Without σ, the Rayleigh fit is recommended.

    `whole` is a wind built from several such published parts. It adds mean(v³), which allows two
    more fits. The Wind Atlas fit is then recommended, because it keeps the energy of the parts.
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
