"""Keeps a worker running as a child of `serve`, and a second once jobs have to wait."""

import logging
import sqlite3
import subprocess
import threading
import time
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from jobs.dispatch import broker_answers
from jobs.models import Status, Worker
from jobs.recovery import tolerant_sweep
from jobs.registry import HANDLERS
from windcalc.child_process import module_command

logger = logging.getLogger(__name__)
MAX_WORKERS = 2
POLL_S = 0.5
MAX_START_S = 120


@dataclass
class Child:
    process: "subprocess.Popen[bytes]"
    started_at: datetime

    @property
    def name(self) -> str:
        return Worker.name_of(self.process.pid)

    def is_hung(self) -> bool:
        seen = Worker.objects.filter(name=self.name, seen_at__gt=self.started_at).first()
        limit_s = 2 * settings.WINDSITE_JOB_TIMEOUT_S if seen else MAX_START_S
        return timezone.now() - (seen.seen_at if seen else self.started_at) > timedelta(0, limit_s)


class Supervisor:
    def __init__(self) -> None:
        self.children: list[Child] = []
        self.stopping = threading.Event()
        self.lock = threading.Lock()

    def start(self) -> None:
        self._check_broker()
        if not settings.REDIS_URL:  # whatever is running has lost its worker
            tolerant_sweep(everything=True)
        self._add_worker()

    def _check_broker(self) -> None:
        if not settings.REDIS_URL:
            _mend_broker_file()
            broker_answers()  # makes its tables, before two processes can both try to

    def _add_worker(self) -> None:
        with self.lock:
            if not self.stopping.is_set():
                command, environment = module_command("windsite")
                # In a session of its own, Ctrl-C reaches only the parent, which then stops it.
                process = subprocess.Popen(
                    [*command, "worker", "--until-input-ends"],
                    env=environment,
                    stdin=subprocess.PIPE,
                    start_new_session=True,
                )
                self.children.append(Child(process, timezone.now()))

    def watch(self) -> None:
        while not self.stopping.wait(POLL_S):
            try:
                self._replace_lost_workers()
                if len(self.children) < MAX_WORKERS and self._someone_waits():
                    self._add_worker()
            except Error:  # the database is away
                connection.close()

    def _replace_lost_workers(self) -> None:
        for child in list(self.children):
            if child.process.poll() is None and not child.is_hung():
                continue
            logger.warning("A worker stopped or hung, and is started again.")
            child.process.kill()
            child.process.wait()
            with self.lock:
                self.children.remove(child)
            self._check_broker()
            tolerant_sweep(ended=child.name)
            self._add_worker()

    def _someone_waits(self) -> bool:
        """Whether a job is queued while the worker is busy with another."""
        earlier = timezone.now() - timedelta(seconds=2)
        waiting = ({"status": Status.QUEUED, "created_at__lt": earlier}, {"status": Status.RUNNING})
        return all(any(k.objects.filter(**state).exists() for k in HANDLERS) for state in waiting)

    def stop(self) -> None:
        """A job that is cut off has stored nothing, and runs again at the next start."""
        with self.lock:
            self.stopping.set()
            processes = [child.process for child in self.children]
        for process in processes:
            process.terminate()
        deadline = time.monotonic() + 5
        for process in processes:
            try:
                process.wait(max(deadline - time.monotonic(), 0))
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def _mend_broker_file() -> None:
    """Messages only point at job rows, so a damaged file can simply go."""
    try:
        with closing(sqlite3.connect(settings.BROKER_FILE)) as broker:
            sound = broker.execute("PRAGMA quick_check").fetchone() == ("ok",)
    except sqlite3.OperationalError:  # busy, which a damaged file is not
        sound = True
    except sqlite3.DatabaseError:
        sound = False
    if not sound:
        settings.BROKER_FILE.unlink(missing_ok=True)
