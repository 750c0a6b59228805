import signal
from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand

from jobs.recovery import keep_sweeping, sweep


class Command(BaseCommand):
    help = "Send again the jobs whose worker or message was lost."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--forever", action="store_true", help="keep on until stopped")

    def handle(self, *args: Any, forever: bool, **options: Any) -> None:
        if not forever:
            sweep()
            return
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            keep_sweeping()
