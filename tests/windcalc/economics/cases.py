"""Other programs' answers, in a folder that is not part of the project."""

import json

import pytest

from tests.inputs import RECORDS

FOLDER = RECORDS.parent / "economics"


def each_case(name):
    if not FOLDER.is_dir():
        return pytest.mark.skip("the folder of reference cases, beside WINDSITE_RECORDS, is absent")
    cases = json.loads((FOLDER / name).read_text("utf-8"))
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["name"])
