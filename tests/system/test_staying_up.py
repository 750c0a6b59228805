"""Real processes under ordinary strain: first starts, downloads, hung workers, odd settings."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

from tests.inputs import SPEED, table, weather
from tests.system.installation import ROOT, Installation
from tests.system.servers import until
from tests.system.test_deployment import main_job


def workers(site):
    until(lambda: site.health()["status"] == "ok")
    return [int(name.rpartition(":")[2]) for (name,) in site.sql("SELECT name FROM jobs_worker")]


@pytest.mark.parametrize("setup", ["embedded", "networked"])
def test_first_starts_do_not_collide(request, setup):
    site = request.getfixturevalue(setup)
    commands = [("useradd", name, "--organisation=agency", "--role=admin") for name in "ab"] + [
        ("migrate",)
    ]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda command: site.run(*command), commands))
    assert site.sql("SELECT count(*) FROM accounts_membership") == [(2,)]


def test_a_chunked_patch_takes_effect_under_gunicorn(embedded):
    embedded.add_user()
    bind = f"--bind=127.0.0.1:{embedded.port}"
    embedded.spawn(sys.executable, "-m", "gunicorn", bind, "windsite.wsgi:application")
    embedded.wait_for_web()
    path, headers = f"stations/{embedded.station()}/", {"Content-Type": "application/json"}
    embedded.call("PATCH", path, data=iter([b'{"name": ', b'"Obock"}']), headers=headers)
    assert embedded.get(path)["name"] == "Obock"


def test_a_worker_draws_the_report_and_a_hung_one_is_replaced(embedded):
    embedded.add_user()
    # The web server cannot draw, so a file can only come from the worker.
    code = (
        "import sys, runpy; sys.modules['matplotlib.figure'] = sys.modules['typst'] = None; "
        "runpy.run_module('windsite', run_name='__main__')"
    )
    embedded.command = [sys.executable, "-c", code]
    embedded.serve()
    (hung,) = workers(embedded)
    os.kill(hung, signal.SIGSTOP)
    until(lambda: hung not in workers(embedded))
    run = main_job(embedded)
    assert embedded.get(f"{run}report.pdf").content.startswith(b"%PDF")
    assert embedded.sql("SELECT count(*) FROM assessments_rendering") == [(0,)]


def test_a_worker_whose_job_makes_no_progress_ends(embedded):
    embedded.add_user()
    embedded.web()
    embedded.upload(embedded.station(), table({SPEED: weather(48)}))
    embedded.environment["WINDSITE_JOB_LIMIT_S"] = "2"
    worker = embedded.spawn(sys.executable, "-m", "tests.system.faulty_worker", "wait")
    assert worker.wait(60) == 1
    assert embedded.sql("SELECT count(*) FROM stations_block") == [(0,)]


def test_a_thousand_columns_are_read_within_a_gigabyte(embedded):
    embedded.add_user()
    embedded.web()
    embedded.spawn(sys.executable, "-m", "tests.system.faulty_worker", "small-memory")
    columns = {SPEED: weather(400)} | {f"other {n}": weather(400, seed=n) for n in range(998)}
    assert (
        embedded.ended(embedded.upload(embedded.station(), table(columns)))["values_added"] == 400
    )


def test_settings_and_paths_are_taken_as_they_are_written(tmp_path):
    odd = {"WINDSITE_SECRET_KEY": "$" + "x" * 50, "WINDSITE_HOSTS": "a.example, b.example"}
    with Installation(tmp_path / "a%20b;c?d", **odd) as site:
        show = "print(settings.SECRET_KEY, *settings.ALLOWED_HOSTS[3:], sep='|')"
        show = f"from django.conf import settings; {show}"
        shown = site.run("shell", "-v0", "-c", show).stdout.strip()
        assert shown == f"{odd['WINDSITE_SECRET_KEY']}|a.example|b.example"
        site.serve()
        site.add_user()
        main_job(site)
    assert [path.name for path in tmp_path.iterdir()] == ["a%20b;c?d"]


def test_the_compose_file_passes_on_the_settings():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    names = ("HOSTS", "PROXIES", "API_RATE", "JOB_TIMEOUT_S", "JOB_LIMIT_S", "QUEUE")
    for service in ("web", "worker"):
        assert {f"WINDSITE_{name}" for name in names} <= set(services[service]["environment"])
