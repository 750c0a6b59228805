"""Sheets as clerks lay them out: stacked tables, merged cells, and facts left in the titles."""

import pytest

from tests.inputs import read
from tests.windcalc.io.saving import as_xlsx
from windcalc.data.sensor_selection import main_speed
from windcalc.io.errors import ReadError


def speeds(record):
    speed = main_speed(record.channels)
    return {str(t)[:16]: round(v, 2) for t, v in zip(speed.times, speed.values, strict=True)}


def read_speeds(content):
    return speeds(read(content).only_dataset())


def year_table(title, year, value):
    return f"{title}\nYear,Jan,Feb,Mar\n{year},{value},{value},{value}\n\n"


@pytest.mark.parametrize("order", [1, -1])
def test_a_table_of_another_element_above_or_beneath_is_passed_over(order):
    tables = [year_table("Wind speed (m/s)", 2010, 3), year_table("Temperature (°C)", 2011, 25)]
    assert list(read_speeds("".join(tables[::order])).values()) == [3] * 3


def test_stacked_stations_share_the_first_title():
    content = year_table("Wind speed (km/h)\nStation: Aden", 2010, 18)
    records = read(content + year_table("Station: Taiz", 2011, 36)).datasets
    found = [(r.site.name, set(speeds(r).values())) for r in records]
    assert found == [("Aden", {5}), ("Taiz", {10})]


def test_joined_files_may_change_columns_and_keep_their_line_numbers():
    reading = read(
        "time,speed (m/s),dir\n2021-01-13 00:00,3,90\n2021-01-13 01:00,4,90\n"
        "time,dir,speed (km/h)\n2021-01-13 02:00,9,18\n2021-01-13 03:00,9,l8\n2021-01-13 04:00,9,36"
    )
    assert list(speeds(reading.only_dataset()).values()) == [3, 4, 5, 10]
    assert [line for line, _ in reading.skipped.lines] == [6]


def test_the_title_gives_the_month_and_year_of_a_table_of_days():
    tables = [f"{month} 2019\nDay,6,12,18\n1,1,2,3\n2,4,5,6\n" for month in ("March", "April")]
    found = read_speeds("Wind speed (m/s)\nAltitude: 1973\n" + "".join(tables))
    assert (len(found), found["2019-04-02T12:00"]) == (12, 5)


def test_a_sheets_name_is_a_title():
    rows = [["Day", "Jan", "Feb", "Mar"], [1, 18, 18, 18], [2, 18, 18, 18]]
    found = read_speeds(as_xlsx({"Tmax 2018": rows, "Wind 2019 (kmh)": rows}))
    assert (len(found), found["2019-03-02T00:00"]) == (6, 5)


@pytest.mark.parametrize(
    "content",
    [
        "Date,Wind speed (m/s),,\n,06:00,12:00,18:00\n2021-01-13,1,2,3",
        "Wind speed (m/s)\nYear,Month,Day,0600,1200,1800\n2021,1,13,1,2,3",
        "Date,06:00,,12:00,,18:00,\n,Dir,Speed,Dir,Speed,Dir,Speed\n2021-01-13,9,1,9,2,9,3",
        "Date;FF 06h;FF 12h;FF 18h;Pluie\n13/01/2021;1;2;3;0",
        "Date,Time,Wind speed\n2021-01-13,06:00,1\n,12 noon,2\n,18:00,3",
        "Date,H,Wind speed\n2021-01-13,6,1\n2021-01-13,12,2\n2021-01-13,18,3",
    ],
)
def test_readings_at_set_hours(content):
    assert read_speeds(content) == {f"2021-01-13T{6 * n:02}:00": n for n in (1, 2, 3)}


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Date,Vent (m/s),,\n,Max,Min,Moy", "9,1,5", [("gust", 10, 9), ("speed", 10, 5)]),
        ("Date,Wind speed (m/s),\n,10,40", "4,6", [("speed", 10, 4), ("speed", 40, 6)]),
        (
            "Date,Wind,,,\n,10 m,,40 m,\n,Speed,Dir,Speed,Dir",
            "4,90,6,80",
            [("speed", 10, 4), ("direction", 10, 90), ("speed", 40, 6), ("direction", 40, 80)],
        ),
        ("Date,U2 (m/s),Température mini", "3,20", [("speed", 2, 3)]),
        ("Date,Wind speed,Unit", "18,km/h", [("speed", 10, 5)]),
        ("Date,Wind run (miles/day)", "24", [("speed", 10, 0.44704)]),
        ("التاريخ,سرعة الرياح,الاتجاه", "3,ش ق", [("speed", 10, 3), ("direction", 10, 45)]),
    ],
)
def test_what_a_header_says(header, cells, expected):
    channels = read(f"{header}\n2021-01-13,{cells}\n2021-01-14,{cells}").only_dataset().channels
    assert [(c.quantity, c.height_m, c.values[0]) for c in channels] == expected


@pytest.mark.parametrize(
    "content",
    [
        "Année,J,F,M,A,M,J,J,A,S,O,N,D\n2010,1,,,,,,,,,,,\n2012,,2,,,,,,,,,,",
        "Wind speed\nMonth,2010,2012\nJan,1,\nFeb,,2",
        "Element,Year,Jan,Feb,Mar\nWind speed,2010,1,,\n,2012,,2,\nTmax,2010,9,9,9\n,2012,9,9,9",
        "Wind speed\nStation,Aden,Lat,12.8,Lon,45\nYear,Jan,Feb,Mar\n2010,1,,\n2012,,2,",
        "التاريخ,سرعة الرياح\n2010/01/01م,1\n2012/02/01م,2",
    ],
)
def test_months_and_years(content):
    assert read_speeds(content) == {"2010-01-01T00:00": 1, "2012-02-01T00:00": 2}


def test_degrees_and_minutes_without_their_signs():
    site = read(year_table("Latitude: 12 30 N", 2010, 3)).only_dataset().site
    assert site.latitude == 12.5


def test_a_column_that_numbers_the_rows_does_not_hide_the_stations():
    rows = [f"{n},{'AABB'[n]},2021-01-{13 + n},4" for n in range(4)]
    assert len(read("\n".join(["ID,Station,Date,Wind speed", *rows])).datasets) == 2


THIRTEEN_MONTHS = "".join(f"2012,{m},{d},3\n" for m in range(1, 14) for d in range(1, 6))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (year_table("Mean monthly maximum wind speed", 2010, 9), "highest winds"),
        (year_table("Wind power density (W/m2)", 2010, 60), "not of wind"),
        (year_table("Standard deviation of wind speed", 2010, 2), "not of wind"),
        ("Type,Year,Jan,Feb,Mar\nTMPMAX,2010,9,9,9", "TMPMAX"),
        ("Date,Wind (km)\n2021-01-13,59\n2021-01-14,80", "No wind speed"),
        ("Date,Wind speed,,\n,06:00,12:00,18:00", "holds a date"),
        ("Direction,Mean speed (m/s)\nN,3\nE,8", "by direction"),
        ("Date,Wind speed\n10-Jan,3\n11-Jan,3\n12-Jan,3", "no year"),
        (f"Year,Month,Day,Wind speed\n{THIRTEEN_MONTHS}", "Ethiopian calendar"),
        ("Year (E.C.),Month,Wind speed\n2012,1,3\n2012,2,3", "Ethiopian calendar"),
    ],
)
def test_what_would_pass_for_a_wind_record_is_refused(content, reason):
    with pytest.raises(ReadError, match=reason):
        read(content)


MEAN_AND_SPREAD = {"month": 1, "mean_ms": 6, "std_ms": 3}


@pytest.mark.parametrize(
    ("content", "height", "first"),
    [
        ("Month,10 m,,40 m,\n,Mean,SD,Mean,SD\nJan,4,2,6,3", 40, MEAN_AND_SPREAD),
        ("Month,Height (m),Mean,SD\nJan,10,4,2\nJan,40,6,3", 40, MEAN_AND_SPREAD),
        ("Month,Temperature,SD,Wind speed,SD\nJan,25,1,6,3", 10, MEAN_AND_SPREAD),
        ("Month,Median speed,Vmp (m/s),Mean speed,SD\nJan,5,4,6,3", 10, MEAN_AND_SPREAD),
        ("Month,Wind speed (m/s)\nJan,6 ± 3\nFeb,5 ± 2", 10, MEAN_AND_SPREAD),
        ("Month,2006,,2007,\n,Mean,SD,Mean,SD\nJan,6,3,4,2", 10, MEAN_AND_SPREAD | {"year": 2006}),
        (
            "Year,Month,Mean,SD\n2006,Jan,6,3\n,Feb,5,2\n2007,Jan,4,2\n,Feb,5,2",
            10,
            {"year": 2006} | MEAN_AND_SPREAD,
        ),
        ("Paramètre;Janv;Févr;Mars;Année\nVent (m/s);6;6;6;6", 10, {"month": 1, "mean_ms": 6}),
        (
            "Mois;Paramètre de forme k;Paramètre d'échelle c\nJanvier;2;7",
            10,
            {"month": 1, "k": 2, "c_ms": 7},
        ),
        ("الشهر,معامل الشكل,معامل المقياس\nيناير,2,7", 10, {"month": 1, "k": 2, "c_ms": 7}),
    ],
)
def test_a_published_table_with_more_than_one_set_of_figures(content, height, first):
    table = read(content).only_dataset().summary
    assert (table.height_m, table.rows[0].model_dump(exclude_none=True)) == (height, first)
