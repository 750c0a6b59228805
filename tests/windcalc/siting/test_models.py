"""Roughness, terrain and wakes, against hand calculations and published cases."""

import numpy as np
import pytest

from benchmarks import siting_accuracy
from tests.inputs import stamps
from windcalc.geography import to_utm
from windcalc.siting import layout, roughness, wakes
from windcalc.siting.terrain import Relief, speed_up

X = np.arange(0, 20_001, 50.0)
needs_cases = pytest.mark.skipif(
    not siting_accuracy.CASES.is_dir(), reason="the folder of siting cases is absent"
)


def test_roughness_keeps_the_wind_above_the_boundary_layer():
    def geostrophic(speed, length):
        friction, coriolis = 0.4 * speed / np.log(10 / length), 2 * 7.2921e-5 * np.sin(np.pi / 6)
        return friction / 0.4 * np.hypot(np.log(friction / coriolis / length) - 1.8, 4.5)

    factor = roughness.roughness_factor(5, 10, 0.4, 0.03, 30)
    assert geostrophic(5 * factor, 0.03) == pytest.approx(geostrophic(5, 0.4))
    assert 1.4 < factor < 1.6


def test_gusts_give_a_roughness():
    speeds = np.full(1000, 8.0)
    found = roughness.roughness_from_gusts(stamps(1000), speeds, 1.5 * speeds, 10)
    assert found == pytest.approx(10 * np.exp(-2.64 / 0.5))


def test_ridges_speed_up_the_wind_across_them_and_not_along():
    relief = Relief(np.tile(10 * np.sin(2 * np.pi * X / 2000), (len(X), 1)), 50)
    crest = relief.at(10_500, 10_000, relief.flow(10, 0.03))
    by_hand = (
        1 + np.pi / 100 * np.exp(-np.pi / 100) * (np.log(318.31 / 0.03) / np.log(10 / 0.03)) ** 2
    )
    assert speed_up(crest, np.array([270.0, 0])) == pytest.approx([by_hand, 1], abs=1e-3)


def test_ruggedness_and_lee_on_a_plain_slope():
    relief = Relief(np.tile(0.6 * X, (len(X), 1)), 50)  # steep within 60° of east and west
    assert relief.rix(10_000, 10_000) == pytest.approx(2 / 3, abs=0.03)
    assert relief.in_lee(10_000, 10_000, 10, np.array([90.0, 270])).tolist() == [True, False]


def test_one_wake_by_hand():
    positions, free = np.array([[500.0, 0], [0, 0]]), np.full((2, 2, 1), 10.0)
    directions = np.array([270.0, 0])
    speeds = wakes.waked_speeds(positions, directions, free, 100, lambda v: 0 * v + 0.75)
    assert speeds[..., 0] == pytest.approx(np.array([[10 - 5 * (50 / 95) ** 2, 10], [10, 10]]))
    assert wakes.overlap(np.array([1.0]), 1, np.array([1.0])) == pytest.approx(0.391, abs=1e-3)


def test_rows_stand_across_the_wind():
    assert layout.in_rows(2, 1, 90, 400, 800) == pytest.approx(np.array([[0, 200], [0, -200]]))


def test_utm_on_a_central_meridian():
    """The meridian arc to 45° is 4,984,944.4 m on WGS 84."""
    assert to_utm(38, 45.0, 45.0) == pytest.approx((500_000, 0.9996 * 4_984_944.4), abs=0.5)


@needs_cases
def test_the_published_cases():
    errors, in_lee, flagged, on_top = siting_accuracy.askervein()
    assert np.abs(errors[~in_lee]).mean() < 0.07
    assert np.abs(errors[on_top]).max() < 0.05
    assert (flagged == in_lee).all()
    assert max(abs(siting_accuracy.iea_37_error(count)) for count in (16, 36, 64)) < 1e-6
    assert siting_accuracy.butte_rix() == pytest.approx(0.285, abs=0.01)
