"""A lock for setting an installation up, so that two first starts do not collide."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connection

ADVISORY_KEY = 0x77696E64  # "wind"
MAX_WAIT_S = 3600


@contextmanager
def setup_lock() -> Iterator[None]:
    """Wait for any other process that holds it. It ends with its process, however that ends."""
    if connection.vendor == "sqlite":
        # An empty database serves as a file lock that works on every system.
        path = settings.WINDSITE_HOME / "setup.lock"
        with closing(sqlite3.connect(path, timeout=MAX_WAIT_S, isolation_level=None)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_KEY])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_KEY])
