"""The 50-year wind, from the record to each hub."""

import numpy as np
import pytest

from tests.inputs import SPEED, SPEEDS, YEAR, result_of, table


def test_hourly_means_are_raised_by_5_per_cent_to_stand_for_ten_minutes():
    hourly = result_of(YEAR)["extreme_wind"]
    # The same storms, with each hour's mean given six times.
    ten_minutes = table({SPEED: np.repeat(SPEEDS, 6)}, step_s=600)
    finer = result_of(ten_minutes, quality="off")["extreme_wind"]
    assert (hourly["ten_minute_factor"], finer["ten_minute_factor"]) == (1.05, 1)
    assert hourly["v50_ms"] == pytest.approx(1.05 * finer["v50_ms"], rel=0.002)


@pytest.mark.parametrize(
    ("columns", "top_m", "shear"),
    [
        ({SPEED: SPEEDS}, 10, 1 / 7),
        ({SPEED: SPEEDS, "speed 20 m (m/s)": SPEEDS * 2**0.25}, 20, 0.25),
    ],
    ids=["one seventh", "measured shear"],
)
def test_the_50_year_wind_is_carried_up_to_each_height_and_hub(columns, top_m, shear):
    result = result_of(table(columns), turbines=["vestas-v44"], heights_m=[100])
    measured = result["extreme_wind"]["v50_ms"]
    at_100_m, at_hub = result["extreme_wind"]["heights"][0], result["turbines"][0]
    assert at_100_m["v50_ms"] == pytest.approx(measured * (100 / top_m) ** shear, rel=1e-4)
    assert at_hub["v50_ms"] == pytest.approx(measured * (50 / top_m) ** shear, rel=1e-4)
