"""A short change loads only the years around it, and a large one waits for a worker."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from stations import exports
from stations.models import Import, Month, Series, Station
from stations.timeseries import write
from stations.timeseries.summaries import MONTH_FIELDS
from tests.inputs import wind_file
from tests.portal import work
from windcalc.io import parquet


@pytest.fixture
def long_station(owner, monkeypatch):
    """It has hourly values from 2021 to the middle of 2024."""
    monkeypatch.setattr(write, "MAX_SMALL_VALUES", 1000)
    return owner.station(content=wind_file(3 * 8760 + 4000), timezone="UTC+3")


@pytest.fixture
def years_loaded(long_station, monkeypatch):
    years, decode = set(), parquet.decode

    def noting(data):
        history = decode(data)
        years.add(history.times[0].item().year)
        return history

    monkeypatch.setattr(parquet, "decode", noting)
    return years


def append(owner, pk, time, speed):
    reading = {"time": time, "speed_ms": speed, "direction_deg": 90}
    owner.post(f"stations/{pk}/readings/", {"readings": [reading]}, 202)
    work()


def figures():
    series = Series.objects.order_by("pk").values_list(
        "valid", "flagged", "first_s", "last_s", "mean", "max"
    )
    months = Month.objects.order_by("series", "year", "month").values_list(*MONTH_FIELDS)
    return [number for row in (*series, *months) for number in row]


def assert_as_if_worked_out_whole(pk):
    local = figures()
    write.revise(Station.objects.get(pk=pk))
    assert local == pytest.approx(figures(), rel=1e-12)


@pytest.mark.parametrize(
    ("time", "speed", "valid", "flagged"),
    [
        ("2024-06-15T13:00:00Z", 6.5, 30281, 0),
        ("2024-06-15T13:00:00Z", 90, 30281, 1),
        ("2024-05-31T21:00:00Z", 6.5, 30280, 0),
    ],
)
def test_an_append_loads_one_year(owner, long_station, years_loaded, time, speed, valid, flagged):
    append(owner, long_station, time, speed)
    assert years_loaded == {2024}
    series = owner.series(long_station)
    assert (series["valid"], series["flagged"]) == (valid, flagged)
    assert_as_if_worked_out_whole(long_station)


def test_a_corrected_maximum_gives_way_to_the_next_highest(owner, long_station):
    highest = Series.objects.get(main=True).max
    for speed in (70, 5):
        append(owner, long_station, "2024-06-15T13:00:00Z", speed)
    assert Series.objects.get(main=True).max == highest


def test_no_query_of_an_append_grows_with_the_number_of_imports(owner, long_station):
    done = {"station_id": long_station, "organisation": owner.organisation, "status": "succeeded"}
    Import.objects.bulk_create(Import(**done) for _ in range(2000))
    with CaptureQueriesContext(connection) as queries:
        append(owner, long_station, "2024-06-15T13:00:00Z", 6.5)
    assert max(query["sql"].count(",") for query in queries if "SELECT" in query["sql"]) < 200


def flag(owner, pk, start, end):
    period = {"series": owner.series(pk)["id"], "start": start, "end": end, "reason": "Bird"}
    return owner.post("flags/", period)


def test_a_short_flag_loads_one_year_and_counts_at_once(owner, long_station, years_loaded):
    flag(owner, long_station, "2022-06-30", "2022-07-01")
    assert (years_loaded, owner.series(long_station)["flagged"]) == ({2022}, 48)
    assert_as_if_worked_out_whole(long_station)


def test_a_long_flag_holds_at_once_and_is_counted_by_a_worker(owner, long_station, years_loaded):
    flag(owner, long_station, "2021-01-01", "2022-12-31")
    assert not years_loaded
    first = owner.listed(f"series/{owner.series(long_station)['id']}/values/")[0]
    assert first["flags"] == ["manual"]
    work()
    assert owner.series(long_station)["flagged"] == 2 * 8760
    assert not Station.objects.get().refresh_due


def test_a_large_undo_is_worked_out_by_a_worker(owner, long_station, years_loaded):
    owner.post(f"imports/{Import.objects.get().pk}/undo/")
    assert not years_loaded
    work()
    assert [each.valid for each in Series.objects.all()] == [0, 0]


def test_a_long_export_comes_in_pieces_and_equals_the_json(owner, station, monkeypatch):
    monkeypatch.setattr(exports, "CSV_CHUNK_ROWS", 20)
    flag(owner, station, "2021-01-02", "2021-01-02")
    path = f"series/{owner.series(station)['id']}/values/?end=2021-01-03"
    lines = b"".join(owner.get(f"{path}&format=csv").streaming_content).decode().splitlines()
    listed = [f"{v['time']},{v['value']},{' '.join(v['flags'])}" for v in owner.listed(path)]
    assert (lines[1:], len(listed)) == (listed, 72)
