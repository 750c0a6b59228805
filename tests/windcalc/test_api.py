"""The Python API."""

import json
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import windcalc
from tests.inputs import LONG, SITE_FILE, SPEED, SPEEDS, YEAR, table
from tests.reports import pdf_pages
from windsite.cli.file_commands import run

FEW = {"turbines": ["aeolos", "nordex-n27"]}
HOURS = pd.date_range("2021-01-01", periods=8760, freq="h")


@pytest.fixture(scope="module")
def result():
    return windcalc.assess(pd.DataFrame({SPEED: SPEEDS}, HOURS), FEW)


def test_the_result_is_what_the_command_prints(tmp_path, capsys):
    site, long = tmp_path / "site.csv", tmp_path / "long.csv"
    site.write_bytes(SITE_FILE)
    long.write_bytes(table({SPEED: LONG}))
    flags = ["--elevation", "900", "--options", json.dumps(FEW), "--reference", str(long)]
    run(["assess", str(site), "--json", *flags])
    result = windcalc.assess(windcalc.read(site, elevation=900), FEW, windcalc.read(str(long)))
    assert result.to_dict() == json.loads(capsys.readouterr().out)


def test_several_files_are_one_record_and_keywords_overrule_them(tmp_path):
    for day in (1, 2):
        (tmp_path / f"{day}.csv").write_text(
            f"date,speed\n0{day}/02/2021 00:00,36\n0{day}/02/2021 01:00,18"
        )
    data = windcalc.read(sorted(tmp_path.iterdir()), height=2, unit="km/h", day_first=True)
    (speed,) = data.channels
    assert (speed.height_m, speed.values.tolist()) == (2, [10, 5, 10, 5])
    assert str(speed.times[-1]) == "2021-02-02T01:00:00"


def test_a_frame_is_read_as_a_file_is_and_is_left_as_it_was():
    frame = pd.DataFrame(
        {"Speed, 2 m (km/h)": [18, np.nan, 36], "Direction": [0, 90, 180]}, HOURS[:3]
    )
    before = frame.copy()
    speed, direction = windcalc.read(frame).channels
    assert (speed.height_m, speed.values.tolist(), len(direction.values)) == (2, [5, 10], 3)
    pd.testing.assert_frame_equal(frame, before)


def test_the_zone_of_a_frames_index_is_the_stations():
    data = windcalc.read(pd.DataFrame({SPEED: SPEEDS}, HOURS.tz_localize("Africa/Djibouti")))
    assert data.site.utc_offset_s == 3 * 3600
    assert windcalc.assess(data, FEW).data.first == "2021-01-01T00:00:00+03:00"


def test_options_may_be_an_object_or_hold_numpy_values():
    frame = pd.DataFrame({SPEED: SPEEDS[:500]}, HOURS[:500])
    loose = windcalc.assess(frame, {"turbines": ("aeolos",), "heights_m": np.arange(10, 30, 10)})
    assert loose == windcalc.assess(
        frame, windcalc.Options(turbines=["aeolos"], heights_m=[10, 20])
    )


def test_frames_hold_the_results_figures(result):
    turbines, periods, heights = map(result.to_frame, ("turbines", "periods", "heights"))
    assert turbines.loc["aeolos", "rated_kw"] == 10
    assert turbines["lcoe"].tolist() == [turbine.lcoe for turbine in result.turbines]
    assert periods.loc["month:01", "mean_ms"] == pytest.approx(SPEEDS[:744].mean())
    assert periods.loc["all", "k"] == pytest.approx(2, rel=0.1)
    assert heights["height_m"].tolist() == [10, 50, 100]
    assert heights.loc[50, "mean_ms"] == pytest.approx(SPEEDS.mean() * 5 ** (1 / 7))


def test_a_result_can_be_sent_to_another_process(result):
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.shear.reason.code) == (result, "shear_needs_two_heights")


def test_one_call_writes_the_report(result, tmp_path):
    result.write_report(tmp_path / "report.pdf", language="fr", title="Ghoubet")
    cover = pdf_pages((tmp_path / "report.pdf").read_bytes())[0]
    assert ("Ghoubet" in cover, "Sommaire" in cover) == (True, True)


@pytest.mark.parametrize(
    ("call", "code", "field"),
    [
        (lambda r: windcalc.read("absent.csv"), "file_not_found", None),
        (lambda r: windcalc.read([]), "no_files", None),
        (lambda r: windcalc.read(5), "source_not_understood", None),
        (lambda r: windcalc.read("x", heigth=2), "extra_forbidden", "heigth"),
        (lambda r: windcalc.read(pd.DataFrame({SPEED: SPEEDS})), "no_date_column", None),
        (lambda r: windcalc.read(pd.DataFrame({"rain": 1.0}, HOURS)), "no_speed_column", "speed"),
        (
            lambda r: windcalc.assess("x", {"economics": {"years": 0}}),
            "greater_than_equal",
            "economics.years",
        ),
        (
            lambda r: windcalc.assess(pd.DataFrame({SPEED: SPEEDS}, HOURS), {"turbines": ["x"]}),
            "unknown_turbine",
            "turbines",
        ),
        (lambda r: r.to_frame("roses"), "unknown_table", "table"),
        (lambda r: r.write_report("report.doc"), "unknown_file_ending", None),
        (lambda r: r.write_report("report.pdf", language="xx"), "unknown_language", "language"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_raises_one_kind_of_error_with_a_code(result, call, code, field):
    with pytest.raises(windcalc.WindcalcError) as caught:
        call(result)
    assert (caught.value.code, caught.value.field) == (code, field)


def test_a_file_that_says_it_is_simulated_is_reported_so(tmp_path):
    (tmp_path / "wind.csv").write_bytes(b"Simulated data\n" + YEAR)
    assert windcalc.assess(tmp_path / "wind.csv", FEW).warnings[0].code == "simulated_data"


NOTEBOOK = """
import sys
import jobs, stations, windcalc

result = windcalc.assess(windcalc.read("wind.csv"), {"turbines": ["aeolos"]})
result.write_report("report.html")
assert stations.MINE and not [name for name in sys.modules if name.startswith("django")]

import pandas, pyarrow
assert pyarrow.array(pandas.Series([1, float("nan")])).null_count == 1
"""


def test_it_works_beside_a_users_own_modules_and_leaves_the_process_as_it_was(tmp_path):
    for name in ("accounts", "assessments", "jobs", "stations", "turbines", "webcommon"):
        (tmp_path / f"{name}.py").write_text("MINE = True")
    (tmp_path / "wind.csv").write_bytes(YEAR)
    subprocess.run([sys.executable, "-c", NOTEBOOK], cwd=tmp_path, check=True)
    assert "The answer" in (tmp_path / "report.html").read_text("utf-8")
