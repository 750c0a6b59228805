"""Keeps one worker running as a child of `serve`."""

import logging
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing

from django.conf import settings

from jobs.dispatch import broker_answers
from jobs.recovery import tolerant_sweep

logger = logging.getLogger(__name__)


class Supervisor:
    def __init__(self) -> None:
        self.worker: subprocess.Popen[bytes] | None = None
        self.stopping = threading.Event()
        self.lock = threading.Lock()

    def start(self) -> None:
        if not settings.REDIS_URL:
            _mend_broker_file()
            broker_answers()  # makes its tables, before two processes can both try to
            # The embedded broker has one worker, so whatever is running has lost it.
            tolerant_sweep(everything=True)
        with self.lock:
            if not self.stopping.is_set():
                command = [sys.executable, "-m", "windsite", "worker", "--until-input-ends"]
                # In a session of its own, Ctrl-C reaches only the parent, which then stops it.
                self.worker = subprocess.Popen(
                    command, stdin=subprocess.PIPE, start_new_session=True
                )

    def watch(self) -> None:
        while self.worker and self.worker.wait() is not None and not self.stopping.wait(1):
            logger.warning("The worker stopped, and is started again.")
            self.start()

    def stop(self) -> None:
        """A job that is cut off has stored nothing, and runs again at the next start."""
        with self.lock:
            self.stopping.set()
        if self.worker:
            self.worker.terminate()
            try:
                self.worker.wait(5)
            except subprocess.TimeoutExpired:
                self.worker.kill()
                self.worker.wait()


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
