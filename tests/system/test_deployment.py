"""Serving, installing, the compose file's processes, and backups."""

import os
import re
import signal
import site as site_packages
import stat
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.inputs import wind_file
from tests.system.installation import ROOT, Installation
from tests.system.servers import until


def main_job(site):
    station = site.station()
    site.ended(site.upload(station, wind_file()))
    run = site.assess(station)
    assert site.ended(run)["result"]["data"]["used"] == 8760
    return run


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_serve_takes_its_worker_with_it(embedded, stop):
    server = embedded.serve()
    until(lambda: embedded.health()["status"] == "ok")
    worker = int(embedded.sql("SELECT name FROM jobs_worker")[0][0].rpartition(":")[2])
    server.send_signal(stop)
    assert server.wait(30) == (-stop if stop == signal.SIGKILL else 0)

    def gone():
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(worker)], capture_output=True)
        return state.stdout.strip()[:1] in (b"", b"Z")

    assert until(gone)
    assert "Traceback" not in embedded.log
    assert stat.S_IMODE((embedded.folder / "home/secret_key").stat().st_mode) == 0o600


def test_serve_works_beside_a_users_own_modules(tmp_path):
    for name in ("jobs", "stations"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('This is not the app.')")
    with Installation(tmp_path, cwd=tmp_path) as site:
        site.serve()
        site.add_user()
        main_job(site)


def test_the_pins_agree_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pins = {}
    for name, more in (
        ("requirements.txt", []),
        ("requirements-dev.txt", project["optional-dependencies"]["dev"]),
    ):
        pins[name] = (ROOT / name).read_text().splitlines()
        pinned = list(map(Requirement, pins[name]))
        for wanted in map(Requirement, project["dependencies"] + more):
            versions = [
                str(pin.specifier).removeprefix("==")
                for pin in pinned
                if canonicalize_name(pin.name) == canonicalize_name(wanted.name)
            ]
            assert versions, wanted
            assert all(version in wanted.specifier for version in versions), wanted
    versions = [{line.split()[0] for line in lines} for lines in pins.values()]
    assert versions[0] <= versions[1]


def copy_of_checkout(folder):
    """A repository with the working files, committed or not."""
    listed = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    found = subprocess.run(listed, cwd=ROOT, capture_output=True, text=True)
    if found.returncode:
        pytest.skip("this is not a git checkout")
    for name in found.stdout.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes((ROOT / name).read_bytes())
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-C", folder]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message=test"]):
        subprocess.run([*git, *step], check=True, capture_output=True)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout_it_does_the_main_job(source, tmp_path):
    checkout, venv = tmp_path / "checkout", tmp_path / "venv"
    copy_of_checkout(checkout)
    # The new environment borrows this one's libraries, but not its link to the checkout.
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    (libraries,) = venv.glob("lib/*/site-packages")
    (libraries / "borrowed.pth").write_text("\n".join(site_packages.getsitepackages()))
    pip = [venv / "bin/python", "-m", "pip"]
    alone = ["--no-deps", "--no-build-isolation", "--no-index", "--quiet"]
    package = f"git+{checkout.as_uri()}"
    if source == "wheel":
        subprocess.run([*pip, "wheel", *alone, checkout], check=True, cwd=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    subprocess.run(
        [*pip, "install", *alone, "--ignore-installed", package], check=True, cwd=tmp_path
    )

    notices = {path.name for path in libraries.glob("windsite-*.dist-info/licenses/**/*")}
    assert {"LICENSE", "NOTICE.md", "OFL.txt"} <= notices

    with Installation(tmp_path / "site", [venv / "bin/windsite"], cwd=tmp_path) as site:
        where = site.run("shell", "-v0", "-c", "import stations; print(stations.__file__)")
        assert Path(where.stdout.strip()).is_relative_to(venv)
        site.serve()
        site.add_user()
        run = main_job(site)
        assert site.get(f"{run}report.pdf").content.startswith(b"%PDF")
        page = site.http.get(site.link, headers={"Accept-Language": "fr"}).text
        assert "Nouvelle station" in page
        files = re.findall(r'"(/static/[^"]+)"', page + site.http.get(f"{site.address}/map/").text)
        assert len(set(files)) >= 5
        assert all(site.http.get(site.address + name).ok for name in files)


def test_the_compose_files_commands_run_as_plain_processes(tmp_path, postgres, redis):
    text = (ROOT / "docker-compose.yml").read_text()
    assert not re.search(r"(PASSWORD|SECRET_KEY)(:-|: [^$])", text)
    text = re.sub(r"\$\{\w+:-\}", '""', re.sub(r"\$\{\w+:\?[^}]*\}", "x" * 50, text))
    database = postgres.new_database().partition("@")[2]
    with Installation(tmp_path) as site:
        for theirs, ours in (
            ("db:5432/windsite", database),
            ("redis://redis:6379/0", redis.url()),
            ("0.0.0.0:8000", f"127.0.0.1:{site.port}"),
            ("127.0.0.1:8000/", f"127.0.0.1:{site.port}/"),
        ):
            text = text.replace(theirs, ours)
        services = {
            name: each for name, each in yaml.safe_load(text)["services"].items() if "build" in each
        }
        (tmp_path / "windsite").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m windsite "$@"')
        (tmp_path / "windsite").chmod(0o755)
        folders = [str(tmp_path), str(Path(sys.executable).parent), os.environ["PATH"]]
        given = {name: value for name, value in services["web"]["environment"].items() if value}
        site.environment |= given | {"PATH": os.pathsep.join(folders)}
        site.environment["no_proxy"] = "127.0.0.1"

        assert site.spawn(*services.pop("migrate")["command"]).wait(60) == 0
        running = [site.spawn(*service["command"]) for service in services.values()]
        site.wait_for_web()
        site.add_user()
        main_job(site)
        assert site.health()["status"] == "ok"
        for service in services.values():
            assert site.spawn(*service["healthcheck"]["test"][1:]).wait(60) == 0
        assert [process.poll() for process in running] == [None] * 3
    assert re.search(r"(?m)^USER (?!root)", (ROOT / "Dockerfile").read_text())


def test_djangos_deployment_checks_are_clean_behind_tls(tmp_path):
    with Installation(tmp_path, WINDSITE_URL="https://wind.example.org") as site:
        assert "no issues" in site.run("check", "--deploy", "--fail-level=WARNING").stdout


def test_a_backup_moves_everything_from_sqlite_to_postgresql(embedded, networked, tmp_path):
    embedded.serve("--demo")
    embedded.add_user(organisation="main")
    run = main_job(embedded)
    embedded.run("backup", tmp_path / "backup.zip")
    networked.run("restore", tmp_path / "backup.zip")
    networked.serve()
    networked.http.headers.update(embedded.http.headers)
    lists = "stations series imports summaries assessments events members turbines".split()
    for path in (*(f"{name}/" for name in lists), "series/1/values/", run):
        assert networked.get(path) == embedded.get(path)
    assert networked.get("imports/1/files/1/").content == embedded.get("imports/1/files/1/").content
    main_job(networked)
    refused = networked.run("restore", tmp_path / "backup.zip", check=False)
    assert (refused.returncode, "in use" in refused.stderr) == (2, True)
