"""What is known of the user behind a request."""

from collections.abc import Callable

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
        return str(forwarded[-settings.WINDSITE_PROXIES])
    return request.META.get("REMOTE_ADDR")
