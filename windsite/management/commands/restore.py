import zlib
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from django.core.management import BaseCommand, CommandError

from windsite.backup import BackupError, restore


class Command(BaseCommand):
    help = "Fill an empty installation, on SQLite or PostgreSQL, from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            self.stdout.write(f"{restore(file):,} rows restored from {file}.")
        except (BackupError, OSError) as error:
            raise CommandError(str(error), returncode=2) from None
        except (BadZipFile, KeyError, ValueError, zlib.error):
            raise CommandError(f"{file} is damaged, or no Windsite backup.", returncode=2) from None
