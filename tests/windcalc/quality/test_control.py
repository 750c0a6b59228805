"""Bad readings are flagged, and real weather is not."""

import numpy as np
import pytest

from tests.inputs import brightwind_file, dataset_of, result_of, sample, table, weather
from windcalc.quality import QualityFlag

SPEED = "speed 10 m (m/s)"


def flags(columns, **when):
    return {c.name: c.flags for c in dataset_of(table(columns, **when)).channels}


def flagged(speeds, **when):
    return np.flatnonzero(flags({SPEED: speeds}, **when)[SPEED]).tolist()


@pytest.fixture
def speeds():
    return weather(8760, c=4).round(1)


def test_ordinary_weather_passes(speeds):
    assert flagged(speeds) == []


def test_a_spike_goes_with_the_ramps_that_were_drawn_to_it(speeds):
    speeds[1000:1007] = np.interp(range(7), (0, 3, 6), (speeds[1000], 44, speeds[1006]))
    speeds[5000] = 80
    assert flagged(speeds) == [1001, 1002, 1003, 1004, 1005, 5000]


def test_a_storm_and_a_monsoon_pass(speeds):
    random = np.random.default_rng(0)
    speeds[2000:2030] += 24 * np.hanning(30) * random.uniform(0.9, 1.1, 30)
    speeds[4000:6000] = weather(2000, k=4.5, c=19)
    assert flagged(speeds.round(1)) == []


@pytest.mark.parametrize("marker", [88, 22.2])
def test_a_repeated_marker(speeds, marker):
    speeds[100::300] = marker
    assert flagged(speeds) == list(range(100, 8760, 300))


def test_stuck_and_dead_cups_but_not_calm_nights(speeds):
    speeds[np.arange(8760) % 24 < 9] = 0
    assert flagged(speeds) == []
    speeds[1000:1040], speeds[3009:3400] = 6.33, 0
    assert set(flagged(speeds)) == {*range(1000, 1040), *range(3000, 3400)}


def test_the_other_channels_are_judged_too(speeds):
    random = np.random.default_rng(0)
    columns = {
        SPEED: speeds,
        "gust 10 m (m/s)": speeds * 1.5 + 1,
        "direction 10 m": random.uniform(0, 360, 8760),
        "temperature (°C)": random.normal(25, 3, 8760),
        "pressure (hPa)": random.normal(800, 2, 8760),
    }
    windy = int(speeds.argmax())
    columns["gust 10 m (m/s)"][windy] = 0
    columns["direction 10 m"][500:700] = 123.4
    columns["temperature (°C)"][7], columns["pressure (hPa)"][9] = -30, 1013
    found = [np.flatnonzero(each).tolist() for each in flags(columns).values()]
    assert found == [[], [windy], list(range(500, 700)), [7], [9]]


def test_a_cup_that_drags_is_found_by_its_neighbours():
    wind = weather(8760, c=9).round(2) + 3
    low = 0.9 * wind
    low[2400:2640] *= 0.3
    found = flags({"speed 40 m": low, "speed 60 m": wind, "speed 80 m": 1.05 * wind})
    assert np.flatnonzero(found["speed 40 m"] & QualityFlag.DISAGREEMENT).tolist() == [
        *range(2400, 2640)
    ]
    assert not found["speed 60 m"].any()


def test_the_result_says_what_was_left_out_and_what_difference_it_made(speeds):
    clean = np.delete(speeds, 5000)
    speeds[5000] = 70
    result = result_of(table({SPEED: speeds}))
    assert (result["data"]["flagged"], result["data"]["flags"]) == (1, {"spike": 1})
    powers = result["data"]["with_flagged"], result["periods"]["all"]
    assert [each["power_density_w_m2"] for each in powers] == pytest.approx(
        [0.6125 * np.mean(speeds**3), 0.6125 * np.mean(clean**3)]
    )


def power_densities(name):
    record = dataset_of(sample(name))
    results = (result_of(record, quality=q, air_density_kg_m3=1.225) for q in ("off", "auto"))
    return [result["periods"]["all"]["power_density_w_m2"] for result in results]


def test_bahir_dar_loses_its_three_impossible_readings():
    before, after = power_densities("epw_ethiopia_bahir_dar.epw")
    assert before == pytest.approx(138.7, abs=0.05)
    assert 4 < after < 6.5


@pytest.mark.parametrize(
    "name",
    [
        "tmy3_sand_point.csv",
        "iowa_mesonet_asos_new_york.csv",
        "dwd_hourly_wind_02667.txt",
        "knmi_daily_277.txt",
        "mast_brightwind_3_heights_std_max_one_year.csv.gz",
    ],
)
def test_sound_records_keep_their_power_density(name):
    before, after = power_densities(name)
    assert after == pytest.approx(before, rel=0.01)


def test_the_failed_sensors_of_brightwinds_mast_are_found():
    record = dataset_of(brightwind_file("demo_data.csv"))
    channels = {channel.name: channel for channel in record.channels}
    # From the list of bad periods that comes with the data.
    failed = {
        "Spd80mS": "2017-09-04T00:30",
        "Dir78mS": "2017-08-11T02:10",
        "Dir58mS": "2016-12-26T07:00",
    }
    for name, since in failed.items():
        bad = channels[name].times >= np.datetime64(since)
        assert np.mean(channels[name].flags[bad] != 0) > 0.99
        assert np.mean(channels[name].flags[~bad] != 0) < 0.01
    assert result_of(record)["data"]["direction_series"] == "Dir38mS"
