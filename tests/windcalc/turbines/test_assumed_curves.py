"""A curve that is drawn from three speeds."""

import numpy as np
import pytest

from tests.inputs import SPEED, assessed, table, weather
from windcalc.turbines.catalog import catalog
from windcalc.turbines.spec import TurbineSpec

SPEEDS = np.linspace(0.5, 25, 2000)


@pytest.mark.parametrize("slug", [slug for slug, spec in catalog().items() if not spec.curve])
def test_it_is_physically_possible_at_every_speed(slug):
    spec = catalog()[slug]
    in_wind_kw = 0.6125 * np.pi * spec.rotor_diameter_m**2 / 4 * SPEEDS**3 / 1000
    assert (spec.power_curve().power_kw(SPEEDS) / in_wind_kw).max() < 0.451


def test_it_is_the_ramp_where_that_is_possible_and_the_rotors_limit_elsewhere():
    # Sun Surf: 10 kW from 1.8 to 8 m/s, on a disc of 63.6 m².
    curve = catalog()["sun-surf"].power_curve()
    assert curve.power_kw(np.array([1.8, 5, 12])) == pytest.approx([0, 2.192, 10], abs=1e-3)
    assert catalog()["aeolos"].power_curve().power_kw(np.array([6.0])) == pytest.approx(
        23.75 / 13.175
    )


@pytest.mark.parametrize(("preset", "is_fixed"), [("default", True), ("published", False)])
def test_only_the_studies_let_the_sites_wind_shape_it(preset, is_fixed):
    def curve(k):
        content = table({SPEED: weather(2000, k=k)})
        return assessed(content, turbines=["aeolos"], preset=preset).best_turbines[0].power_curve

    assert (curve(1.5) == curve(3.5)) == is_fixed


@pytest.mark.parametrize(("kw_at_5_ms", "is_possible"), [(1, True), (1.3, False)])
def test_a_vertical_rotor_is_held_to_betz_on_twice_its_disc(kw_at_5_ms, is_possible):
    # A disc of 4 m has 0.96 kW of wind at 5 m/s, of which 16/27 is 0.57.
    curve = [[3.0, 0.0], [5.0, kw_at_5_ms], [12.0, 5.0]]
    spec = TurbineSpec(
        slug="v",
        name="V",
        rated_kw=5,
        hub_height_m=10,
        rotor_diameter_m=4,
        axis="vertical",
        curve=curve,
    )
    assert ("beyond_betz" not in [notice.code for notice in spec.notices()]) == is_possible
