"""Reanalyses, NOAA's networks, coded reports, the wind atlas, and loggers' own exports."""

from contextlib import suppress
from math import gamma, log

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.inputs import assessed, read
from tests.windcalc.io import open_sources as files
from tests.windcalc.io.reading import channels, codes_of, dataset, only, refusal, times
from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.inspection import describe

KNOT = 1852 / 3600
ERA5_HOURS = "hours since 2023-01-01 00:00:00.0"


def test_each_grid_point_is_a_station():
    points = read(files.era5()).datasets
    assert {d.site.name: d.channels[0].values.mean() for d in points} == {
        "11.75N 42.5E": 5,
        "11.75N 42.75E": 10,
        "11.5N 42.5E": 15,
        "11.5N 42.75E": 20,
    }
    speed, vane = dataset(files.era5(), station="11.5N 42.5E").channels
    assert (speed.height_m, speed.utc, times(speed)[0]) == (100, True, "2023-01-01T00:00")
    assert vane.values[0] == pytest.approx(36.87, abs=0.01)
    assert all(d.provenance.modelled and not d.provenance.unit_assumed for d in points)


@pytest.mark.parametrize(
    ("latitude", "code"), [(11.55, "grid_point_chosen"), (9, "grid_point_far")]
)
def test_a_position_picks_the_nearest_grid_point(latitude, code):
    position = {"latitude": latitude, "longitude": 42.7}
    assert only(files.era5(), **position).values[0] == 20
    assert code in codes_of(files.era5(), **position)


def test_a_large_grid_asks_for_a_position(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STATIONS", 3)
    assert refusal(files.era5()).asks == "latitude"


def test_a_grid_is_held_to_the_limit_of_size_once_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 100)
    assert refusal(files.era5()).code == "too_many_rows"


@pytest.mark.parametrize("layers", [None, -32767])
def test_older_era5_is_packed_and_may_have_two_releases(layers):
    content = files.classic(("u10", "v10"), ERA5_HOURS, 1, layers=layers)
    speed = only(content, latitude=11.75, longitude=-42.5)
    assert (set(speed.values), speed.height_m) == ({5}, 10)
    assert times(speed)[:2] == ["2023-01-01T00:00", "2023-01-01T02:00"]


def test_merra_2_is_stamped_with_the_middle_of_its_hour():
    content = files.classic(
        ("U50M", "V50M"), "minutes since 2023-01-01 00:30:00", 60, ("lat", "lon")
    )
    speed = only(content, station="11.75N 42.5W")
    assert (speed.height_m, times(speed)[0]) == (50, "2023-01-01T00:00")


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (files.classic(("u", "v"), ERA5_HOURS, 1), "netcdf_without_wind"),
        (files.classic(("u100", "v10"), ERA5_HOURS, 1), "components_unmatched"),
        (files.classic(("u10", "v10"), ERA5_HOURS, 1, layers=4), "netcdf_shape_unknown"),
        (files.classic(("u10", "v10"), "months since 2023-01-01", 1), "netcdf_time_unknown"),
        (files.era5()[:900], "netcdf_damaged"),
        ("TAF HDAM 010200Z 0103/0203 09030KT CAVOK=", "reports_without_wind"),
        (files.atlas()[:-20], "lib_malformed"),
    ],
    ids=lambda value: value if len(value) < 25 else "",
)
def test_a_refusal_names_the_true_cause(content, code):
    assert refusal(content).code == code


@pytest.mark.parametrize(
    ("content", "height_m"),
    [
        ("valid_time,u100,v100,latitude,longitude\n{0}00:00,3,4,11,42\n{0}01:00,3,4,11,42", 100),
        ("time,lat,lon,U50M,V50M\n{0}00:30,11,42,3,4\n{0}01:30,11,42,3,4", 50),
        (
            "time,mean_M2T1NXSLV_5_12_4_U10M,mean_M2T1NXSLV_5_12_4_V10M\n{0}00:30,3,4\n{0}01:30,3,4",
            10,
        ),
        (
            "# Renewables.ninja\n# Units: time in UTC, local_time in EAT, wind_speed in m/s\n"
            '# "params": "lat": "11", "lon": "42", "height": "80"\n'
            "time,electricity,wind_speed\n{0}00:00,0.3,5\n{0}01:00,0.3,5",
            80,
        ),
        (
            "Source,Location ID,Latitude,Longitude,Time Zone\nNSRDB,7,11,42,3\n"
            "Year,Month,Day,Hour,Minute,Wind Speed\n2023,1,1,3,30,5\n2023,1,1,4,30,5",
            2,
        ),
        (
            "Lat=11  Lon=42  Hub-Height=164  Timezone=03.0\nVORTEX\n\n"
            "YYYYMMDD HHMM  M(m/s) D(deg)\n"
            "20230101 0300  5  80\n20230101 0400  5  90",
            164,
        ),
    ],
    ids=["ERA5", "MERRA-2", "Giovanni", "ninja", "NSRDB", "Vortex"],
)
def test_a_models_table(content, height_m):
    content = content.format("2023-01-01 ")
    speed = only(content)
    assert (speed.values.tolist(), speed.height_m, speed.utc) == ([5, 5], height_m, True)
    assert times(speed)[0] == "2023-01-01T00:00"
    assert codes_of(content) == {"modelled_data"}


def test_metar_as_ogimet_lists_it():
    speed = only(files.METAR)
    assert speed.values == pytest.approx([10 * KNOT, 0, 9 * KNOT, 2], abs=1e-5)
    assert (times(speed)[::3], speed.utc) == (["2023-07-31T22:00", "2023-08-01T02:00"], True)
    assert only(files.METAR, "direction").values.tolist() == [90, 180]
    assert only(files.METAR, "gust").values == pytest.approx([25 * KNOT])
    assert only(files.METAR, "temperature").values.tolist() == [35, 34, 33, -1]
    site = dataset(files.METAR).site
    assert (site.id, site.latitude, site.longitude, site.elevation_m) == ("HDAM", 11.55, 43.15, 13)


@pytest.mark.parametrize(
    "prefix", ["HDAM,2023,07,13,06,00,", "2023/07/13 06:00\n", "SA 13/07/2023 06:00-> "]
)
def test_other_ways_to_date_a_report(prefix):
    assert times(only(f"{prefix}METAR HDAM 130600Z 09010KT CAVOK=")) == ["2023-07-13T06:00"]


def test_synop_as_ogimet_lists_it():
    assert only(files.SYNOP).values == pytest.approx([30 * KNOT, 5, 104 * KNOT], abs=1e-5)
    assert only(files.SYNOP, "direction").values.tolist() == [220, 230]
    assert only(files.SYNOP, "temperature").values.tolist() == [27.5, -1.2, 30]
    assert only(files.SYNOP, "pressure").values.tolist() == [999.8, 1001.2]
    assert dataset(files.SYNOP).site.name == "Socotra (Yemen)"


@pytest.mark.parametrize(
    "content",
    [
        "METAR HDAM 312300Z 09010KT CAVOK\nMETAR HDAM 010000Z 09010KT CAVOK",
        "SMDJ01 HDAM 312300\nAAXX 31234\n63125 32960 00910\n10275=\nAAXX 01004\n63125 32960 00910=",
    ],
    ids=["METAR", "SYNOP"],
)
def test_undated_reports_are_asked_for_their_month(content):
    error = refusal(content)
    assert (error.asks, error.message.values["format"] in content.replace("AAXX", "SYNOP")) == (
        "month",
        True,
    )
    assert times(only(content, month="2023-12")) == ["2023-12-31T23:00", "2024-01-01T00:00"]


def test_ghcn_hourly_keeps_the_routine_reports_that_passed():
    speed = only(files.GHCN_HOURLY)
    assert (speed.values.tolist(), speed.utc) == ([4, 0, 6], True)
    assert not channels(files.GHCN_HOURLY, "pressure")


@pytest.mark.parametrize(
    "content",
    [
        files.GHCN_DAILY,
        "ET000063450,20230101,AWND,40,,,W,\nET000063450,20230101,WSF2,90,,,W,\n"
        "ET000063450,20230102,AWND,900,,X,W,\nET000063450,20230103,AWND,60,,,W,",
        "ET000063450202301TMAX  250  W\nET000063450202301AWND   40  W-9999      60  W",
    ],
    ids=["columns", "long rows", "dly"],
)
def test_ghcn_daily_is_in_tenths(content):
    assert only(content).values.tolist() == [4, 6]
    assert times(only(content))[1] == "2023-01-03T00:00"


def test_an_online_order_of_ghcn_daily_is_asked_for_its_unit():
    content = files.GHCN_DAILY.replace(",40,", ",10.51,")
    assert refusal(content).asks == "unit"
    assert only(content, unit="mph").values[0] == pytest.approx(4.6984, abs=1e-4)


@pytest.mark.parametrize(
    ("station", "speed", "ms"), [("72000000001", "10s", 4.4704), ("USW00024233", "4.6", 4.6)]
)
def test_local_climatological_data(station, speed, ms):
    header = "STATION,DATE,REPORT_TYPE,DailyAverageWindSpeed,HourlyWindSpeed"
    rows = [
        f"{station},2023-07-13T00:51:00,FM-15,,{speed}",
        f"{station},2023-07-13T23:59:00,SOD,9,",
    ]
    content = "\n".join([header, *rows])
    assert only(content).values.tolist() == [ms]


def test_ammonit_has_its_settings_in_the_footer():
    speed = only(files.AMMONIT)
    assert (speed.values.tolist(), speed.height_m, times(speed)[0]) == (
        [4, 6],
        60,
        "2023-02-28T21:00",
    )
    assert only(files.AMMONIT, "direction").height_m == 58
    assert (dataset(files.AMMONIT).site.latitude, codes_of(files.AMMONIT)) == (11.5, set())


def test_the_atlas_is_assessed_over_open_land_at_its_own_heights():
    result = assessed(files.atlas().encode())
    means = [level.mean_ms for level in result.heights]
    assert means == pytest.approx([scale * gamma(1.5) for scale in (5, 7, 8)], abs=2e-3)
    assert (result.data.height_m, result.station.position) == (100, (11.5, 42.5))
    assert result.periods["all"].rose.frequency[1] == pytest.approx(0.6, abs=1e-6)
    assert result.provenance.modelled


@pytest.mark.parametrize(
    "content",
    [
        "Month,Mean 10 m (m/s),SD 10 m,Mean 40 m (m/s),SD 40 m\n"
        + "".join(f"{month},4,2,6,3\n" for month in range(1, 13)),
        "Height (m),Month,Mean (m/s),SD\n"
        + "".join(f"{z},{m},{v},{v / 2}\n" for z, v in ((10, 4), (40, 6)) for m in range(1, 13)),
    ],
    ids=["columns", "rows"],
)
def test_a_published_table_with_two_heights_gives_the_shear(content):
    result = assessed(content, heights_m=[10, 40])
    assert (result.data.height_m, result.shear_exponent) == (40, pytest.approx(log(1.5) / log(4)))
    assert [level.mean_ms for level in result.heights] == pytest.approx([4, 6])


EXAMPLES = [
    files.era5(),
    files.classic(("u10", "v10"), ERA5_HOURS, 1),
    *(
        text.encode()
        for text in (
            files.METAR,
            files.SYNOP,
            files.GHCN_HOURLY,
            files.GHCN_DAILY,
            files.AMMONIT,
            files.atlas(),
        )
    ),
]


@pytest.mark.parametrize("content", EXAMPLES, ids=range(len(EXAMPLES)))
@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=4)), max_size=4))
def test_any_damage_gives_a_result_or_a_named_error(content, edits):
    for place, length, new in edits:
        start = int(place * len(content))
        # A binary file keeps its length, or only its first pointer would ever be tested.
        length = len(new) if b"\0" in content[:20] else length
        content = content[:start] + new + content[start + length :]
    with suppress(ReadError):
        assert describe(read(content))["stations"]
