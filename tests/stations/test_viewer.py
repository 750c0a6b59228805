"""What the data viewer is sent, and flags on several sensors."""

import json

import numpy as np
import pytest

from stations import thinning
from tests.inputs import SPEED, SPEEDS, stamps, table, weather
from windcalc.data.dataset import Channel


def channel(values, quantity="speed", flags=None, times=None):
    times = stamps(len(values), "1990-01-01", 600) if times is None else times
    flags = np.zeros(len(values)) if flags is None else flags
    return Channel("x", quantity, 10, times, np.array(values, float), np.array(flags, np.uint8))


def times_of(packed):
    return (packed["start_s"] + packed["unit_s"] * np.cumsum(packed["gaps"])).astype(
        "datetime64[s]"
    )


def test_thinning_keeps_true_readings_and_every_years_extremes():
    values = weather(20 * 52560).round(2)
    flags = np.arange(len(values)) == 777
    values[777] = 80
    source = channel(values, flags=2 * flags)
    (plot,) = json.loads(thinning.time_plot([source], 1000))
    rows = np.searchsorted(source.times, times_of(plot["kept"]))
    assert plot["kept"]["values"] == values[rows].tolist()
    assert len(rows) <= 2000
    for year in np.split(np.where(flags, 5, values), 20):
        assert {year.min(), year.max()} <= set(plot["kept"]["values"])
    assert (plot["flagged"]["values"], plot["flagged"]["flags"]) == ([80], [2])


def test_no_view_is_over_100_kb():
    random = np.random.default_rng(0)
    times = np.datetime64("1990-01-01", "s") + np.cumsum(random.integers(1, 9999, 200_000))
    noisy = [
        channel(
            random.normal(0, 1e-5, len(times)), flags=random.integers(0, 2, len(times)), times=times
        )
        for _ in range(8)
    ]
    assert 50_000 < len(thinning.time_plot(noisy, 2000)) < 100_000
    assert 50_000 < len(thinning.scatter_plot(*noisy[:2])) < 100_000


def test_directions_are_sampled_and_not_reduced_to_north():
    directions = np.random.default_rng(0).uniform(0, 360, 100_000)
    (plot,) = json.loads(thinning.time_plot([channel(directions, "direction")], 500))
    assert np.histogram(plot["kept"]["values"], 4)[0].min() > 300


def test_a_scatter_pairs_by_time_and_fits_only_what_is_not_flagged():
    across = channel([1, 2, 3, 4, 50], flags=[0, 0, 0, 0, 2])
    up = channel([5, 7, 9, 11, 13], times=stamps(6, "1990-01-01", 600)[1:])
    plot = json.loads(thinning.scatter_plot(across, up))
    assert (plot["kept"]["x"], plot["kept"]["y"], plot["flagged"]["x"]) == (
        [2, 3, 4],
        [5, 7, 9],
        [50],
    )
    assert [plot[key] for key in ("count", "slope", "offset", "r2")] == pytest.approx([3, 2, 1, 1])


def test_a_close_view_has_every_reading_on_the_stations_clock(owner):
    content = f"time,{SPEED}\n" + "".join(f"2021-01-01T{h:02}:00Z,{h + 1}\n" for h in range(9))
    station = owner.station(content=content, timezone="UTC+3")
    address = f"/stations/{station}/plot.json?series={owner.series(station)['id']}"
    (plot,) = owner.web.get(f"{address}&start=2021-01-01 04:00&end=2021-01-01 06:00").json()
    assert plot["kept"]["values"] == [2, 3, 4]
    assert str(times_of(plot["kept"])[0]) == "2021-01-01T04:00:00"
    assert owner.web.get(f"{address}&start=2030-01-01").json()[0]["kept"]["values"] == []
    assert owner.web.get(f"{address}&start=soon").status_code == 400


def test_another_stations_sensor_is_neither_plotted_nor_flagged(owner, outsider, station):
    own = outsider.station(content=table({SPEED: SPEEDS[:99]}))
    theirs = owner.series(station)["id"]
    assert outsider.web.get(f"/stations/{own}/plot.json?series={theirs}").status_code == 404
    form = {
        "kind": "flag",
        "start": "2021-01-01",
        "end": "2021-01-01",
        "reason": "x",
        "sensors": theirs,
    }
    outsider.web.post(f"/series/{outsider.series(own)['id']}/", form)
    assert owner.listed("flags/") == []


def test_one_flag_covers_several_sensors_and_keeps_the_zoom(owner, station):
    ids = [series["id"] for series in owner.listed("series/")]
    view = f"/series/{ids[0]}/?start=2021-03-01&end=2021-03-09&show={ids[0]}"
    form = {
        "kind": "flag",
        "start": "2021-03-02",
        "end": "2021-03-02",
        "reason": "Ice",
        "has_choice": 1,
    }
    assert "Tick at least one" in owner.web.post(view, form).content.decode()
    assert owner.web.post(f"{view}&from=2021-03-02", form | {"sensors": ids}).url == view
    assert [series["flagged"] for series in owner.listed("series/")] == [24, 24]


def test_a_flag_that_misses_one_sensor_is_put_on_none(owner, station):
    owner.upload(station, table({"speed 40 m (m/s)": SPEEDS[:99]}))
    ids = [series["id"] for series in owner.listed("series/")]
    form = {
        "kind": "flag",
        "start": "2021-06-01",
        "end": "2021-06-02",
        "reason": "x",
        "sensors": ids,
    }
    assert (
        "speed 40 m (m/s) has no values"
        in owner.web.post(f"/series/{ids[0]}/", form).content.decode()
    )
    assert owner.listed("flags/") == []


def test_the_stations_page_gives_the_mean_without_flagged_values(owner):
    station = owner.station(content=table({SPEED: [3, 4, 5, 4, 200]}))
    assert "4.00 m/s" in owner.page(f"/stations/{station}/")
