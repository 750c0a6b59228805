"""The row is the truth about a job; a message only carries its id."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import Authored
from jobs import messages, watchdog  # noqa: F401 (it adds the sentences of failed jobs)
from windcalc.errors import WindcalcError
from windcalc.messages import Message
from windcalc.messages.stored import stored_message


class Status(models.TextChoices):
    QUEUED = "queued", _("Queued")
    RUNNING = "running", _("Running")
    SUCCEEDED = "succeeded", _("Done")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


PENDING = (Status.QUEUED, Status.RUNNING)


class JobFailed(WindcalcError):
    """The job cannot succeed as it is. The message is shown to the user."""


class Abandoned(Exception):
    """The job was cancelled, or given to another worker, while this one ran it."""


class Job(Authored):
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    progress = models.FloatField(default=0, help_text="From 0 to 1.")
    error = models.TextField(blank=True)
    # The error as a code with its values. Jobs of release 0.1.0 have only the English.
    error_data = models.JSONField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    # When its message was last sent while it is queued; its worker's last sign of life after that.
    seen_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    worker = models.CharField(max_length=300, db_default="")  # that claimed it last

    class Meta:
        abstract = True

    @classmethod
    def urgent(cls) -> models.Q:
        """The jobs that someone is waiting for, which go ahead of batches."""
        return models.Q()

    @property
    def pending(self) -> bool:
        return self.status in PENDING

    @property
    def error_message(self) -> Message | None:
        if self.error_data:
            return Message.from_dict(self.error_data)
        return stored_message(self.error, None, None) if self.error else None

    def update_if_claimed(self, **values: Any) -> bool:
        """Write only if this attempt still holds the job."""
        mine = type(self).objects.filter(pk=self.pk, status=Status.RUNNING, attempts=self.attempts)
        return bool(mine.update(seen_at=timezone.now(), **values))

    def set_progress(self, progress: float) -> None:
        watchdog.restart()
        if not self.update_if_claimed(progress=progress):
            raise Abandoned

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """Success and what the job stores commit together, so a job takes effect exactly once."""
        with transaction.atomic():
            if not self.update_if_claimed(
                status=Status.SUCCEEDED, progress=1, finished_at=timezone.now()
            ):
                raise Abandoned
            self.refresh_from_db(fields=["status", "progress", "finished_at", "seen_at"])
            yield

    def cancel(self) -> None:
        cancel(type(self).objects.filter(pk=self.pk))
        self.refresh_from_db(fields=["status", "finished_at"])


def failure(error: Message) -> dict[str, Any]:
    """The column values of a job that has just failed."""
    ended = {"status": Status.FAILED, "finished_at": timezone.now()}
    return ended | {"error": str(error), "error_data": error.to_dict()}


def cancel(jobs: models.QuerySet[Any]) -> None:
    jobs.filter(status__in=PENDING).update(status=Status.CANCELLED, finished_at=timezone.now())


class Worker(models.Model):
    """Each worker's last sign of life, for the health check."""

    name = models.CharField(max_length=300, primary_key=True)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def name_of(pid: int) -> str:
        return f"{socket.gethostname()}:{pid}"

    @classmethod
    def alive(cls, named: str = "") -> bool:
        since = timezone.now() - timedelta(seconds=settings.WINDSITE_JOB_TIMEOUT_S)
        return cls.objects.filter(seen_at__gt=since, name__startswith=named).exists()
