"""What is known of the user behind a request."""

import re
from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

Handler = Callable[[HttpRequest], HttpResponse]


def user_language(get_response: Handler) -> Handler:
    """A user's own choice goes before the browser's."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz" and (language := getattr(request.user, "language", "")):
            translation.activate(language)
        return get_response(request)

    return middleware


def client_address(request: HttpRequest) -> str | None:
    """Only as many forwarded addresses are believed as there are proxies in front."""
    forwarded = [part.strip() for part in request.headers.get("X-Forwarded-For", "").split(",")]
    if settings.WINDSITE_PROXIES and len(forwarded) >= settings.WINDSITE_PROXIES and forwarded[0]:
        # Some gateways add the port: 203.0.113.7:51234, or [2001:db8::7]:51234.
        written = forwarded[-settings.WINDSITE_PROXIES]
        with suppress(ValueError):
            return str(
                ip_address(re.sub(r"^\[(.*)\].*|^([\d.]+):\d+$", r"\1\2", written).split("%")[0])
            )
    return request.META.get("REMOTE_ADDR")
