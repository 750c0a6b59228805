"""Nothing is lost or doubled when something dies."""

import gzip
import http.client
import io
import shutil
import signal
import sys
import zipfile

import pytest

from tests.inputs import table, weather, wind_file
from tests.system.installation import Installation
from tests.system.servers import until


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    """For each set-up, an installation with a user, which is quicker copied than made again."""
    made = {}

    def model(new_database=None):
        if bool(new_database) not in made:
            where = {"DATABASE_URL": new_database()} if new_database else {}
            made[bool(new_database)] = Installation(tmp_path_factory.mktemp("model"), **where)
            made[bool(new_database)].add_user()
        return made[bool(new_database)]

    return model


@pytest.fixture(params=["embedded", "networked"])
def site(request, models):
    site = request.getfixturevalue(request.param)
    postgres = request.getfixturevalue("postgres") if request.param == "networked" else None
    model = models(postgres and postgres.new_database)
    shutil.copytree(model.folder / "home", site.folder / "home")
    if postgres:
        site.environment["DATABASE_URL"] = postgres.new_database(model.environment["DATABASE_URL"])
    site.http.headers.update(model.http.headers)
    site.web()
    return site


EMBEDDED, NETWORKED = (
    pytest.mark.parametrize("site", [name], indirect=True) for name in ("embedded", "networked")
)


def faulty(site, fault):
    return site.spawn(sys.executable, "-m", "tests.system.faulty_worker", fault)


def stored(site, station):
    return [series["valid"] for series in site.get(f"series/?station={station}")["results"]]


def count(site, rows):
    return site.sql(f"SELECT count(*) FROM {rows}")[0][0]


def test_jobs_whose_worker_is_killed_finish_once_after_a_restart(site):
    station = site.station()
    for start, rows, after in (
        (lambda: site.upload(station, wind_file()), "stations_block", 2),
        (lambda: site.assess(station), "assessments_outcome", 1),
    ):
        job = start()
        assert faulty(site, "die").wait(60) == -signal.SIGKILL
        assert (site.get(job)["status"], count(site, rows)) == ("running", 0)
        worker = site.worker()
        done = site.ended(job)
        assert count(site, rows) == after
        worker.terminate()
        worker.wait(30)
    assert stored(site, station) == [8760, 8760]
    assert done["result"]["data"]["records"] == 8760


def test_a_job_that_always_kills_its_worker_fails_after_three_tries(site):
    job = site.upload(site.station(), wind_file(500))
    for _ in range(3):
        assert faulty(site, "die").wait(60) == -signal.SIGKILL
    survivor = faulty(site, "die")
    assert "three times" in site.ended(job, "failed")["error"]
    assert (survivor.poll(), count(site, "stations_block")) == (None, 0)


def test_doubled_messages_and_imports_at_once_store_each_value_once(site):
    station = site.station()
    jobs = [site.upload(station, wind_file(4380, start=f"{2001 + n}-01-01")) for n in range(6)]
    site.sql("UPDATE stations_import SET seen_at = NULL")
    site.run("sweep")  # sends every message a second time
    for _ in range(2):
        site.worker()
    assert [site.ended(job)["values_added"] for job in jobs] == [8760] * 6
    assert stored(site, station) == [6 * 4380] * 2
    assert site.sql("SELECT DISTINCT attempts FROM stations_import") == [(1,)]


def test_a_full_disk_fails_the_import_cleanly(site):
    station = site.station()
    job = site.upload(station, table({"speed": weather(200_000)}, step_s=600))
    if "DATABASE_URL" in site.environment:
        site.sql(
            "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS "
            "$$ BEGIN RAISE 'No space left on device' USING ERRCODE = 'disk_full'; END $$; "
            "CREATE TRIGGER no_room BEFORE INSERT ON stations_month EXECUTE FUNCTION no_room()"
        )
        site.worker()
    else:
        site.sql("PRAGMA wal_checkpoint(TRUNCATE)")
        faulty(site, "small-disk")
    assert "disk is full" in site.ended(job, "failed")["error"]
    assert (count(site, "stations_block"), count(site, "stations_series")) == (0, 0)


@NETWORKED
def test_jobs_wait_out_a_redis_that_is_down_or_emptied(site, redis):
    station = site.station()
    job = site.upload(station, wind_file(500))
    redis.client().flushall()
    site.worker()
    site.ended(job)
    redis.stop()
    try:
        job = site.assess(station)
        assert (site.health()["broker"], site.get(job)["status"]) == ("down", "queued")
    finally:
        redis.start()
    assert site.ended(job)["result"]["data"]["records"] == 500


@NETWORKED
def test_a_worker_outlives_a_restart_of_the_database(site, postgres):
    station = site.station()
    job, worker = site.upload(station, wind_file(500)), faulty(site, "wait")
    until((site.folder / "home/waiting").exists)
    postgres.stop()
    try:
        (site.folder / "home/go").touch()
        assert site.health()["database"] == "down"
        assert site.http.get(f"{site.address}/api/v1/{job}").status_code == 503
    finally:
        postgres.start()
    site.ended(job)
    assert (worker.poll(), stored(site, station)) == (None, [500, 500])


@EMBEDDED
def test_a_damaged_broker_file_loses_no_job(site):
    job = site.upload(site.station(), wind_file(500))
    site.processes[0].kill()
    site.processes[0].wait()
    (site.folder / "home/broker.sqlite3").write_bytes(b"not a database" * 500)
    site.serve()
    assert site.ended(job)["values_added"] == 1000


def bombs():
    yield gzip.compress(bytes(100_000_000), 1) * 30
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in "abcdef":
            archive.writestr(name, bytes(100_000_000))
    yield packed.getvalue()


@EMBEDDED
def test_bombs_and_absurd_requests_are_refused_under_a_memory_cap(site):
    station, worker = site.station(), faulty(site, "small-memory")
    for bomb in bombs():
        assert "500 MB" in site.ended(site.upload(station, bomb), "failed")["error"]
    body = {"station": station, "options": {"heights_m": [10] * 1_000_000}}
    refusal = site.http.post(f"{site.address}/api/v1/assessments/", json=body).json()
    assert "at most 30" in refusal["detail"]
    site.ended(site.upload(station, wind_file(500)))
    assert worker.poll() is None


def test_an_oversized_upload_is_refused_before_it_is_sent(embedded):
    embedded.serve()
    connection = http.client.HTTPConnection("127.0.0.1", embedded.port, timeout=30)
    connection.request("POST", "/api/v1/imports/", headers={"Content-Length": "600000000"})
    assert connection.getresponse().status == 413
    connection.close()
