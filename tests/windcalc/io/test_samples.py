"""Real files against the counts and means that a separate parser found in them."""

import csv
import gzip
import io
import json
import zipfile

import pytest

from tests.inputs import NO_SAMPLES, manifest, sample
from tests.windcalc.io.saving import as_xlsx
from windsite.cli.file_commands import run

ENTRIES = [entry for entry in manifest() if not entry["file"].startswith("power_curve")]
EACH = [pytest.param(e, id=e["file"]) for e in ENTRIES] or [
    pytest.param(None, marks=pytest.mark.skip(NO_SAMPLES))
]


def inspect(capsys, path, options=()):
    assert run(["inspect", str(path), *options, "--json"]) == 0, capsys.readouterr().err
    return json.loads(capsys.readouterr().out)


def check(described, entry):
    expected = entry["expected"]
    mains = [s for station in described["stations"] for s in station["series"] if s["main"]]
    if "n_valid" not in expected:
        assert mains[0]["mean"] == pytest.approx(expected["mean_ms"], abs=1e-4)
        return
    count = sum(series["valid"] for series in mains)
    assert count == expected["n_valid"]
    mean = sum(series["mean"] * series["valid"] for series in mains) / count
    assert mean == pytest.approx(expected["mean_ms"], abs=1e-5)
    assert max(series["max"] for series in mains) == pytest.approx(expected["max_ms"], abs=1e-5)
    height = (entry["station"] or {}).get("sensor_height_m")
    if height and not mains[0]["height_assumed"]:
        assert mains[0]["height_m"] == pytest.approx(height, abs=0.05)


def plain_bytes(entry):
    data = sample(entry["file"]).read_bytes()
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


@pytest.mark.parametrize("entry", EACH)
def test_a_sample_reads_to_its_manifest(entry, capsys):
    check(inspect(capsys, sample(entry["file"]), entry["options"]), entry)


@pytest.mark.parametrize("entry", EACH)
def test_saved_as_utf16_and_zipped_under_another_name_it_reads_the_same(entry, capsys, tmp_path):
    data = plain_bytes(entry)
    if not data.startswith(b"PK"):
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1252")
        data = "\r\n".join(text.splitlines()).encode("utf-16")
    with zipfile.ZipFile(tmp_path / "x.png", "w") as archive:
        archive.writestr("inner.jpg", data)
    check(inspect(capsys, tmp_path / "x.png", entry["options"]), entry)


@pytest.mark.parametrize(
    "name",
    [
        "nasa_power_hourly.csv",
        "nasa_power_monthly_year_by_month.csv",
        "noaa_gsod_sebastian_inlet_2019.csv",
        "nrg_data_retriever_beresford_mph.csv",
        "weatherlink_com_hourly.csv",
        "toa5_malawi_namitambo_hourly.dat",
    ],
)
def test_through_a_spreadsheet_it_reads_the_same(name, capsys, tmp_path):
    text = sample(name).read_bytes().decode("latin-1")
    entry = next(entry for entry in ENTRIES if entry["file"] == name)
    rows = list(csv.reader(io.StringIO(text, newline=None)))
    (tmp_path / "book").write_bytes(as_xlsx({"Data": rows}))
    check(inspect(capsys, tmp_path / "book", entry["options"]), entry)
