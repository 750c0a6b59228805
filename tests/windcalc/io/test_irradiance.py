"""Global horizontal irradiance is kept, in W/m²."""

import numpy as np
import pytest

from tests.inputs import SPEED, sample, table, weather
from tests.windcalc.io.reading import channels, codes_of, only

SUN = np.maximum(999 * np.sin((np.arange(48) - 6) * np.pi / 12), 0)


@pytest.mark.parametrize(
    ("name", "factor", "step_s"),
    [
        ("GHI", 1, 3600),
        ("Solar radiation (W/m²)", 1, 600),
        ("Global radiation (Wh/m^2)", 1 / 6, 600),
        ("Rayonnement global (J/cm2)", 0.36, 3600),
        ("RADIACAO GLOBAL (Kj/m²)", 3.6, 3600),
        ("ALLSKY_SFC_SW_DWN (MJ/hr)", 0.0036, 3600),
        ("ALLSKY_SFC_SW_DWN (kW-hr/m^2/day)", 0.024, 86400),
    ],
)
def test_each_unit_becomes_watts(name, factor, step_s):
    content = table({SPEED: weather(48), name: factor * SUN}, step_s=step_s)
    assert only(content, "irradiance").values == pytest.approx(SUN, abs=0.02)


@pytest.mark.parametrize("name", ["Clearsky GHI", "Direct solar radiation (W/m2)", "GHI max"])
def test_other_radiation_is_not_taken(name):
    assert not channels(table({SPEED: weather(48), name: SUN}), "irradiance")


def test_daily_values_with_no_unit_are_left_out():
    content = table({SPEED: weather(48), "Solar radiation": SUN / 2}, step_s=86400)
    assert not channels(content, "irradiance")
    assert "column_left_out" in codes_of(content)


@pytest.mark.parametrize(
    ("name", "column", "skip"),
    [("epw_ethiopia_addis_ababa.epw", 13, 8), ("tmy3_sand_point.csv", 4, 2)],
)
def test_a_typical_year_keeps_its_sun(name, column, skip):
    written = np.loadtxt(sample(name), delimiter=",", skiprows=skip, usecols=column)
    assert only(sample(name), "irradiance").values.mean() == pytest.approx(written.mean())
