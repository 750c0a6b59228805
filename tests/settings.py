"""The real settings, with a throw-away data folder and no broker. DATABASE_URL is honoured."""

import atexit
import os
import shutil
import tempfile

os.environ["WINDSITE_HOME"] = tempfile.mkdtemp(prefix="windsite-tests-")
atexit.register(shutil.rmtree, os.environ["WINDSITE_HOME"], ignore_errors=True)
for name in ("REDIS_URL", "WINDSITE_URL", "WINDSITE_TILE_URL"):
    os.environ.pop(name, None)
os.environ["WINDSITE_API_RATE"] = "100000/min"

from windsite.settings import *  # noqa: E402, F403

CELERY_BROKER_URL, CELERY_BROKER_TRANSPORT, CELERY_BROKER_TRANSPORT_OPTIONS = "memory://", None, {}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WINDSITE_JOB_TIMEOUT_S = 600.0
