"""Django's `migrate`, run by one process at a time."""

from typing import Any

from django.core.management.commands import migrate

from windsite.setup_lock import setup_lock


class Command(migrate.Command):
    def execute(self, *args: Any, **options: Any) -> Any:
        with setup_lock():
            return super().execute(*args, **options)
