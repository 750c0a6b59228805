"""Claim a job, keep showing that it is alive, and record how it ended."""

import errno
import logging
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, connection
from django.db.models import F
from django.utils import timezone

from jobs.models import Abandoned, Job, JobFailed, Status, Worker, failure
from jobs.registry import HANDLERS
from windcalc.messages import Message, message

logger = logging.getLogger(__name__)


def most_urgent() -> tuple[type[Job], int] | None:
    """Return the job that someone has been waiting for the longest, if there is one."""
    waiting = [
        (*row, kind._meta.label, kind)
        for kind in HANDLERS
        for row in kind.objects.filter(kind.urgent(), status=Status.QUEUED)
        .order_by("pk")
        .values_list("created_at", "pk")[:1]
    ]
    if not waiting:
        return None
    _created_at, pk, _label, kind = min(waiting)
    return kind, pk


def run(kind: type[Job], pk: int) -> None:
    """Of two deliveries of one message, only one wins the claim."""
    job = kind.objects.filter(pk=pk, status=Status.QUEUED).first()
    if job is None:
        return
    claim = kind.objects.filter(pk=pk, status=Status.QUEUED, attempts=job.attempts)
    job.worker = Worker.name_of(os.getpid())
    if not claim.update(
        status=Status.RUNNING, attempts=F("attempts") + 1, seen_at=timezone.now(), worker=job.worker
    ):
        return
    job.status, job.attempts = Status.RUNNING, job.attempts + 1
    try:
        with _beating(job):
            HANDLERS[kind](job)
    except Abandoned:
        pass
    except JobFailed as error:
        _fail(job, error.message)
    except MemoryError:
        _fail(job, message("out_of_memory"))
    except Exception as error:
        if is_disk_full(error):
            _fail(job, DISK_FULL)
        elif isinstance(error, OperationalError | InterfaceError):
            logger.warning("%r lost the database, and will be run again: %s", job, error)
        else:
            logger.exception("%r failed", job)
            _fail(
                job,
                message("unexpected_error"),
            )


DISK_FULL = message("disk_full")


def is_disk_full(error: BaseException) -> bool:
    cause = error.__cause__
    return (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        or getattr(cause, "sqlite_errorname", "") in ("SQLITE_FULL", "SQLITE_IOERR_WRITE")
        or getattr(cause, "sqlstate", "") == "53100"
    )


def _fail(job: Job, error: Message) -> None:
    job.update_if_claimed(**failure(error))


@contextmanager
def _beating(job: Job) -> Iterator[None]:
    done = threading.Event()

    def beat() -> None:
        while not done.wait(settings.WINDSITE_JOB_TIMEOUT_S / 6):
            with suppress(Error):
                job.update_if_claimed()
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        done.set()
