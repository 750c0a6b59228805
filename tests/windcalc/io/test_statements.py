"""What a title, a header or a footer states."""

import pytest

from tests.inputs import read
from tests.windcalc.io.reading import codes_of, dataset, only, times
from windcalc.io.inspection import describe

ROWS = "2023-03-01 01:00,10\n2023-03-01 02:00,20\n2023-03-01 03:00,30\n"
TABLE = f"Time,Wind speed\n{ROWS}"


@pytest.mark.parametrize(
    ("title", "first", "is_utc", "offset_s"),
    [
        ("Station Nagad. All times are UTC", "2023-03-01T01:00", True, None),
        ("Heures en TU", "2023-03-01T01:00", True, None),
        ("Time zone: UTC+3", "2023-02-28T22:00", True, 10800),
        ("Lat=11.5  Lon=42.5  Timezone=-04.0", "2023-03-01T05:00", True, -14400),
        ("Timezone,Africa/Djibouti", "2023-02-28T22:00", True, 10800),
        ("Prepared at 13:01 UTC on Saturday", "2023-03-01T01:00", False, None),
    ],
)
def test_a_title_gives_the_zone(title, first, is_utc, offset_s):
    speed = only(content := f"{title}\n{TABLE}")
    assert (times(speed)[0], speed.utc) == (first, is_utc)
    assert dataset(content).site.utc_offset_s == offset_s


@pytest.mark.parametrize(
    ("content", "first"),
    [
        (f"Timestamp (end of interval),Wind speed\n{ROWS}", "00:00"),
        (f"Time stamps indicate the middle of the time step.\n{TABLE}", "00:30"),
        (f"{TABLE}\nValues are for the hour ending at the time shown.\n", "00:00"),
        (f"Time stamps indicate the beginning of the time step.\n{TABLE}", "01:00"),
        (f"Time at end of period: 2023-03-01\n{TABLE}", "01:00"),
    ],
)
def test_a_record_starts_where_the_file_says_that_its_interval_does(content, first):
    assert times(only(content))[0] == f"2023-03-01T{first}"
    assert describe(read(content))["stations"][0]["series"][0]["first"][11:16] == first


@pytest.mark.parametrize(
    ("title", "position"),
    [
        ('Location:,"Lat, Lon: 11.55, -43.15"', (11.55, -43.15)),
        ("Lat (deg S):,11.55\nLong (deg W):,43.15", (-11.55, -43.15)),
        ('"GPS Location=Lat:11.55N, Long:43.15E"', (11.55, 43.15)),
        ("Site,Latitude,Longitude\nNagad,11.55,43.15\n", (11.55, 43.15)),
    ],
)
def test_a_title_gives_the_position(title, position):
    site = dataset(f"{title}\n{TABLE}").site
    assert (site.latitude, site.longitude) == position


@pytest.mark.parametrize(
    ("content", "first_ms", "height_m"),
    [
        (f"Ridge,Elevation = 1200 ft,Calm threshold = 1 mph\n{TABLE}", 4.4704, 10),
        (f"Hub-Height=164  ASL-Height=87\n{TABLE}", 10, 164),
        (f"Anemometer height (ft),33\nUnit,knots\n{TABLE}", 5.14444, 10.06),
        (f'{TABLE}\n"Note: wind speeds are in km/h, measured at 2 m."\n', 2.77778, 2),
    ],
)
def test_a_title_or_a_footer_gives_unit_and_height(content, first_ms, height_m):
    speed = only(content)
    assert (speed.values[0], speed.height_m) == (pytest.approx(first_ms, abs=1e-5), height_m)


def test_a_footer_may_be_longer_than_its_table():
    settings = "".join(f"[Channel{n}]\nstatistics=Avg;Max;\nrange=10\n" for n in range(200))
    assert only(f"{TABLE}\n{settings}").values.tolist() == [10, 20, 30]


def test_a_broken_last_row_is_no_footer():
    assert read(f"{TABLE}yesterday,40\n").skipped.listed[0]["line"] == 5


@pytest.mark.parametrize("unit", ["0.1 m/s", "tenths", "0.1m/s"])
def test_the_unit_may_be_given_in_tenths(unit):
    assert only(TABLE, unit=unit).values.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    "title", ["VORTEX - computed at 3 km resolution", "Source: ERA5 reanalysis", "MERRA-2 point"]
)
def test_a_title_that_names_a_model_marks_the_wind_as_modelled(title):
    assert dataset(f"{title}\n{TABLE}").provenance.modelled
    assert "modelled_data" in codes_of(f"{title}\n{TABLE}")
    assert not dataset(TABLE).provenance.modelled
