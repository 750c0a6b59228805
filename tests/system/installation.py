"""An installation made of real processes, driven from outside."""

import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import psycopg
import requests

from tests.system.servers import free_port, until

ROOT = Path(__file__).resolve().parents[2]
OURS = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "WINDSITE_")


class Installation:
    def __init__(self, folder, command=(sys.executable, "-m", "windsite"), cwd=ROOT, **environment):
        self.folder, self.command, self.cwd = Path(folder), list(command), cwd
        self.folder.mkdir(parents=True, exist_ok=True)
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(OURS)}
        self.environment |= {"WINDSITE_HOME": str(self.folder / "home"), **environment}
        self.port, self.processes = free_port(), []
        self.address = f"http://127.0.0.1:{self.port}"
        self.http = requests.Session()
        self.http.trust_env = False

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for process in self.processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        self.http.close()

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def run(self, *arguments, check=True):
        command = [*self.command, *map(str, arguments)]
        done = subprocess.run(
            command, env=self.environment, cwd=self.cwd, capture_output=True, text=True
        )
        assert not (check and done.returncode), done.stderr
        return done

    def spawn(self, *command):
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen(
                command,
                env=self.environment,
                cwd=self.cwd,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def health(self):
        return self.http.get(f"{self.address}/healthz", timeout=30).json()

    def wait_for_web(self):
        until(self.health, ignoring=requests.ConnectionError)

    def serve(self, *flags):
        """`windsite serve`, with its sign-in link in `link`."""
        process = self.spawn(*self.command, "serve", "--port", str(self.port), *flags)
        self.link = until(
            lambda: process.poll() is None and re.findall(r"http\S+sign-in\S+", self.log)
        )[-1]
        self.wait_for_web()
        return process

    def web(self):
        """The web server alone."""
        listen = f"--listen=127.0.0.1:{self.port}"
        self.spawn(sys.executable, "-m", "waitress", listen, "windsite.wsgi:application")
        self.wait_for_web()

    def worker(self):
        return self.spawn(*self.command, "worker")

    def add_user(self, name="analyst", organisation="agency", role="admin"):
        """From now on, calls are made as this user."""
        added = self.run("useradd", name, "--organisation", organisation, "--role", role, "--token")
        self.token = added.stdout.splitlines()[-1]
        self.http.headers["Authorization"] = f"Bearer {self.token}"

    def call(self, method, path, **more):
        response = self.http.request(method, f"{self.address}/api/v1/{path}", timeout=120, **more)
        assert response.ok, f"{response.status_code} {response.text[:500]}\n{self.log[-3000:]}"
        return response.json() if "json" in response.headers.get("Content-Type", "") else response

    def get(self, path):
        return self.call("GET", path)

    def station(self, name="Ghoubet", **details):
        return self.call("POST", "stations/", json={"name": name, **details})["id"]

    def upload(self, station, content, **options):
        """The job's path, as with `assess`."""
        job = self.call(
            "POST", "imports/", data={"station": station, **options}, files={"file": content}
        )
        return f"imports/{job['id']}/"

    def assess(self, station, **options):
        job = self.call("POST", "assessments/", json={"station": station, "options": options})
        return f"assessments/{job['id']}/"

    def ended(self, path, status="succeeded", seconds=90):
        def job():
            found = self.get(path)
            return found["status"] not in ("queued", "running") and found

        found = until(job, seconds)
        assert found["status"] == status, f"{found['error']}\n{self.log[-3000:]}"
        return found

    def sql(self, statement):
        if url := self.environment.get("DATABASE_URL"):
            connection = psycopg.connect(url, autocommit=True)
        else:
            connection = sqlite3.connect(
                self.folder / "home/windsite.sqlite3", timeout=30, isolation_level=None
            )
        with closing(connection):
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else []
