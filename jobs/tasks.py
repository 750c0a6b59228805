"""The one Celery task. Every worker also sweeps, so recovery needs no further process."""

import gc
import logging
import threading
import time
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.apps import apps
from django.db import InterfaceError, OperationalError, close_old_connections

from jobs import runner, watchdog
from jobs.dispatch import TASK
from jobs.models import Job
from jobs.recovery import keep_sweeping
from webcommon.memory import release_memory

logger = logging.getLogger(__name__)


@shared_task(name=TASK)
def run_job(kind: str, pk: int) -> None:
    """Run the jobs that people are waiting for, and then this one, if it is still queued."""
    close_old_connections()
    try:
        while urgent := runner.most_urgent():
            _run(*urgent)
        _run(apps.get_model(kind), pk)
    except (OperationalError, InterfaceError) as error:
        logger.warning("%s %s waits for the database: %s", kind, pk, error)


def _run(kind: type[Job], pk: int) -> None:
    started = time.monotonic()
    with watchdog.watched():
        runner.run(kind, pk)
    if time.monotonic() - started > 0.7:
        gc.collect()  # an assessment's arrays are held in cycles
        release_memory()


@worker_ready.connect
def start_sweeping(**details: Any) -> None:
    threading.Thread(target=keep_sweeping, kwargs={"as_worker": True}, daemon=True).start()
