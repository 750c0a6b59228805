"""The one Celery task. Every worker also sweeps, so recovery needs no further process."""

import logging
import threading
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.apps import apps
from django.db import InterfaceError, OperationalError, close_old_connections

from jobs import runner
from jobs.dispatch import TASK
from jobs.recovery import keep_sweeping

logger = logging.getLogger(__name__)


@shared_task(name=TASK)
def run_job(kind: str, pk: int) -> None:
    close_old_connections()
    try:
        runner.run(apps.get_model(kind), pk)
    except (OperationalError, InterfaceError) as error:
        logger.warning("%s %s waits for the database: %s", kind, pk, error)


@worker_ready.connect
def start_sweeping(**details: Any) -> None:
    threading.Thread(target=keep_sweeping, kwargs={"as_worker": True}, daemon=True).start()
