"""200 simulated stations of ten hourly years, assessed again on PostgreSQL and Redis."""

import tempfile
import time

from tests.inputs import wind_file
from tests.system.installation import Installation
from tests.system.servers import Postgres, Redis

STATIONS = 200


def assess_all(site: Installation, stations: list[int]) -> float:
    started = time.perf_counter()
    batch = site.call("POST", "batches/", json={"stations": stations})
    while batch["pending"]:
        time.sleep(0.5)
        batch = site.get(f"batches/{batch['id']}/")
    assert batch["counts"]["succeeded"] == len(stations)
    return time.perf_counter() - started


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Postgres(durable=True) as database,
        Redis() as broker,
    ):
        servers = {"DATABASE_URL": database.new_database(), "REDIS_URL": broker.url()}
        with Installation(folder, WINDSITE_API_RATE="100000/min", **servers) as site:
            site.add_user()
            site.web()
            workers = [site.worker(), site.worker()]
            stations = [site.station(f"Simulated {n}", elevation_m=n) for n in range(STATIONS)]
            files = [wind_file(87_660, seed, c=4 + seed, start="2011-01-01") for seed in range(5)]
            for job in [site.upload(pk, files[pk % 5]) for pk in stations]:
                site.ended(job, seconds=600)
            two = assess_all(site, stations)
            workers[0].terminate()
            workers[0].wait()
            one = assess_all(site, stations)
    print(f"Two workers {two:.0f} s, one {one:.0f} s: {one / two:.2f} times")


if __name__ == "__main__":
    main()
