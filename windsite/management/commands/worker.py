import os
import sys
import threading
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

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

    def handle(self, *args: Any, until_input_ends: bool, **options: Any) -> None:
        if until_input_ends:
            threading.Thread(target=_stop_with_parent, daemon=True).start()
        os.environ["CELERY_SKIP_CHECKS"] = "1"
        flags = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
        app.start(["--quiet", "worker", "--loglevel=WARNING", "--concurrency=1", *flags])


def _stop_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    os._exit(0)
