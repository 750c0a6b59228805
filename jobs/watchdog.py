"""End a worker whose job shows no progress, so that it is started again and the job retried.

Its signs of life come from another thread, and would go on for ever.
"""

import faulthandler
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

_watching: list[bool] = []


def restart() -> None:
    """Note that the job has made progress."""
    if _watching:
        # This timer runs outside the interpreter, so it works whatever holds that up.
        faulthandler.dump_traceback_later(settings.WINDSITE_JOB_LIMIT_S, exit=True, file=2)


@contextmanager
def watched() -> Iterator[None]:
    _watching.append(True)
    restart()
    try:
        yield
    finally:
        _watching.clear()
        faulthandler.cancel_dump_traceback_later()
