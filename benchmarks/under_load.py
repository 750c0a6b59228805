"""The embedded portal under loggers, flags and downloads: what one user has to wait."""

import datetime as dt
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from benchmarks.worker import ready, ten_minute_years
from tests.inputs import wind_file
from tests.system.installation import Installation
from tests.system.servers import until

EARLIER_APPENDS, ROUNDS, DOWNLOADS = 500_000, 15, 8


def append(site: Installation, station: int, number: int) -> str:
    moment = dt.datetime(2020, 1, 2, tzinfo=dt.UTC) + dt.timedelta(minutes=10 * number)
    reading = {"time": moment.isoformat(), "speed_ms": 4 + number / 7, "direction_deg": 90 + number}
    body = {"height_m": 40, "readings": [reading]}
    return f"imports/{site.call('POST', f'stations/{station}/readings/', json=body)['id']}/"


def processor_seconds(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def flag_seconds(site: Installation, station: int) -> float:
    (series,) = site.get(f"series/?station={station}&main=true")["results"]
    period = {"start": "2020-01-02T00:00", "end": "2020-01-02T01:00", "reason": "Ice"}
    started = time.perf_counter()
    site.call("POST", "flags/", json={"series": series["id"], **period})
    return time.perf_counter() - started


def copy_last_import(site: Installation, copies: int) -> None:
    """Simulate years of appends, which would take hours to make."""
    names = [row[1] for row in site.sql("PRAGMA table_info(stations_import)") if row[1] != "id"]
    columns = ", ".join(f'"{name}"' for name in names)
    values = columns.replace('"checksum"', "hex(randomblob(32))")
    site.sql(
        f"INSERT INTO stations_import ({columns}) WITH RECURSIVE numbers(n) AS "
        f"(SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {copies}) SELECT {values} "
        "FROM numbers, (SELECT * FROM stations_import ORDER BY id DESC LIMIT 1)"
    )


def small_changes(site: Installation) -> None:
    worker, new, old = ready(site), site.station(), site.station()
    site.ended(site.upload(old, ten_minute_years(10)))
    for station in (new, old):
        site.ended(append(site, station, 0))
    copy_last_import(site, EARLIER_APPENDS)

    def append_seconds(station: int, number: int) -> float:
        """The worker's processor time, since the wait for its next poll would hide a difference."""
        before = processor_seconds(worker)
        site.ended(append(site, station, number))
        return processor_seconds(worker) - before

    rounds = [
        [append_seconds(station, number) for station in (new, old)]
        + [flag_seconds(site, station) for station in (new, old)]
        for number in range(1, ROUNDS + 1)
    ]
    a, b, c, d = map(median, zip(*rounds, strict=True))
    print(f"An append: new station {a:.3f} s, old {b:.3f} s, {b / a:.1f} times")
    print(f"A flag: new station {c:.3f} s, old {d:.3f} s, {d / c:.1f} times")


def pages_during_downloads(site: Installation) -> None:
    ready(site)
    stations = [site.station() for _ in range(DOWNLOADS)]
    for seed, station in enumerate(stations):
        site.ended(site.upload(station, wind_file(seed=seed)))
    runs = [site.assess(station) for station in stations]
    for run in runs:
        site.ended(run)
    site.http.get(site.link)
    waits: dict[str, list[float]] = {"/stations/": [], "/healthz": []}
    with ThreadPoolExecutor(DOWNLOADS) as pool:
        started = time.perf_counter()
        downloads = [pool.submit(site.get, f"{run}report.pdf") for run in runs]

        def look() -> bool:
            for path, taken in waits.items():
                taken.append(site.http.get(site.address + path).elapsed.total_seconds())
            return all(download.done() for download in downloads)

        until(look, 300)
    assert all(download.result().content.startswith(b"%PDF") for download in downloads)
    print(f"{DOWNLOADS} first downloads: {time.perf_counter() - started:.0f} s in all")
    for path, taken in waits.items():
        print(f"  {path}: median {median(taken):.3f} s, longest {max(taken):.3f} s of {len(taken)}")


if __name__ == "__main__":
    for measure in (small_changes, pages_during_downloads):
        with (
            tempfile.TemporaryDirectory() as folder,
            Installation(folder, WINDSITE_API_RATE="100000/min") as installation,
        ):
            measure(installation)
