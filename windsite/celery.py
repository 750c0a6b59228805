"""The Celery app. `windsite worker` runs it, and so does `celery -A windsite worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "windsite.settings")

app = Celery("windsite", include=["jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
