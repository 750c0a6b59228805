"""`inspect` and `assess`, which need no database."""

import json
import subprocess
import sys

import pytest

from tests.inputs import ROOT, table, weather, wind_file
from windsite.cli.file_commands import run


@pytest.fixture
def file(tmp_path):
    (tmp_path / "wind.csv").write_bytes(wind_file())
    return str(tmp_path / "wind.csv")


def test_inspect_shows_what_a_file_holds(tmp_path, capsys):
    (tmp_path / "f").write_text("date,speed\n01/02/2021,36\n01/02/2021 01:00,18\n")
    flags = ["--unit", "km/h", "--height", "2", "--day-first", "--timezone", "-05:00"]
    assert run(["inspect", str(tmp_path / "f"), *flags, "--json"]) == 0
    (series,) = json.loads(capsys.readouterr().out)["stations"][0]["series"]
    expected = {"main": True, "height_m": 2, "unit_in_file": "km/h", "valid": 2, "mean": 7.5}
    assert expected.items() <= series.items()
    assert (series["first"], series["step_s"]) == ("2021-02-01T00:00:00-05:00", 3600)
    assert run(["inspect", str(tmp_path / "f"), *flags]) == 0
    assert "7.50 m/s (from km/h)" in capsys.readouterr().out


def test_a_report_is_written_with_no_database_or_data_folder(file, tmp_path):
    def windsite(*arguments):
        command = [sys.executable, "-m", "windsite", "assess", file, *map(str, arguments)]
        environment = {"WINDSITE_HOME": str(tmp_path / "home"), "DATABASE_URL": "nonsense"}
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True)

    assert b"Wind class at 50 m" in windsite().stdout
    printed = windsite("--json", "--out", tmp_path / "report.pdf", "--language", "fr").stdout
    assert json.loads(printed)["data"]["records"] == 8760
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert not (tmp_path / "home").exists()


def test_options_come_from_a_file_and_a_reference_corrects(tmp_path, capsys):
    long = weather(3 * 8760)
    (tmp_path / "long").write_bytes(table({"speed": long}))
    (tmp_path / "site").write_bytes(table({"speed": 1.5 * long[:5000]}))
    (tmp_path / "options").write_text('{"turbines": ["aeolos"]}')
    site, options, reference = (str(tmp_path / name) for name in ("site", "options", "long"))
    assert run(["assess", site, "--options", options, "--reference", reference, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert len(result["turbines"]) == 1
    assert result["long_term"]["mean_ms"] == pytest.approx(1.5 * long.mean(), rel=0.002)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--options", "{"], "not JSON"),
        (["--options", '{"colour": 1}'], "colour: Unknown key"),
        (["--options", '{"turbines": ["none"]}'], "unknown turbine"),
        (["--options", "absent.json"], "absent.json: No such file"),
        (["--height", "-3"], "--height"),
        (["--timezone", "Mars"], "Unknown time zone"),
        (["--speed", "other"], "(--speed)"),
        (["--out", "report.doc"], "must end in"),
        (["--out", "absent/report.tab"], "No such file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_exits_2_with_its_cause(file, arguments, cause, capsys):
    assert run(["assess", file, "--json", *arguments]) == 2
    printed = capsys.readouterr()
    assert (printed.out, cause in printed.err) == ("", True)
