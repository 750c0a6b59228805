"""A script that assessed a file with release 0.1.0 still runs, and is told what to use instead."""

import subprocess
import sys

import pytest

from tests.inputs import ROOT, SPEEDS, YEAR

SCRIPT = """
import sys
from assessments.engine import Options, assess
from stations.quality import checked
from stations.readers import ReaderOptions, read_files
from turbines.catalog import catalog

reading = read_files([("wind.csv", sys.stdin.buffer.read())], ReaderOptions(height=10))
record = reading.only_record()
assert reading.records == [record]
record.channels = checked(record.channels, record.site.utc_offset_s)
result = assess(record=record, options=Options(turbines=["aeolos"]), turbines=catalog())
assert result.as_json().startswith(b"{")
print(result.as_dict()["periods"]["all"]["mean_ms"])
"""


def test_the_four_old_imports_work_and_warn():
    command = [sys.executable, "-c", SCRIPT]
    done = subprocess.run(command, input=YEAR, cwd=ROOT, capture_output=True, check=True)
    assert float(done.stdout) == pytest.approx(SPEEDS.mean())
    assert done.stderr.count(b"DeprecationWarning") == 4
