"""Which function carries out each kind of job. An app registers its own when it starts."""

from collections.abc import Callable
from typing import Any, TypeVar

from jobs.models import Job

JobType = TypeVar("JobType", bound=Job)
HANDLERS: dict[type[Job], Callable[[Any], None]] = {}


def register(kind: type[JobType], handler: Callable[[JobType], None]) -> None:
    """Name the handler of a kind of job. It must store all its work inside `job.finishing()`."""
    HANDLERS[kind] = handler
