"""Draw a report's charts on several cores, where the system can copy a running process."""

import multiprocessing
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress

from assessments.report import render
from assessments.report.parts import Chart, Drawer
from webcommon import drawing

MAX_PROCESSES = 4
_charts: list[Chart] = []  # the copies inherit them, since their functions cannot be sent


def drawer(charts: list[Chart]) -> Drawer:
    """Return a function that gives a chart as SVG. Where it is quicker, all are drawn first."""
    if sys.platform != "linux" or (cores := len(os.sched_getaffinity(0))) < 2:
        return render.draw
    drawing.load_library()  # once, and not in each copy
    _charts[:] = charts
    copying = multiprocessing.get_context("fork")
    with suppress(OSError), ProcessPoolExecutor(min(cores, MAX_PROCESSES), copying) as pool:
        images = pool.map(_draw, range(len(charts)))
        by_name = dict(zip((chart.name for chart in charts), images, strict=True))
        return lambda chart: by_name[chart.name]
    return render.draw  # no more processes are allowed


def _draw(index: int) -> bytes:
    return render.draw(_charts[index])
