"""The uncertainty budget, against the figures in docs/methods.md."""

import numpy as np
import pytest

from tests.inputs import SPEED, SPEEDS, YEAR, assessed, of_table, result_of, stamps, table, weather
from windcalc.assessment.options import Options
from windcalc.turbines.catalog import catalog

DAYTIME = np.isin(np.arange(8760) % 24, range(6, 19))


def nasa_power(speeds):
    times = np.datetime64("2021-01-01T00") + np.arange(len(speeds))
    rows = (f"{t.item():%Y,%m,%d,%H},{v}" for t, v in zip(times, speeds, strict=True))
    return "\n".join(["YEAR,MO,DY,HR,WS10M", *rows])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (table({"speed 20 m (m/s)": SPEEDS * 0.9, "speed 40 m (m/s)": SPEEDS}), 0.025),
        (YEAR, 0.14),
        (table({"speed 2 m (m/s)": SPEEDS}), 0.165),
        (nasa_power(SPEEDS), 0.20),
        (table({"speed (m/s)": SPEEDS}), np.hypot(0.14, 0.05)),
        (table({SPEED: SPEEDS[DAYTIME]}, times=stamps(8760)[DAYTIME]), np.hypot(0.14, 0.1)),
    ],
    ids=["mast", "station", "low sensor", "weather model", "height assumed", "daytime"],
)
def test_measurement_follows_where_the_wind_came_from(content, expected):
    assert result_of(content)["uncertainty"]["measurement"] == pytest.approx(expected)


def test_a_published_table_is_less_sure_than_a_stations_record():
    budget = of_table({"mean_ms": 6, "std_ms": 3})["uncertainty"]
    assert (budget["measurement"], budget["distribution"]) == (0.155, 0.05)


def test_a_record_that_has_stepped_is_less_sure():
    speeds = np.concatenate([SPEEDS, SPEEDS, 1.5 * SPEEDS, 1.5 * SPEEDS])
    # Two levels, each for half the time, have a σ of half their difference.
    expected = np.hypot(0.14, 0.5 * np.log(1.5) / 2)
    assert result_of(table({SPEED: speeds}))["uncertainty"]["measurement"] == pytest.approx(
        expected, rel=0.01
    )


@pytest.mark.parametrize(("hours", "months_absent"), [(8760, 0), (6552, 3), (4344, 6)])
def test_each_absent_month_adds_a_twelfth_of_the_seasonal_cycle(hours, months_absent):
    budget = result_of(table({SPEED: SPEEDS[:hours]}))["uncertainty"]
    assert budget["record_length"] == pytest.approx(np.hypot(0.06, 0.20 * months_absent / 12))


NOTHING = dict.fromkeys(Options().uncertainty.model_dump(), 0)


def energy_in(speeds, slug, **uncertainty):
    content = table({SPEED: speeds})
    return assessed(
        content, turbines=[slug], quality="off", uncertainty=NOTHING | uncertainty
    ).turbines[0]


@pytest.mark.parametrize("strength", [0.4, 1, 1.3])
def test_the_speeds_uncertainty_goes_through_the_power_curve(strength):
    turbine = energy_in(SPEEDS * strength, "enercon-e-53-800", measurement=0.15)
    expected = [
        energy_in(SPEEDS * strength * np.exp(0.15 * z), "enercon-e-53-800").net_aep_kwh
        for z in (1.2816, -0.6745, -1.2816)
    ]
    assert [turbine.p10_kwh, turbine.p75_kwh, turbine.p90_kwh] == pytest.approx(expected, rel=0.005)


def test_the_range_agrees_with_drawing_both_uncertainties_at_random():
    turbine = energy_in(SPEEDS, "enercon-e-53-800", measurement=0.2, power_curve=0.1)
    curve, random = np.array(catalog()["enercon-e-53-800"].curve).T, np.random.default_rng(0)
    hub = SPEEDS[::4] * 6 ** (1 / 7)
    winds = np.exp(random.normal(0, 0.2, (4000, 1))) * hub
    outputs = np.interp(winds, *curve, right=0).mean(axis=1) * np.exp(random.normal(0, 0.1, 4000))
    expected = np.percentile(outputs, (90, 10)) / np.interp(hub, *curve, right=0).mean()
    assert np.array([turbine.p10_kwh, turbine.p90_kwh]) / turbine.p50_kwh == pytest.approx(
        expected, rel=0.05
    )


def test_no_turbine_is_said_to_make_more_than_at_full_power_all_year():
    steady = weather(8760, k=6, c=11)
    turbine = energy_in(steady, "enercon-e-53-800", measurement=0.2, power_curve=0.3)
    assert turbine.p10_kwh == pytest.approx(810 * 8760 * 0.96 * 0.98 * 0.97 * 0.98)


def test_where_storms_stop_the_turbine_the_stronger_wind_is_the_cautious_one():
    stormy = weather(8760, k=6, c=18)
    turbine = energy_in(stormy, "enercon-e-53-800", measurement=0.1)
    stronger = energy_in(stormy * np.exp(0.12816), "enercon-e-53-800")
    assert turbine.p90_kwh == pytest.approx(stronger.net_aep_kwh, rel=0.01)
    assert turbine.p90_kwh < turbine.p75_kwh < turbine.p50_kwh < turbine.p10_kwh
