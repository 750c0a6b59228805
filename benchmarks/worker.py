"""One worker on the embedded default: time, memory and storage. Linux only, for the memory."""

import datetime as dt
import re
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

from tests.inputs import brightwind_file, table, weather, wind_file
from tests.system.installation import Installation
from tests.system.servers import until


def ten_minute_years(years: int) -> bytes:
    """Simulated speed, direction and temperature."""
    count = years * 52_596
    columns = {
        "speed 40 m (m/s)": weather(count, memory=0.98).round(2),
        "direction 40 m": (np.random.default_rng(0).normal(0, 5, count).cumsum() % 360).round(),
        "temperature (°C)": (20 + weather(count, seed=2, memory=0.999)).round(1),
    }
    return table(columns, f"{2020 - years}-01-01", 600)


def seconds(job: dict[str, Any]) -> float:
    """From its submission to its end."""
    start, end = (dt.datetime.fromisoformat(job[key]) for key in ("created_at", "finished_at"))
    return (end - start).total_seconds()


def ready(site: Installation) -> int:
    """Returns the worker's process id."""
    site.serve()
    site.add_user(organisation="main")
    until(lambda: site.health()["status"] == "ok")
    return int(site.sql("SELECT name FROM jobs_worker")[0][0].rpartition(":")[2])


def megabytes(pid: int, measure: str) -> int:
    status = Path(f"/proc/{pid}/status").read_text()
    return round(int(re.findall(rf"{measure}:\s+(\d+)", status)[0]) * 1.024 / 1000)


def long_record(years: int) -> None:
    content = ten_minute_years(years)
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as site:
        worker, station = ready(site), site.station(elevation_m=100)
        imported = seconds(site.ended(site.upload(station, content), seconds=600))
        import_peak = megabytes(worker, "VmHWM")
        assessed = seconds(site.ended(site.assess(station), seconds=600))
        site.http.get(site.link)
        site.http.get(f"{site.address}/series/1/").raise_for_status()
        for name, period in (("whole", ""), ("a day", "&start=2019-06-01&end=2019-06-01")):
            started = time.perf_counter()
            sent = site.http.get(
                f"{site.address}/stations/1/plot.json?series=1,2,3{period}"
            ).content
            print(
                f"Viewer, {name}: {time.perf_counter() - started:.2f} s, {len(sent) / 1000:.0f} KB"
            )
        site.get("series/1/values/?format=csv")
        time.sleep(1)
        print(
            f"{years} years: import {imported:.1f} s and {import_peak} MB, "
            f"assessment {assessed:.1f} s and {megabytes(worker, 'VmHWM')} MB; "
            f"afterwards the worker keeps {megabytes(worker, 'VmRSS')} MB, "
            f"and the web server {megabytes(site.processes[0].pid, 'VmRSS')} MB"
        )


def storage_and_first_report() -> None:
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as site:
        ready(site)
        site.http.get(site.link)
        rounds = []
        for seed in range(5):
            station, content, started = site.station(), wind_file(seed=seed), time.perf_counter()
            site.ended(site.upload(station, content, assess=True))
            run = f"assessments/{site.get(f'assessments/?station={station}')['results'][0]['id']}/"
            site.ended(run)
            assert "The answer" in site.http.get(f"{site.address}/{run}").text
            readable = time.perf_counter()
            site.get(f"{run}report.pdf")
            rounds.append((readable - started, time.perf_counter() - readable))
        for name, times in zip(
            ("Upload to report", "Its PDF"), zip(*rounds, strict=True), strict=True
        ):
            print(f"{name}: {median(times):.1f} s; the first after a start {times[0]:.1f} s")

        mast = site.station()
        job = site.ended(site.upload(mast, brightwind_file("demo_data.csv").read_bytes()))
        ((size,),) = site.sql(
            "SELECT sum(length(data)) FROM stations_block JOIN stations_series AS s "
            f"ON s.id = series_id WHERE station_id = {mast}"
        )
        print(f"The two-year mast: {size / job['values_added']:.2f} bytes a value")


if __name__ == "__main__":
    storage_and_first_report()
    long_record(10)
    long_record(100)
