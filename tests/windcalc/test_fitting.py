import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from windcalc import estimators, likelihood
from windcalc.fitting import ESTIMATORS, fit_sample
from windcalc.goodness import bin_edges, goodness
from windcalc.sample import Sample

KNOT = 1852 / 3600


def drawn(k, c, count=20_000, seed=0):
    return c * np.random.default_rng(seed).weibull(k, count)


def fits_of(speeds, width=1.0, **options):
    sample = Sample.of(np.asarray(speeds, float))
    return fit_sample(sample, bin_edges(sample, width), **options)


def test_moments_by_hand():
    sample = Sample.of(np.array([1.0, 2, 2, 7]))
    assert (sample.mean, sample.mean_cube) == (3, 90)
    assert sample.std == pytest.approx((22 / 3) ** 0.5)
    assert sample.skewness == pytest.approx(54 / 3 / (22 / 3) ** 1.5)
    assert sample.kurtosis == pytest.approx(274 / 3 / (22 / 3) ** 2 - 3)


@pytest.mark.parametrize("k", [0.8, 2, 6])
def test_likelihood_agrees_with_scipy(k):
    speeds = drawn(k, 6, 3000).round(2) + 0.01
    shape, _, scale = stats.weibull_min.fit(speeds, floc=0)
    found = estimators.maximum_likelihood(Sample.of(speeds))
    assert (found.k, found.c) == pytest.approx((shape, scale), rel=1e-4)


def test_the_graphical_methods_agree_with_scipys_line():
    speeds = np.sort(drawn(2, 6, 500).round(1) + 0.1)
    fits = fits_of(speeds)
    edges = np.arange(1.0, speeds.max())
    for key, x, below in (
        ("gm_rank", speeds, (np.arange(1, 501) - 0.3) / 500.4),
        ("gm", edges, np.array([np.mean(speeds < edge - 1e-9) for edge in edges])),
    ):
        line = stats.linregress(np.log(x), np.log(-np.log(1 - below)))
        expected = line.slope, np.exp(-line.intercept / line.slope)
        assert (fits.model(key).k, fits.model(key).c) == pytest.approx(expected)


def test_the_wind_atlas_check_values():
    found = estimators.wind_atlas(7, 600, 0.46)
    assert (found.c, found.k) == pytest.approx((7.868, 2.163), abs=1e-3)


@given(st.floats(1.4, 3.2), st.floats(4, 12))
def test_known_k_and_c_are_recovered(k, c):
    fits = fits_of(c * (-np.log1p(-(np.arange(5000) + 0.5) / 5000)) ** (1 / k))
    for key in set(ESTIMATORS) - {"rayleigh"}:
        within = 0.07 if key == "epf" else 0.02  # its formula is an approximation
        assert (fits.model(key).k, fits.model(key).c) == pytest.approx((k, c), rel=within), key


@given(st.sampled_from([3.6, 1 / KNOT, 1 / 0.44704]), st.integers(0, 50))
def test_a_change_of_unit_changes_nothing(factor, seed):
    speeds = drawn(2, 6, 300, seed)
    ours, theirs = fits_of(speeds), fits_of(speeds * factor, factor)
    for key in ESTIMATORS:
        a, b = ours.by_method[key], theirs.by_method[key]
        assert (a.model.k, a.model.c * factor, a.rpe_pct) == pytest.approx(
            (b.model.k, b.model.c, b.rpe_pct), abs=1e-6
        )
    assert ours.recommended == theirs.recommended


def test_goodness_by_hand():
    found = goodness(np.array([0.5, 0.3, 0.2, 0]), np.array([0.4, 0.4, 0.1, 0.1]))
    assert found.rmse == pytest.approx(0.1)
    assert found.r2 == pytest.approx(1 - 0.04 / 0.13)
    assert found.ia == pytest.approx(1 - 0.4 / 1.2)
    assert found.mpe_pct == pytest.approx((-20 + 100 / 3 - 50) / 3)


def test_the_recommended_fit_is_the_best_ranked_that_keeps_the_energy():
    fits = fits_of(np.concatenate([drawn(3, 3, 3000), drawn(3, 11, 1000)]))
    keeping = [fit.rank for fit in fits.by_method.values() if abs(fit.rpe_pct) <= 2]
    assert fits.by_method[fits.recommended].rank == min(keeping) > 1
    assert fits.by_method["wasp"].rpe_pct == pytest.approx(0, abs=1e-6)


def test_calms_are_a_share_of_their_own_unless_included():
    moving = drawn(2, 6, 3000)
    speeds = np.concatenate([moving, np.zeros(1000)])
    apart, included = fits_of(speeds), fits_of(speeds, include_calms=True)
    assert apart.model("emj").calm_share == pytest.approx(0.25)
    assert apart.model("emj").k == pytest.approx(stats.variation(moving, ddof=1) ** -1.086)
    assert included.model("emj").k == pytest.approx(stats.variation(speeds, ddof=1) ** -1.086)
    assert included.model("mle") == apart.model("mle")


@pytest.mark.parametrize(
    ("speeds", "reason"), [([0] * 9, "calm"), ([4], "five records"), ([4] * 9, "do not vary")]
)
def test_what_cannot_be_fitted_says_why(speeds, reason):
    fits = fits_of(speeds)
    assert fits.recommended is None
    assert all(fit.model is None and reason in fit.reason for fit in fits.by_method.values())


@pytest.mark.parametrize("threshold_first", [False, True])
def test_whole_knots_with_a_calm_threshold(threshold_first):
    knots = drawn(2, 4) / KNOT
    calm = (knots if threshold_first else knots.round()) < 3
    fits = fits_of(np.where(calm, 0, knots.round()) * KNOT)
    assert fits.model("mle").k > 2.3
    assert fits.model("mle_interval").k == pytest.approx(2, abs=0.05)
    assert fits.model("mle_interval").c == pytest.approx(4, abs=0.05)


def test_two_winds_are_told_apart():
    speeds = np.concatenate([drawn(2, 5, 14_000), drawn(4.5, 17, 6000, seed=1)])
    found = likelihood.two_component_fit(Sample.of(speeds))
    figures = [found.shares[1], *(value for part in found.parts for value in (part.k, part.c))]
    assert figures == pytest.approx([0.3, 2, 5, 4.5, 17], rel=0.04)
