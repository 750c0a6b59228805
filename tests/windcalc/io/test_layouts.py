"""Agencies' layouts, and published tables."""

import pytest

from tests.inputs import read
from tests.windcalc.io.examples import MONTHS
from tests.windcalc.io.saving import as_xlsx
from windcalc.data.sensor_selection import main_speed
from windcalc.io.errors import ReadError


def dated(record):
    speed = main_speed(record.channels)
    return dict(zip(map(str, speed.times), speed.values.tolist(), strict=True))


@pytest.mark.parametrize("language", MONTHS)
def test_a_row_for_each_year(language):
    rows = ["2010,1,2,3,4,5,6,7,8,9,10,11,12,6.5", "2011,2,,2,2,2,2,2,2,2,2,2,3,2.1"]
    content = "\n".join(
        ["Monthly wind speed (m/s) at 2 m", MONTHS[language], *rows, "Mean" + ",2" * 13]
    )
    record = read(content).only_dataset()
    found = dated(record)
    assert len(found) == 23
    assert (found["2010-12-01T00:00:00"], found["2011-12-01T00:00:00"]) == (12, 3)
    assert main_speed(record.channels).height_m == 2


def day_columns(*rows):
    header = ["Name", "GH_ID", "Geogr1", "Geogr2", "Elevation", "Element", "Year", "Month", "Time"]
    return [[*header, *range(1, 32)], *rows]


def days(value, count):
    return [value] * count + [None] * (31 - count)


@pytest.mark.parametrize("workbook", [False, True])
def test_a_row_for_each_station_element_and_month(workbook):
    place = ["Bahir Dar", "GOBAHI41", 37.36, 11.6, 1800]
    rows = day_columns(
        [*place, "TMPMAX", 2020, 2, "18:00", *days(29.5, 29)],
        [*place, "WINDLY", 2020, 2, "09:00", *days(1.5, 29)],
        [*place, "WINDLY", 2020, 4, "09:00", *days(2.5, 30)],
        [*place, "PRECIP", 2020, 4, "09:00", *days(12, 30)],
        ["Gondar", "GNGOND12", 37.43, 12.52, 1973, "WINDLY", 2020, 4, "09:00", *days(4, 30)],
    )
    lines = (",".join("" if cell is None else str(cell) for cell in row) for row in rows)
    content = as_xlsx({"Data": rows}) if workbook else "\n".join(lines)
    first, second = read(content).datasets
    found = dated(first)
    assert (len(found), found["2020-02-29T00:00:00"], found["2020-04-30T00:00:00"]) == (
        59,
        1.5,
        2.5,
    )
    assert (first.site.name, first.site.elevation_m) == ("Bahir Dar", 1800)
    assert (first.site.latitude, first.site.longitude) == (11.6, 37.36)
    assert set(dated(second).values()) == {4}
    assert read(content, station="Gondar").only_dataset().site.id == "GNGOND12"


def test_a_value_under_a_day_that_the_month_lacks_is_listed():
    rows = day_columns(["A", "A1", 37, 11, 1800, "WINDLY", 2021, 2, "09:00", *days(2, 30)])
    reading = read(as_xlsx({"Data": rows}))
    assert len(dated(reading.only_dataset())) == 28
    assert [line for line, _ in reading.skipped.lines] == [2, 2]


def test_readings_at_several_times_of_day():
    rows = day_columns(
        *(["A", "A1", 37, 11, 1800, "WINDSP", 2021, 1, f"{h}:00", *days(h, 31)] for h in (6, 9, 12))
    )
    found = dated(read(as_xlsx({"Data": rows})).only_dataset())
    assert (len(found), found["2021-01-31T09:00:00"]) == (93, 9)


def test_long_rows_of_station_element_time_and_value():
    rows = [
        f"{station},{element},2021-01-{day},{value},{unit}"
        for day in (13, 14)
        for station in ("Aden", "Taiz")
        for element, value, unit in (
            ("wind_speed", 10, "kt"),
            ("wind_direction", 90, "deg"),
            ("rainfall", 3, "mm"),
        )
    ]
    reading = read("\n".join(["station,element,time,value,unit", *rows]))
    assert [record.site.id for record in reading.datasets] == ["Aden", "Taiz"]
    found = {c.quantity: c.values.tolist() for c in reading.datasets[0].channels}
    assert found == {"speed": pytest.approx([5.1444] * 2, abs=1e-4), "direction": [90, 90]}
    with pytest.raises(ReadError, match="2 stations") as refusal:
        reading.only_dataset()
    assert refusal.value.asks == "station"


def test_a_rainfall_table_is_not_taken_for_wind():
    with pytest.raises(ReadError, match="not of wind"):
        read(f"Monthly rainfall (mm)\n{MONTHS['english']}\n2010{',3' * 13}\n2011{',4' * 13}")


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (
            "Month,Mean (m/s),SD (m/s)\nJan,7.46,2.24\nFeb,6.12,2.52",
            [
                {"month": 1, "mean_ms": 7.46, "std_ms": 2.24},
                {"month": 2, "mean_ms": 6.12, "std_ms": 2.52},
            ],
        ),
        (
            "month,mean_ms,std_ms\n1,7.46,2.24\n2,6.12,2.52",
            [
                {"month": 1, "mean_ms": 7.46, "std_ms": 2.24},
                {"month": 2, "mean_ms": 6.12, "std_ms": 2.52},
            ],
        ),
        (
            "Mois;k;c (m/s)\njanvier;1,7;4,6\nfévrier;1,8;5",
            [{"month": 1, "k": 1.7, "c_ms": 4.6}, {"month": 2, "k": 1.8, "c_ms": 5}],
        ),
        (
            "Year,Mean wind speed (km/h),Standard deviation\n2006,36,18\n2007,18,9",
            [
                {"year": 2006, "mean_ms": 10, "std_ms": 5},
                {"year": 2007, "mean_ms": 5, "std_ms": 2.5},
            ],
        ),
        (
            ",Jan,Feb,Mar\nMean,5,6,7\nSD,2,3,3",
            [
                {"month": m, "mean_ms": v, "std_ms": s}
                for m, v, s in ((1, 5, 2), (2, 6, 3), (3, 7, 3))
            ],
        ),
        (
            "Season,k,c\nHot (May-Sep),1.65,5.08",
            [{"season": "Hot", "months": [5, 6, 7, 8, 9], "k": 1.65, "c_ms": 5.08}],
        ),
        ("Mean wind speed (m/s)\n5.2", [{"mean_ms": 5.2}]),
        ("k,c\n2,7", [{"k": 2, "c_ms": 7}]),
    ],
)
def test_a_published_table(content, rows):
    table = read(content).only_dataset().summary
    assert [row.model_dump(exclude_none=True) for row in table.rows] == rows


def test_a_wasp_table():
    content = "Site\n11.5 43.1 40\n2 1.0 0\n25 75\n2 1000 0\n4 0 500\n6 0 500\n"
    table = read(content).only_dataset().summary
    assert table.height_m == 40
    assert table.frequencies.shares == [[0.25, 0], [0, 0.375], [0, 0.375]]
    assert table.plain_mean_ms == 0.25 * 1 + 0.375 * 3 + 0.375 * 5


@pytest.mark.parametrize("header", ["month,mean_ms,std_ms", "month,k,c"])
def test_three_columns_of_numbered_months_are_no_wasp_table(header):
    rows = (f"{month},{3 + month / 10},{2.5}" for month in range(1, 13))
    table = read("\n".join([header, *rows])).only_dataset().summary
    assert [row.month for row in table.rows] == list(range(1, 13))


def test_daily_means_that_give_way_to_hourly_readings_keep_their_hours():
    daily = (f"2020-{month:02}-{day:02} 00:00,4" for month in (1, 2) for day in range(1, 29))
    hourly = (f"2020-03-01 {hour:02}:00,{hour}" for hour in range(24))
    found = dated(read("\n".join(["time,speed", *daily, *hourly])).only_dataset())
    assert (len(found), found["2020-03-01T05:00:00"]) == (80, 5)
