"""Each format against what its own documents say. The files in `simulated` are made up."""

import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest

from tests.inputs import assessed, sample
from tests.windcalc.io.reading import channels, codes_of, dataset, only, refusal, times
from windcalc.extreme import class_speed
from windcalc.turbines.curve_files import read_curve_file

FILES = Path(__file__).parent / "simulated"


def text_of(name):
    return (FILES / name).read_text()


@pytest.mark.parametrize("name", ["epw_zero_direction.epw", "tmy3_zero_direction.csv"])
def test_where_north_is_360_a_zero_is_no_direction(name):
    assert np.mean(only(FILES / name, "direction").values % 360 == 0) == 0.2


def test_an_epw_that_never_writes_360_keeps_its_north():
    content = text_of("epw_zero_direction.epw").replace(",360,", ",0,")
    assert len(only(content, "direction").values) == 24


def test_bahir_dars_wind_is_from_the_north_a_fifth_of_the_time():
    rose = assessed(sample("epw_ethiopia_bahir_dar.epw")).periods["all"].rose
    assert rose.frequency[0] / sum(rose.frequency) == pytest.approx(0.22, abs=0.02)


@pytest.mark.parametrize(
    ("name", "count", "mean_ms", "code"),
    [
        ("isd_speci.csv", 48, 5.583, "special_reports"),
        ("isd_erroneous.csv", 44, 4.955, "marked_erroneous"),
    ],
)
def test_noaas_special_reports_and_wrong_values_are_left_out(name, count, mean_ms, code):
    speeds = only(FILES / name).values
    assert (len(speeds), speeds.mean()) == (count, pytest.approx(mean_ms, abs=1e-3))
    assert code in codes_of(FILES / name)


@pytest.mark.parametrize(
    ("name", "direction_deg"),
    [
        ("toa5_wvc_opt3.dat", 55),
        ("toa5_wvc_opt4.dat", 55),
        ("toa5_sonic.dat", 55),
        ("toa5_vane_nan.dat", 235),
        ("toa5_tot.dat", None),
    ],
)
def test_campbells_outputs(name, direction_deg):
    assert only(FILES / name).values.mean() == 5
    found = [vane.values.mean() for vane in channels(FILES / name, "direction")]
    assert found == ([direction_deg] if direction_deg else [])


def test_option_4_is_told_by_its_values_if_the_unit_is_the_speeds():
    content = text_of("toa5_wvc_opt4.dat").replace('"Deg"', '"meters/second"')
    assert (only(content).values.mean(), only(content, "direction").values.mean()) == (5, 55)


def test_a_campbell_table_without_its_first_line():
    assert only(text_of("toa5_tot.dat").partition("\n")[2]).stamp_lag_s == 600


def dwd_zip(change):
    output = io.BytesIO()
    with (
        zipfile.ZipFile(FILES / "dwd_as_downloaded.zip") as old,
        zipfile.ZipFile(output, "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return output.getvalue()


def test_dwds_archive_gives_height_and_position():
    read = dataset(FILES / "dwd_as_downloaded.zip")
    assert (read.site.latitude, read.site.elevation_m, read.channels[0].height_m) == (
        50.8646,
        92,
        26,
    )
    assert not read.notices


def test_dwds_archive_gives_the_height_and_the_clock_of_the_time():
    moved = dwd_zip(lambda text: text.replace(b";26;20080102", b";10;20210101"))
    assert only(moved).height_m == 26
    in_cet = dwd_zip(lambda text: text.replace(b"in UTC", b"in MEZ"))
    assert times(only(in_cet))[0] == "2020-01-09T22:00"


@pytest.mark.parametrize(
    ("name", "first_start_utc"),
    [
        ("iowa_1min_local.csv", "2023-01-10T18:00"),
        ("mf_hourly.csv", "2023-07-10T12:00"),
        ("dwd_10min_1999.txt", "1999-01-10T10:50"),
        ("inmet_conventional.csv", "2020-01-01T00:00"),
        ("om_summer_offset.csv", "2023-01-09T22:00"),
    ],
)
def test_clocks(name, first_start_utc):
    speed = only(FILES / name)
    assert (times(speed)[0], speed.utc) == (first_start_utc, True)


def test_overseas_france_keeps_local_time():
    assert not only(text_of("mf_hourly.csv").replace("13054001", "97404540")).utc


def test_open_meteos_zone_days_and_levels():
    assert dataset(FILES / "om_summer_offset.csv").site.utc_offset_s == 3600
    assert times(only(FILES / "om_unix_daily.csv"))[0] == "2023-01-10T00:00"
    assert only(FILES / "om_levels.csv", "temperature").values[0] == 10
    assert not channels(FILES / "om_levels.csv", "direction")


def test_windographers_middle_of_the_step():
    assert times(only(FILES / "windographer_middle.txt", "speed_std"))[0] == "2023-01-10T00:00"


@pytest.mark.parametrize(
    ("name", "height_m", "mean_ms"),
    [
        ("nasa_imperial.csv", 10, 5),
        ("nasa_wsc.csv", 80, 5),
        ("nasa_power.json", 10, 6.5458),
        ("srw_nasa_power.srw", 50, 6.25),
        ("srw_short_labels.srw", 80, 5),
    ],
)
def test_nasa_power_and_srw(name, height_m, mean_ms):
    top = channels(FILES / name)[-1]
    assert (top.height_m, top.values.mean()) == (height_m, pytest.approx(mean_ms, abs=2e-3))


def test_nasa_powers_json_by_the_hour_in_utc():
    series = {"WS50M": {"2023010100": 10, "2023010101": -999, "2023010102": 20}}
    content = {
        "geometry": {"coordinates": [43.1, 11.5, 15]},
        "properties": {"parameter": series},
        "header": {"time_standard": "UTC"},
        "parameters": {"WS50M": {"units": "mph"}},
    }
    speed = only(json.dumps(content))
    assert (speed.values.tolist(), speed.utc) == ([4.4704, 8.9408], True)
    assert times(speed) == ["2023-01-01T00:00", "2023-01-01T02:00"]


@pytest.mark.parametrize(
    ("content", "is_modelled"),
    [
        (text_of("epw_pvgis_era5.epw"), True),
        (text_of("epw_pvgis_era5.epw").replace("ECMWF/ERA", "SRC-TMYx"), False),
        (text_of("meteostat_model.csv"), True),
        (text_of("meteostat_model.csv").replace("metno_forecast", "isd_lite"), False),
    ],
    ids=["PVGIS", "measured EPW", "forecast", "observed"],
)
def test_model_output_is_marked(content, is_modelled):
    assert dataset(content, unit="m/s").provenance.modelled == is_modelled


def test_a_tab_file_with_three_sectors():
    table = dataset(FILES / "tab_three_sectors.tab").summary
    assert table.plain_mean_ms == pytest.approx(5.317, abs=1e-3)


@pytest.mark.parametrize(
    "header",
    [
        "Wind speed (m/s),Power 0.95 kg/m3 (kW),Power 1.10 kg/m3 (kW),Power 1.225 kg/m3 (kW)",
        "Wind speed (m/s),Power (kW),,\nAir density,0.95,1.10,1.225",
    ],
)
def test_of_curves_for_several_densities_that_of_standard_air_is_read(header):
    rows = text_of("curve_densities.csv").partition("\n")[2]
    assert read_curve_file(f"{header}\n{rows}".encode())["curve"][-1] == [25, 850]


def test_a_curve_for_thin_air_alone_is_brought_to_standard_air():
    curve = read_curve_file(b"speed,power at 1.0 kg/m3\n5,10\n10,80\n")["curve"]
    assert curve[1] == [pytest.approx(10 * (1 / 1.225) ** (1 / 3)), 80]


def test_a_nameplate_with_a_thousands_mark():
    assert read_curve_file((FILES / "wtg_thousands.wtg").read_bytes())["rated_kw"] == 1700


@pytest.mark.parametrize(
    ("label", "speed_ms"),
    [
        ("IEC 61400-1 IIIA", 37.5),
        ("IEC 61400-2 Ed. 3 class II", 42.5),
        ("IEC2A", 42.5),
        ("IEC 61400-1", None),
    ],
)
def test_the_standards_number_is_no_class(label, speed_ms):
    assert class_speed(label) == speed_ms


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"PAR1\0\0", "Parquet"),
        (b'"TOB1","Mast"\r\n\0', "TOB"),
        (b"<!DOCTYPE html><p>503", "web page"),
    ],
)
def test_a_format_that_is_known_and_not_read_is_named(content, name):
    assert name in str(refusal(content))
