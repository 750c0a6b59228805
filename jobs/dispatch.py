"""Send jobs to the workers. A failed send loses nothing, since the sweep sends again."""

import logging
from collections.abc import Sequence
from functools import partial
from typing import Any

from celery import current_app, group
from django.db import transaction
from django.utils import timezone

from jobs.models import Job, Status

logger = logging.getLogger(__name__)
TASK = "jobs.run"


def submit(*jobs: Job) -> None:
    """Send saved jobs of one kind once the transaction that made them commits."""
    if jobs:
        transaction.on_commit(partial(send, type(jobs[0]), [job.pk for job in jobs]), robust=True)


def _connection() -> Any:
    connection = current_app.connection_for_write()
    connection.transport_options = {**connection.transport_options, "max_retries": 0}
    return connection


def send(kind: type[Job], ids: Sequence[int]) -> bool:
    tasks = group(current_app.signature(TASK, args=(kind._meta.label, pk)) for pk in ids)
    try:
        with _connection() as connection:
            tasks.apply_async(producer=current_app.amqp.Producer(connection), retry=False)
    except Exception as error:  # each broker has errors of its own
        logger.warning("The broker cannot be reached, so jobs wait: %s", error)
        return False
    kind.objects.filter(pk__in=ids, status=Status.QUEUED).update(seen_at=timezone.now())
    return True


def broker_answers() -> bool:
    try:
        with _connection() as connection:
            connection.default_channel.queue_declare(current_app.conf.task_default_queue)
    except Exception:
        return False
    return True
