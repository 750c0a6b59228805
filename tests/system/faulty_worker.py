"""A real worker that meets the fault which its argument names, at a chosen moment."""

import os
import resource
import signal
import sys
import time
from pathlib import Path

import django
from django.core.management import call_command

os.environ["DJANGO_SETTINGS_MODULE"] = "windsite.settings"
django.setup()

from assessments.models import Outcome  # noqa: E402
from stations.models import Block  # noqa: E402


def after_saving(deed):
    """A job's values or result are written by then, and not yet committed."""
    for model in (Block, Outcome):

        def save(self, *args, usual=model.save, **kwargs):
            usual(self, *args, **kwargs)
            deed()

        model.save = save


def wait_once():
    gate = Path(os.environ["WINDSITE_HOME"])
    (gate / "waiting").touch()
    while not (gate / "go").exists():
        time.sleep(0.05)


match sys.argv[1]:
    case "die":
        after_saving(lambda: os.kill(os.getpid(), signal.SIGKILL))
    case "wait":
        after_saving(wait_once)
    case "small-disk":
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))
    case "small-memory":
        resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
call_command("worker")
