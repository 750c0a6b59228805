"""The sweep: jobs whose worker or message was lost are sent again."""

import logging
import os
import time
from datetime import timedelta
from typing import NoReturn

from django.conf import settings
from django.db import Error, connection
from django.db.models import Q
from django.utils import timezone

from jobs.dispatch import send
from jobs.models import Status, Worker, failure
from jobs.registry import HANDLERS
from windcalc.messages import message

logger = logging.getLogger(__name__)
MAX_ATTEMPTS = 3


def sweep(everything: bool = False, ended: str | None = None) -> None:
    """With `everything`, no worker is alive; with `ended`, the worker of that name is not."""
    now = timezone.now()
    since = now if everything else now - timedelta(seconds=settings.WINDSITE_JOB_TIMEOUT_S)
    stranded = Q(seen_at__lte=since) | Q(seen_at=None)
    if ended:
        stranded |= Q(worker=ended)
    for kind in HANDLERS:
        lost = kind.objects.filter(stranded, status=Status.RUNNING)
        if lost.exists():
            lost.filter(attempts__gte=MAX_ATTEMPTS).update(**failure(message("worker_stopped")))
            lost.update(status=Status.QUEUED, progress=0, seen_at=None)
        # The oldest only: behind a long queue the rest are waiting, not lost.
        waiting = kind.objects.filter(status=Status.QUEUED).order_by("pk")
        oldest = list(waiting.values_list("pk", "seen_at")[:500])
        if ids := [pk for pk, seen_at in oldest if seen_at is None or seen_at <= since]:
            send(kind, ids)


def tolerant_sweep(
    everything: bool = False, as_worker: bool = False, ended: str | None = None
) -> None:
    """A database that is away now is swept next time."""
    try:
        if as_worker:
            now = timezone.now()
            name = Worker.name_of(os.getpid())
            Worker.objects.update_or_create(name=name, defaults={"seen_at": now})
            Worker.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()
        if ended:
            Worker.objects.filter(name=ended).delete()
        sweep(everything, ended)
    except Error as error:
        logger.warning("The sweep cannot reach the database: %s", error)
    finally:
        connection.close()


def keep_sweeping(as_worker: bool = False) -> NoReturn:
    while True:
        tolerant_sweep(as_worker=as_worker)
        time.sleep(settings.WINDSITE_JOB_TIMEOUT_S / 6)
