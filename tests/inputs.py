"""Simulated wind for tests, and the way to real files that are not part of the project."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lfilter
from scipy.stats import norm

from windcalc.assessment.options import Options
from windcalc.assessment.pipeline import assess
from windcalc.data.dataset import Dataset, Site
from windcalc.data.published_tables import WindSummary
from windcalc.io.options import ReaderOptions
from windcalc.io.reader import read_files
from windcalc.quality.control import with_quality_control
from windcalc.turbines.catalog import catalog

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = Path(os.environ.get("WINDSITE_SAMPLES") or ROOT.parent / "shared" / "samples")
RECORDS = Path(os.environ.get("WINDSITE_RECORDS") or SAMPLES.parent / "cases" / "records")
NO_SAMPLES = "the folder of real wind files is absent; WINDSITE_SAMPLES can name one"
HOSTILE = "=SUM(A1) <i>x</i> $a_$b #[y]"


def sample(name):
    if not SAMPLES.is_dir():
        pytest.skip(NO_SAMPLES)
    return SAMPLES / name


def real_record(name):
    if not RECORDS.is_dir():
        pytest.skip("the folder of real station records is absent; WINDSITE_RECORDS can name one")
    return RECORDS / name


def manifest():
    path = SAMPLES / "manifest.json"
    return json.loads(path.read_text("utf-8")) if path.exists() else []


def brightwind_file(name):
    """From the installed package, which need not be importable."""
    from importlib.util import find_spec

    spec = find_spec("brightwind")
    if spec is None:
        pytest.skip("brightwind's mast is absent: pip install --no-deps brightwind")
    return Path(spec.origin).parent / "demo_datasets" / name


def weather(count, k=2.0, c=7.0, seed=1, memory=0.9):
    """Weibull speeds that follow on from one another."""
    noise = np.random.default_rng(seed).normal(size=count)
    scores = lfilter([np.sqrt(1 - memory**2)], [1, -memory], noise)
    return c * (-np.log(norm.sf(scores))) ** (1 / k)


def stamps(count, start="2021-01-01", step_s=3600):
    return np.datetime64(start, "s") + np.arange(count) * np.timedelta64(step_s, "s")


def table(columns, start="2021-01-01", step_s=3600, times=None):
    """A plain CSV from {header: values}."""
    values = [np.asarray(column, float).round(4).tolist() for column in columns.values()]
    times = stamps(len(values[0]), start, step_s) if times is None else times
    rows = zip(np.datetime_as_string(times).tolist(), *values, strict=True)
    return "\n".join(
        [",".join(["time", *columns]), *(",".join(map(str, r)) for r in rows)]
    ).encode()


def wind_file(count=8760, seed=1, c=7.0, **when):
    directions = (np.cumsum(np.random.default_rng(seed).normal(0, 12, count)) + 90) % 360
    speeds = weather(count, c=c, seed=seed).round(2)
    return table({"speed 10 m (m/s)": speeds, "direction 10 m": directions.round()}, **when)


def read(*contents, **options):
    files = [c.encode() if isinstance(c, str) else c for c in contents]
    files = [c.read_bytes() if isinstance(c, Path) else c for c in files]
    return read_files((("upload", data) for data in files), ReaderOptions(**options))


def dataset_of(*contents, **options):
    return with_quality_control(read(*contents, **options).only_dataset())


def assessed(content, reference=None, **options):
    """Two turbines unless the options say otherwise."""
    record = dataset_of(content) if isinstance(content, bytes | str | Path) else content
    options = Options.model_validate({"turbines": ["aeolos", "nordex-n27"], **options})
    return assess(record, options, catalog(), reference and dataset_of(reference))


def result_of(content, reference=None, **options):
    """As the JSON has it."""
    return assessed(content, reference, **options).to_dict()


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def of_table(*rows, **options):
    return result_of(Dataset(Site(), summary=WindSummary(rows=list(rows))), **options)


SPEED = "speed 10 m (m/s)"
SPEEDS = weather(8760).round(2)
YEAR = table({SPEED: SPEEDS})
# Six years, the last of them calm; and a site that measured only that last year.
LONG = weather(6 * 8760, seed=4, memory=0.97).round(2)
LONG[-8760:] *= 0.8
SITE = 1.2 * LONG[-8760:] + np.random.default_rng(1).uniform(0, 0.2, 8760)
SITE_FILE = table({SPEED: SITE}, times=stamps(len(LONG))[-8760:])
