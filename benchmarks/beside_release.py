"""This checkout beside release 0.1.0, in alternating rounds: a PDF, a CSV export and a batch."""

import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import batch
from benchmarks.worker import ready, ten_minute_years
from tests.inputs import wind_file
from tests.system.installation import ROOT, Installation

RELEASE = "95e28da"
BATCH_STATIONS = 50


def compare(name: str, old_and_new: Sequence[Callable[[], object]], rounds: int) -> None:
    """Print the medians. A first round warms both up, and is left out."""
    times: tuple[list[float], ...] = ([], [])
    for _ in range(rounds + 1):
        for taken, work in zip(times, old_and_new, strict=True):
            started = time.perf_counter()
            work()
            taken.append(time.perf_counter() - started)
    old, new = (median(taken[1:]) for taken in times)
    print(f"{name}: 0.1.0 {old:.2f} s, now {new:.2f} s, {old / new:.2f} times as fast", flush=True)


def pdf_and_csv(folder: Path, codes: Sequence[Path]) -> None:
    (wind := folder / "year.csv").write_bytes(wind_file())
    with ExitStack() as stack:
        sites = [stack.enter_context(Installation(folder / c.name, cwd=c)) for c in codes]
        command = ("assess", wind, "--out", folder / "report.pdf")
        compare("A PDF of one year", [partial(site.run, *command) for site in sites], 5)
        content = ten_minute_years(10)
        for site in sites:
            ready(site)
            site.ended(site.upload(site.station(), content))
        exports = [partial(site.get, "series/1/values/?format=csv") for site in sites]
        compare("The CSV of ten years", exports, 3)


def batches(codes: Sequence[Path]) -> None:
    with ExitStack() as stack:
        portals = [stack.enter_context(batch.portal(code, BATCH_STATIONS)) for code in codes]
        compare(f"{BATCH_STATIONS} stations", [partial(batch.assess_all, *p) for p in portals], 2)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        (released := Path(folder, "code", "released")).mkdir(parents=True)
        files = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", released], input=files, check=True)
        pdf_and_csv(Path(folder), [released, ROOT])
        batches([released, ROOT])


if __name__ == "__main__":
    main()
