import os
import socket
import sys
import threading
import time
import warnings
from argparse import ArgumentParser
from contextlib import suppress
from importlib import import_module
from typing import Any

from django.core.management import BaseCommand, CommandError

from jobs.models import Worker
from webcommon.memory import return_large_blocks
from windsite.celery import app


class Command(BaseCommand):
    help = "Run a Celery worker that takes one job at a time. Start one for each core."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--until-input-ends",
            action="store_true",
            help="stop when standard input closes, as it does when the parent dies",
        )
        parser.add_argument(
            "--check", action="store_true", help="only test that a worker of this machine is alive"
        )

    def handle(self, *args: Any, until_input_ends: bool, check: bool, **options: Any) -> None:
        if check:
            if not Worker.alive(f"{socket.gethostname()}:"):
                raise CommandError("No worker of this machine is alive.")
            return
        if until_input_ends:
            threading.Thread(target=_stop_with_parent, daemon=True).start()
        if hasattr(os, "nice"):  # pages go first, where both share a machine
            os.nice(5)
        return_large_blocks()
        os.environ["CELERY_SKIP_CHECKS"] = "1"
        # Celery's warning is about pickled messages, and these are JSON.
        warnings.filterwarnings("ignore", "You're running the worker with superuser")
        flags = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
        app.start(["--quiet", "worker", "--loglevel=WARNING", "--concurrency=1", *flags])


def _stop_with_parent() -> None:
    if sys.platform == "win32":
        _poll_until_input_ends()
    else:
        while os.read(sys.stdin.fileno(), 1024):
            pass
    os._exit(0)


def _poll_until_input_ends() -> None:
    """On Windows, a thread that blocks on standard input hangs the first import of scipy."""
    winapi, msvcrt = import_module("_winapi"), import_module("msvcrt")
    with suppress(OSError):
        while True:
            winapi.PeekNamedPipe(msvcrt.get_osfhandle(0))
            time.sleep(0.2)
