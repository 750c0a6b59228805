"""200 simulated stations of ten hourly years, assessed again on PostgreSQL and Redis."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.inputs import wind_file
from tests.system.installation import ROOT, Installation
from tests.system.servers import Postgres, Redis

STATIONS = 200


def assess_all(site: Installation, stations: list[int]) -> float:
    started = time.perf_counter()
    batch = site.call("POST", "batches/", json={"stations": stations})
    while batch["pending"]:
        time.sleep(0.25)
        batch = site.get(f"batches/{batch['id']}/")
    assert batch["counts"]["succeeded"] == len(stations)
    return time.perf_counter() - started


@contextmanager
def portal(code: Path = ROOT, count: int = STATIONS) -> Iterator[tuple[Installation, list[int]]]:
    """Yield a portal that runs the code in this folder with two workers, and its stations."""
    with (
        tempfile.TemporaryDirectory() as folder,
        Postgres(durable=True) as database,
        Redis() as broker,
    ):
        servers = {"DATABASE_URL": database.new_database(), "REDIS_URL": broker.url()}
        with Installation(folder, cwd=code, WINDSITE_API_RATE="100000/min", **servers) as site:
            site.add_user()
            site.web()
            site.worker()
            site.worker()
            stations = [site.station(f"Simulated {n}", elevation_m=n) for n in range(count)]
            files = [wind_file(87_660, seed, c=4 + seed, start="2011-01-01") for seed in range(5)]
            for job in [site.upload(pk, files[pk % 5]) for pk in stations]:
                site.ended(job, seconds=600)
            yield site, stations


def main() -> None:
    with portal() as (site, stations):
        two = assess_all(site, stations)
        site.processes[-1].terminate()
        site.processes[-1].wait()
        one = assess_all(site, stations)
    print(f"Two workers {two:.0f} s, one {one:.0f} s: {one / two:.2f} times")


if __name__ == "__main__":
    main()
