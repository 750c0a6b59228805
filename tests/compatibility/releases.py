"""What scripts/keep_release.py kept of each release."""

import json
import lzma

import pytest

from tests.inputs import ROOT

each_release = pytest.mark.parametrize(
    "release", sorted((ROOT / "tests/releases").iterdir()), ids=lambda path: path.name
)


def kept(release, name):
    return json.loads(lzma.decompress((release / f"{name}.json.xz").read_bytes()))
