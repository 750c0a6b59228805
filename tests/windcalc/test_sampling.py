"""Each record weighs by the time that it stands for."""

import numpy as np
import pytest

from tests.inputs import SPEED, SPEEDS, codes, result_of, stamps, table
from windcalc.sampling import sampling

HOURS = stamps(8760)
HOUR_OF_DAY = np.arange(8760) % 24
# A sea breeze: strongest at 14 h.
BREEZE = SPEEDS * (1 + 0.5 * np.cos(2 * np.pi * (HOUR_OF_DAY - 14) / 24))


def observed(hours):
    rows = np.isin(HOUR_OF_DAY, hours)
    return table({SPEED: BREEZE[rows]}, times=HOURS[rows])


def test_an_hour_of_observation_stands_for_half_the_gaps_round_the_clock():
    weights = sampling(HOURS[np.isin(HOUR_OF_DAY, range(6, 22, 3))], 10_800).weights
    assert weights.reshape(-1, 6) / 3600 == pytest.approx(np.tile([6, 3, 3, 3, 3, 6], (365, 1)))


def test_part_of_the_day_is_weighed_and_warned_of_and_periods_stay_plain():
    result = result_of(observed(range(6, 22, 3)))
    by_hour = BREEZE.reshape(-1, 24).mean(axis=0)[6:22:3]
    expected = np.average(by_hour, weights=[6, 3, 3, 3, 3, 6])
    assert result["heights"][0]["mean_ms"] == pytest.approx(expected, rel=1e-4)
    assert result["periods"]["all"]["mean_ms"] == pytest.approx(by_hour.mean(), rel=1e-4)
    assert {"hours_uneven", "time_weighted"} <= codes(result)
    studies = result_of(observed(range(6, 22, 3)), preset="published", energy_method="series")
    assert studies["heights"][0]["mean_ms"] == pytest.approx(by_hour.mean(), rel=1e-4)


@pytest.mark.parametrize("step", [1, 3, 6])
def test_readings_round_the_clock_need_no_warning(step):
    assert not {"hours_uneven", "time_weighted"} & codes(result_of(observed(range(0, 24, step))))


def test_an_outage_gives_no_weight_to_the_records_around_it():
    kept = np.ones(8760, bool)
    kept[1000:1010] = kept[3000:3900] = kept[5000] = False
    assert sampling(HOURS[kept], 3600).weights is None


def test_special_reports_share_the_time_of_their_hour():
    times = np.sort(np.concatenate([HOURS, HOURS[[100, 100]] + np.array([1200, 2400])]))
    minutes = sampling(times, 3600).weights / 60
    assert minutes[99:104].tolist() == [60, 40, 20, 20, 40]


def test_a_half_hourly_era_weighs_no_more_than_a_three_hourly_one():
    times = np.concatenate([stamps(2920, "2021-01-01", 10_800), stamps(17_520, "2022-01-01", 1800)])
    speeds = np.concatenate([SPEEDS[::3], 1.05 * np.repeat(SPEEDS, 2)])
    result = result_of(table({SPEED: speeds}, times=times), quality="off")
    expected = (SPEEDS[::3].mean() + 1.05 * SPEEDS.mean()) / 2
    assert result["heights"][0]["mean_ms"] == pytest.approx(expected, rel=1e-4)


def test_many_outages_are_not_taken_for_a_schedule():
    random = np.random.default_rng(0)
    kept = np.repeat(random.random(2628) < 0.25, 20)
    found = sampling(stamps(52_560, step_s=600)[kept], 600)
    assert (found.weights, found.part_of_day_share) == (None, 0)
