"""Public files as their owners saved them, against values that were worked out apart from ours."""

import json

import pytest

from tests.inputs import RECORDS
from windsite.cli.file_commands import run

FOLDER = RECORDS.parent / "files" / "real"
CASES = json.loads((FOLDER / "manifest.json").read_text("utf-8")) if FOLDER.is_dir() else []
ABSENT = pytest.param(None, marks=pytest.mark.skip("the folder of real files is absent"))


def inspect(capsys, case):
    """With the answer to a question about the month, which the manifest leaves open."""
    for answer in ([], ["--month", "2024-03"]):
        status = run(["inspect", str(FOLDER / case["file"]), *case["options"], *answer, "--json"])
        output = capsys.readouterr()
        if "--month" not in output.err:
            break
    return json.loads(output.out) if status == 0 else None


@pytest.mark.parametrize("case", [pytest.param(c, id=c["file"]) for c in CASES] or [ABSENT])
def test_a_real_file_gives_its_right_values(case, capsys):
    expected, described = case["expected"], inspect(capsys, case)
    if expected["mean_ms"] is None:
        assert described is None
        return
    wanted = expected.get("station")
    station = next(s for s in described["stations"] if wanted in (None, s["id"], s["name"]))
    main = next(series for series in station["series"] if series["main"])
    assert main["valid"] == expected["n_valid"]
    assert main["mean"] == pytest.approx(expected["mean_ms"], abs=1e-3)
    assert main["height_m"] == expected.get("height_m", main["height_m"])
    for end in {"first", "last"} & set(expected):
        assert main[end].startswith(expected[end].replace(" ", "T"))
    for coordinate in {"latitude", "longitude"} & set(expected):
        assert station[coordinate] == expected[coordinate]
