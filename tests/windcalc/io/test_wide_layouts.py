"""Hours, heights and stations as columns or as rows; and rows that disagree."""

import numpy as np
import pytest

from tests.inputs import read
from tests.windcalc.io.reading import channels, codes_of, dataset, only, refusal, times

STATIONS = "Date,Obock,VAL,Dikhil\n2023-01-05,3,5,7\n2023-01-06,4,6,9\n2023-01-07,3,5,8\n"


def heights_and_values(content):
    return {speed.height_m: speed.values.tolist() for speed in channels(content)}


def test_morning_and_afternoon_columns_are_one_series():
    content = (
        "Date,9am wind direction,9am wind speed (m/s),3pm wind direction,3pm wind speed (m/s)\n"
        "2023-01-05,N,2,E,6\n2023-01-06,S,Calm,W,8\n"
    )
    assert only(content).values.tolist() == [2, 6, 0, 8]
    assert times(only(content))[:2] == ["2023-01-05T09:00", "2023-01-05T15:00"]
    assert only(content, "direction").values.tolist() == [0, 90, 180, 270]


def test_a_row_a_day_with_24_hour_columns():
    header = ",".join(f"S{hour:02}" for hour in range(1, 25))
    rows = [f"2023,7,{day},{','.join(str(day + h / 100) for h in range(24))}" for day in (13, 14)]
    speed = only("\n".join(["Wind speed (km/h)", f"YEAR,MN,DT,{header}", *rows]))
    assert times(speed)[::47] == ["2023-07-13T00:00", "2023-07-14T23:00"]
    assert 3.6 * speed.values[[0, 47]] == pytest.approx([13, 14.23])


@pytest.mark.parametrize("day", ["DOY", "JD", "Julian day", "Day"])
def test_year_day_of_year_and_hhmm(day):
    speed = only(f"Year,{day},Time,WS\n2023,60,2350,4\n2023,61,0,5\n2023,61,10,6\n")
    assert times(speed) == ["2023-03-01T23:50", "2023-03-02T00:00", "2023-03-02T00:10"]


@pytest.mark.parametrize(
    "content",
    [
        "name,wind_speed,wind_speed\nheight,10,80\n2023-03-01 00:00,4,6\n2023-03-01 01:00,5,7\n",
        "speed,speed,name\n1e1,80,height\n4,6,2023-03-01 00:00\n5,7,2023-03-01 01:00\n",
        "Wind speed (m/s)\nTime,10 m,80 m\n2023-03-01 00:00,4,6\n2023-03-01 01:00,5,7\n",
        "Time,Height (m),Speed\n2023-03-01 00:00,10,4\n2023-03-01 00:00,80,6\n"
        "2023-03-01 01:00,10,5\n2023-03-01 01:00,80,7\n",
    ],
    ids=["header row", "label last", "names", "long rows"],
)
def test_two_heights(content):
    assert heights_and_values(content) == {10: [4, 5], 80: [6, 7]}


@pytest.mark.parametrize(("name", "height_m"), [("Anemometer height", 35), ("Height", 10)])
def test_one_bare_height_may_be_the_stations_and_is_not_used(name, height_m):
    assert only(f"Date,{name},Speed\n2023-03-01,35,4\n2023-03-02,35,5\n").height_m == height_m


def test_stations_side_by_side_under_a_title():
    datasets = read(f"Daily wind speed (m/s)\n{STATIONS}").datasets
    assert {d.site.name: d.channels[0].values.tolist() for d in datasets} == {
        "Obock": [3, 4, 3],
        "VAL": [5, 6, 5],
        "Dikhil": [7, 9, 8],
    }


@pytest.mark.parametrize("option", ["speed", "station"])
def test_with_no_title_a_station_must_be_named(option):
    assert refusal(STATIONS).asks == "speed"
    named = dataset(STATIONS, **{option: "dikhil"})
    assert (named.site.name, named.channels[0].values.tolist()) == ("Dikhil", [7, 9, 8])


def test_one_station_spelt_in_several_ways_is_one_station():
    spellings = ["ALI SABIEH", "Ali Sabieh", "Ali-Sabieh", "Ali Sabieh", "Alí Sabieh "]
    rows = [f"{name},2023-01-0{day + 1},4" for day, name in enumerate(spellings)]
    content = "\n".join(["Station,Date,Speed", *rows])
    assert (dataset(content).site.id, len(only(content).values)) == ("Ali Sabieh", 5)
    assert len(read(content, "Station,Date,Speed\nali sabieh,2023-02-01,4").datasets) == 1


def test_days_and_months_that_were_swapped_in_half_the_rows_are_put_back():
    days = np.arange("2023-02-01", "2023-04-01", dtype="datetime64[D]").tolist()
    rows = [f"{day:%m/%d/%Y},4" if day.day <= 12 else f"{day:%d/%m/%Y},5" for day in days]
    content = "\n".join(["Date,Speed", *rows])
    assert [time[:10] for time in times(only(content))] == [str(day) for day in days]
    assert "dates_swapped" in codes_of(content)


def test_a_conflict_is_located_by_its_line_and_time():
    rows = [f"2023-03-{day:02},{day}" for day in range(1, 12)]
    content = "\n".join(["Date,Speed", *rows[:5], "2023-03-05,9", *rows[5:]])
    (located,) = (n for n in dataset(content).notices if n.code == "repeat_located")
    assert located.values == {"line": 7, "time": "2023-03-05"}
    between_files = read("\n".join(["Date,Speed", *rows]), "Date,Speed\n2023-03-09,1\n")
    assert "2023-03-09" in " ".join(n.message for n in between_files.datasets[0].notices)


def test_the_skipped_lines_of_several_files_name_their_file():
    good, bad = "Date,Speed\n2023-03-01,4\n", "Date,Speed\n2023-03-02,4\n2023-03-03,oops\n"
    assert [line["file"] for line in read(good, bad).skipped.listed] == ["upload"]
