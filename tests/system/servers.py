"""PostgreSQL and Redis servers of our own, on free ports, to be stopped and started at will.

`python -m tests.system.servers COMMAND…` runs a command with DATABASE_URL set to such a server.
"""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psycopg
import redis


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, seconds=60, ignoring=()):
    """The condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if value := condition():
                return value
        except ignoring:
            pass
        time.sleep(0.05)
    raise TimeoutError(f"{condition} did not come true")


def postgres_programs():
    on_path = [Path(found).resolve()] if (found := shutil.which("initdb")) else []
    installed = [*on_path, *Path("/usr/lib/postgresql").glob("*/bin/initdb")]
    return installed[0].parent if installed else None


class Server:
    stop_signal = signal.SIGTERM

    def __enter__(self):
        self.port, self.folder = free_port(), tempfile.mkdtemp(prefix="windsite-server-")
        self.prepare()
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self.folder)

    def prepare(self):
        pass

    def spawn(self, *command, **more):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return subprocess.Popen(command, cwd=self.folder, **quiet, **more)

    def stop(self):
        self.process.send_signal(self.stop_signal)
        self.process.wait()


class Postgres(Server):
    stop_signal = signal.SIGINT  # ends every session at once

    def __init__(self, durable=False):
        self.durable = durable

    def prepare(self):
        self.account = {"user": "postgres"} if os.geteuid() == 0 else {}  # it refuses root
        if self.account:
            shutil.chown(self.folder, "postgres")
        flags = [
            "--username=windsite",
            "--auth=trust",
            "--encoding=UTF8",
            "--locale=C",
            "--no-sync",
        ]
        assert not self.spawn(postgres_programs() / "initdb", *flags, ".", **self.account).wait()

    def start(self):
        flags = ["-D", ".", "-p", str(self.port), "-k", "", *([] if self.durable else ["-F"])]
        self.process = self.spawn(postgres_programs() / "postgres", *flags, **self.account)
        until(lambda: self.execute("SELECT 1"), ignoring=psycopg.OperationalError)

    def url(self, name="postgres"):
        return f"postgres://windsite@127.0.0.1:{self.port}/{name}"

    def execute(self, statement):
        with psycopg.connect(self.url(), autocommit=True) as connection:
            return connection.execute(statement).statusmessage

    def new_database(self, like="template1"):
        name = f"windsite_{secrets.token_hex(4)}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {like.rpartition('/')[2]}")
        return self.url(name)


class Redis(Server):
    def start(self):
        flags = ["--port", str(self.port), "--bind", "127.0.0.1", "--save", ""]
        self.process = self.spawn("redis-server", *flags)
        until(lambda: self.client().ping(), ignoring=redis.ConnectionError)

    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def client(self):
        return redis.Redis("127.0.0.1", self.port, retry=None)


if __name__ == "__main__":
    with Postgres() as server:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": server.url()}))
