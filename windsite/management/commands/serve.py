"""One command for one machine: migrate, then run the web server and a worker."""

import signal
import socket
import threading
import time
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import Error, connections
from waitress import create_server

from accounts import services
from assessments.demo import add_demo
from assessments.models import Run
from jobs.models import PENDING
from stations.models import Import
from webcommon import drawing
from windsite.middleware import MAX_REQUEST_BYTES
from windsite.setup_lock import setup_lock
from windsite.supervisor import Supervisor


class Command(BaseCommand):
    help = "Migrate, then run the web server and a worker."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add three example stations")
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, signal.default_int_handler)
        supervisor = Supervisor()
        try:
            self.serve(supervisor, demo, host, port)
        except KeyboardInterrupt:
            pass
        finally:
            for stop in (signal.SIGINT, signal.SIGTERM):
                signal.signal(stop, signal.SIG_IGN)
            supervisor.stop()
        self.stdout.write("Windsite has stopped.")

    def serve(self, supervisor: Supervisor, demo: bool, host: str, port: int) -> None:
        listener = _listener(host, port)
        try:
            call_command("migrate", verbosity=0, interactive=False)
        except Error as error:
            raise CommandError(f"The database cannot be used: {error}") from None
        with setup_lock():
            supervisor.start()
            owner = services.first_admin()
            if demo:
                add_demo(owner.user, owner.organisation)
        if demo:
            _wait_for_demo()

        everywhere = host in ("0.0.0.0", "::")
        shown = "127.0.0.1" if everywhere else f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS.append("*" if everywhere and not settings.WINDSITE_URL else shown)
        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=32,  # most of them only wait, for a worker to draw a report
            max_request_body_size=MAX_REQUEST_BYTES,
            clear_untrusted_proxy_headers=not settings.WINDSITE_PROXIES,
        )
        address = settings.WINDSITE_URL or f"http://{shown}:{listener.getsockname()[1]}"
        self.stdout.write(f"Sign in as {owner.user} with this one-time link:\n\n")
        self.stdout.write(f"    {address}{services.sign_in_path(owner.user)}\n\n")
        self.stdout.write(f"Data is kept in {settings.WINDSITE_HOME}. Ctrl-C stops Windsite.")
        self.stdout.flush()
        connections.close_all()
        threading.Thread(target=supervisor.watch, daemon=True).start()
        # matplotlib's first use is slow, and its very first builds a list of fonts.
        threading.Thread(target=drawing.font_folders, daemon=True).start()
        server.run()


def _listener(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise CommandError(
            f"Cannot listen on {host}:{port} ({error}). Try another --port."
        ) from None


def _wait_for_demo() -> None:
    """So that the link opens on stations that are assessed."""
    deadline, own = (
        time.monotonic() + 20,
        {"station__code__startswith": "DEMO-", "status__in": PENDING},
    )
    while time.monotonic() < deadline and any(
        kind.objects.filter(**own).exists() for kind in (Import, Run)
    ):
        time.sleep(0.1)
