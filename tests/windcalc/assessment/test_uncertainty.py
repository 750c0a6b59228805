"""The uncertainty budget, against the figures in docs/methods.md."""

import numpy as np
import pytest

from tests.inputs import SPEED, SPEEDS, YEAR, of_table, result_of, table


def nasa_power(speeds):
    times = np.datetime64("2021-01-01T00") + np.arange(len(speeds))
    rows = (f"{t.item():%Y,%m,%d,%H},{v}" for t, v in zip(times, speeds, strict=True))
    return "\n".join(["YEAR,MO,DY,HR,WS10M", *rows])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (table({"speed 20 m (m/s)": SPEEDS * 0.9, "speed 40 m (m/s)": SPEEDS}), 0.025),
        (YEAR, 0.05),
        (table({"speed 2 m (m/s)": SPEEDS}), 0.10),
        (nasa_power(SPEEDS), 0.15),
        (table({"speed (m/s)": SPEEDS}), np.hypot(0.05, 0.05)),
    ],
    ids=["mast", "station", "low sensor", "weather model", "height assumed"],
)
def test_measurement_follows_where_the_wind_came_from(content, expected):
    assert result_of(content)["uncertainty"]["measurement"] == pytest.approx(expected)


def test_a_published_table_is_less_sure_than_a_stations_record():
    budget = of_table({"mean_ms": 6, "std_ms": 3})["uncertainty"]
    assert (budget["measurement"], budget["distribution"]) == (0.08, 0.05)


@pytest.mark.parametrize(("hours", "months_absent"), [(8760, 0), (6552, 3), (4344, 6)])
def test_each_absent_month_adds_a_twelfth_of_the_seasonal_cycle(hours, months_absent):
    budget = result_of(table({SPEED: SPEEDS[:hours]}))["uncertainty"]
    assert budget["record_length"] == pytest.approx(np.hypot(0.06, 0.20 * months_absent / 12))
