"""Height, air, roses, power curves and cost, against hand calculations and windpowerlib."""

from math import log

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from windpowerlib import power_output

from tests.inputs import weather
from windcalc import air, height
from windcalc.climate import Subperiod
from windcalc.cost import Finance, generic_investment
from windcalc.power_curve import HubWindSample, RampCurve, TabulatedCurve, capacity_factor
from windcalc.power_density import wind_class
from windcalc.rose import Sectors
from windcalc.sample import Sample
from windcalc.turbines.catalog import catalog
from windcalc.weibull import Weibull


def lifted(lift, speed):
    return lift.factor * speed**lift.exponent


def test_height_laws_by_hand():
    assert lifted(height.power_law(10, 80), 5) == pytest.approx(6.7295, abs=1e-4)
    assert lifted(height.log_law(10, 100, 0.1), 5) == pytest.approx(7.5)
    assert lifted(height.justus(10, 50), 5) == pytest.approx(5 * 5 ** (0.37 - 0.088 * log(5)))
    assert lifted(height.justus(10, 50), 0) == 0
    # FAO-56 brings 10 m down to 2 m by a factor of 0.748.
    assert 1 / lifted(height.fao56_power(2, 10), 1) == pytest.approx(0.748, abs=1e-3)
    assert height.fitted_shear([10, 40], [4, 8]) == pytest.approx(0.5)


def test_justus_mikhail_moves_k_and_c():
    moved = Weibull(2, 5).extrapolate(*height.justus_mikhail(10, 50, 5))
    assert (moved.k, moved.c) == pytest.approx((2.330, 7.221), abs=1e-3)


def test_air_density():
    def every(value):
        return np.full(4, float(value))

    assert air.standard_density(0) == pytest.approx(1.225, abs=1e-4)
    assert air.standard_density(2000) == pytest.approx(1.0065, abs=1e-3)  # the ISA table
    assert air.site_air(None).source == "standard"
    dry = air.site_air(2355, every(16), every(770))
    assert (dry.source, dry.density) == ("measured", pytest.approx(77000 / 287.05 / 289.15))
    saturated = air.site_air(0, every(30), every(1013.25), every(100))
    assert saturated.density == pytest.approx(1.146, abs=1e-3)  # psychrometric tables


def test_sea_level_pressure_is_not_station_pressure():
    found = air.site_air(2355, np.full(4, 16.0), np.full(4, 1015.0))
    assert found.pressure_refused
    assert found.density == pytest.approx(0.916, abs=0.003)


@pytest.mark.parametrize(
    ("w_m2", "height_m", "number"), [(99.9, 10, 1), (100, 10, 2), (400, 10, 7), (400, 50, 4)]
)
def test_a_bound_belongs_to_the_class_above(w_m2, height_m, number):
    assert wind_class(w_m2, height_m) == number


def rose_of(speeds, directions, count=12):
    sectors = Sectors(np.array(speeds, float), np.array(directions, float), count)
    return sectors.rose(np.arange(len(speeds)))


def test_a_rose_by_hand():
    rose = rose_of([1, 1, 2, 0], [360, 346, 91, 180])
    assert (rose.frequency[0], rose.frequency[3], rose.calm_share) == (0.5, 0.25, 0.25)
    assert (rose.energy[0], rose.energy[3]) == (0.2, 0.8)
    assert rose_of([3, 3], [350, 10]).mean_direction_deg == pytest.approx(0)


def test_directions_in_tens_are_shared_by_overlap():
    assert rose_of([5] * 36, range(10, 361, 10), 16).frequency == pytest.approx([1 / 16] * 16)


@given(
    st.lists(st.tuples(st.sampled_from([0, 2, 9]), st.floats(0, 360)), max_size=50),
    st.integers(4, 36),
)
def test_rose_shares_and_calms_sum_to_one(records, count):
    rose = rose_of(*zip((3, 45), *records, strict=True), count)
    assert sum(rose.frequency) + rose.calm_share == pytest.approx(1)
    assert sum(rose.energy) == pytest.approx(1)


def output(curve, speeds, density=1.225):
    return curve.mean_output(
        HubWindSample(Subperiod(Sample.of(np.asarray(speeds, float)), density))
    )


def test_tabulated_energy_agrees_with_windpowerlib():
    speeds, compared = weather(8760, c=8), 0
    for spec in (spec for spec in catalog().values() if spec.curve):
        points = np.array(spec.curve)
        running = speeds[speeds < min(spec.stop_ms, points[points[:, 1] > 0, 0].max())]
        theirs = power_output.power_curve(pd.Series(running), *points.T).mean()
        assert output(spec.power_curve(2), running) == pytest.approx(theirs, rel=1e-3), spec.slug
        compared += 1
    assert compared >= 100


def test_the_closed_form_is_the_integral_of_the_ramp():
    wind, curve = Weibull(1.8, 7), RampCurve(20, False, 3, 12, 100, 1.8)
    speeds = 7 * (-np.log1p(-(np.arange(200_000) + 0.5) / 200_000)) ** (1 / 1.8)
    assert output(curve, speeds) / 100 == pytest.approx(capacity_factor(wind, 3, 12, 20), abs=1e-4)


def test_density_by_regulation_and_the_ends_of_a_curve():
    points = [[1, -0.5], [3, -0.5], [4, 0], [14, 100]]
    pitch, stall = (TabulatedCurve.of(points, 25, stalls) for stalls in (False, True))
    thin = 1.225 * 0.729
    assert output(pitch, [10], thin) == pytest.approx(50)
    assert output(stall, [10], thin) == pytest.approx(60 * 0.729)
    assert output(pitch, [2]) == -0.5
    assert output(pitch, [24.9], thin) == 100
    assert output(pitch, [25.1], thin) == 0


RISING = st.lists(st.floats(0.01, 100), min_size=3, max_size=20).map(
    lambda steps: [[3 + n, power] for n, power in enumerate(np.cumsum(steps))]
)
AIR = st.floats(0.7, 1.5)


@given(RISING, st.booleans(), st.floats(0, 30), AIR, AIR)
def test_thinner_air_never_raises_output_and_none_passes_the_peak(points, stall, speed, a, b):
    curve = TabulatedCurve.of(points, 25, stall)
    thin, dense = (output(curve, [speed], density) for density in sorted((a, b)))
    assert thin <= dense + 1e-9
    assert dense <= points[-1][1] + 1e-9


def test_cost_by_hand():
    money, q = Finance(), 1.02 / 1.112
    annuity = q * (1 - q**20) / (1 - q)
    cost = money.present_cost(36_000, money.yearly_upkeep(36_000, 0.25))
    assert cost == pytest.approx(36_000 + 450 * annuity - 3600 * q**20)
    assert money.unit_cost(cost, 10_000) == pytest.approx(cost / 200_000)
    assert money.levelised_cost(cost, 10_000) / money.unit_cost(cost, 10_000) == pytest.approx(
        2.2, abs=0.01
    )
    assert money.payback(1000, 100) == 10
    assert money.payback(1000, 40) is None


def test_interest_equal_to_inflation_is_no_special_case():
    money = Finance(10, 0.05, 0.05)
    assert money.present_cost(1000, 10) == pytest.approx(1000 + 100 - 100)
    assert money.discounted_payback(1000, 400) == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("kw", "per_kw"), [(1, 8000), (2000**0.5, 7000), (650, 3900), (1500, 3100), (50_000, 2100)]
)
def test_generic_prices(kw, per_kw):
    assert generic_investment(kw) == pytest.approx(kw * per_kw)
