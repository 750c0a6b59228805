"""A backup is a zip of one JSON line a row, the same from SQLite and from PostgreSQL.

It names the migrations that it was made under, so a later release restores it into that very
schema and then migrates forward.
"""

import base64
import datetime as dt
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

FORMAT = 1
MANIFEST = "windsite-backup.json"
# Sessions, counts of failed sign-ins, workers' signs of life and drawn charts and reports.
NOT_KEPT = (
    "django_session",
    "axes_",
    "jobs_worker",
    "assessments_drawing",
    "assessments_rendering",
)
BATCH_BYTES = 8 << 20


class BackupError(Exception):
    pass


def _applied() -> list[tuple[str, str]]:
    """The last applied migration of each app."""
    loader = MigrationExecutor(connection).loader
    if unknown := set(loader.applied_migrations) - set(loader.graph.nodes):
        raise BackupError(f"The database is from a later release: it has {min(unknown)}.")
    return sorted(dict(sorted(loader.applied_migrations)).items())


def _models(migrations: list[tuple[str, str]]) -> list[Any]:
    state = MigrationExecutor(connection).loader.project_state(migrations)
    return [m for m in state.apps.get_models(include_auto_created=True) if not m._meta.proxy]


def _encoded(value: Any) -> str:
    return value.isoformat() if isinstance(value, dt.date) else base64.b64encode(value).decode()


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment's view of the whole database, which holds up no writer."""
    begin = (
        "BEGIN"
        if connection.vendor == "sqlite"
        else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    )
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _rows(model: Any) -> Iterator[dict[str, Any]]:
    large = any(isinstance(field, models.BinaryField) for field in model._meta.fields)
    rows, last = model._base_manager.order_by("pk").values(), None
    while batch := list(
        (rows if last is None else rows.filter(pk__gt=last))[: 10 if large else 2000]
    ):
        yield from batch
        last = batch[-1][model._meta.pk.attname]


def back_up(path: Path) -> int:
    """Returns the number of rows. The file appears only once it is whole."""
    migrations, counts = _applied(), {}
    if not migrations:
        raise BackupError("The database is empty. Check WINDSITE_HOME or DATABASE_URL.")
    draft = path.with_name(f"{path.name}.part")
    draft.touch(0o600)
    try:
        with (
            zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as backup_zip,
            _snapshot(),
        ):
            for model in _models(migrations):
                if (table := model._meta.db_table).startswith(NOT_KEPT):
                    continue
                counts[table] = 0
                with backup_zip.open(f"{table}.jsonl", "w", force_zip64=True) as file:
                    for row in _rows(model):
                        file.write(json.dumps(row, default=_encoded).encode() + b"\n")
                        counts[table] += 1
            backup_zip.writestr(
                MANIFEST, json.dumps({"format": FORMAT, "migrations": migrations, "rows": counts})
            )
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return sum(counts.values())


def restore(path: Path) -> int:
    """Into an installation with no users: all of the backup, or none of it."""
    with zipfile.ZipFile(path) as backup_zip:
        manifest = json.loads(backup_zip.read(MANIFEST))
        migrations = [(app, name) for app, name in manifest["migrations"]]
        executor = MigrationExecutor(connection)
        if manifest["format"] > FORMAT or set(migrations) - set(executor.loader.graph.nodes):
            raise BackupError("The backup is from a later release. Upgrade Windsite first.")
        _require_no_users()
        for target in migrations:
            MigrationExecutor(connection).migrate([target])
        kinds = _models(migrations)
        with transaction.atomic(), connection.cursor() as cursor:
            tables = [model._meta.db_table for model in kinds]
            for statement in connection.ops.sql_flush(no_style(), tables):
                cursor.execute(statement)
            for model in kinds:
                table = model._meta.db_table
                if (
                    table in manifest["rows"]
                    and _load(model, backup_zip) != manifest["rows"][table]
                ):
                    raise BackupError(f"The backup is damaged: rows of {table} are missing.")
            for statement in connection.ops.sequence_reset_sql(no_style(), kinds):
                cursor.execute(statement)
    call_command("migrate", verbosity=0, interactive=False)
    return sum(manifest["rows"].values())


def _require_no_users() -> None:
    if "accounts_user" in connection.introspection.table_names():
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM accounts_user LIMIT 1")
            if cursor.fetchone():
                raise BackupError(
                    "This installation is in use, and a restore would overwrite it. "
                    "Restore into a new WINDSITE_HOME or an empty database."
                )


def _load(model: Any, backup_zip: zipfile.ZipFile) -> int:
    kinds = (models.BinaryField, models.DateField)
    encoded = [field for field in model._meta.fields if isinstance(field, kinds)]
    count = 0
    with backup_zip.open(f"{model._meta.db_table}.jsonl") as file:
        while lines := file.readlines(BATCH_BYTES):
            rows = [json.loads(line) for line in lines]
            for row in rows:
                row.update(
                    {field.attname: field.to_python(row[field.attname]) for field in encoded}
                )
            count += len(
                model._base_manager.bulk_create([model(**row) for row in rows], batch_size=500)
            )
    return count
