"""Pages with 5,000 assessed stations, and twenty users at once during imports."""

import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import requests

from tests.inputs import wind_file
from tests.system.installation import Installation
from tests.system.servers import Postgres, Redis

PAGES = ("/stations/", "/stations/?page=90", "/map/stations.json", "/league/", "/assessments/1/")
# One real station and run, copied with other positions and figures.
FILL = """
import random
from assessments.models import Run
from stations.models import Station
run, station, between = Run.objects.get(), Station.objects.get(), random.Random(0).uniform
def copy(row, **changes):
    fields = {field.attname: getattr(row, field.attname) for field in row._meta.fields}
    return type(row)(**fields | changes | {"id": None})
stations = Station.objects.bulk_create(
    copy(station, name=f"Simulated {n}", latitude=between(4, 18), longitude=between(34, 54))
    for n in range(4999)
)
Run.objects.bulk_create(
    copy(run, station_id=each.pk, power_density_50m_w_m2=between(50, 900)) for each in stations
)
"""


def percentile_ms(site: Installation, page: str) -> float:
    times = []
    for _ in range(60):
        started = time.perf_counter()
        site.http.get(site.address + page, allow_redirects=False).raise_for_status()
        times.append(time.perf_counter() - started)
    return 1000 * float(np.percentile(times, 95))


def user(site: Installation, number: int) -> tuple[str, list[int]]:
    """Adds a station, imports five years into it, and browses meanwhile."""
    session = requests.Session()
    session.trust_env, session.cookies, session.headers = (
        False,
        site.http.cookies.copy(),
        site.http.headers,
    )
    api = f"{site.address}/api/v1"
    made = session.post(f"{api}/stations/", json={"name": f"Simulated, user {number}"})
    files = {"file": wind_file(43_800, number)}
    sent = session.post(
        f"{api}/imports/", {"station": made.json()["id"], "assess": True}, files=files
    )
    browsed = [session.get(site.address + page).status_code for page in PAGES * 3]
    return f"imports/{sent.json()['id']}/", [made.status_code, sent.status_code, *browsed]


def measure(name: str, **servers: str) -> None:
    with tempfile.TemporaryDirectory() as folder, Installation(folder, **servers) as site:
        site.serve()
        site.add_user(organisation="main")
        site.http.get(site.link)
        station = site.station()
        site.ended(site.upload(station, wind_file()))
        site.ended(site.assess(station))
        site.run("shell", "-c", FILL)
        for page in PAGES:
            print(f"{name}, {page}: {percentile_ms(site, page):.0f} ms")
        with ThreadPoolExecutor(20) as pool:
            visits = list(pool.map(lambda number: user(site, number), range(20)))
        for job, _ in visits:
            site.ended(job)
        print(
            f"{name}, twenty users: statuses {dict(Counter(s for _, seen in visits for s in seen))}"
        )


if __name__ == "__main__":
    measure("SQLite")
    with Postgres(durable=True) as database, Redis() as broker:
        measure("PostgreSQL", DATABASE_URL=database.new_database(), REDIS_URL=broker.url())
