from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from windsite.backup import BackupError, back_up


class Command(BaseCommand):
    help = "Write everything to one file. Windsite can keep running meanwhile."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            self.stdout.write(f"{back_up(file):,} rows written to {file}.")
        except (BackupError, OSError) as error:
            raise CommandError(str(error), returncode=2) from None
