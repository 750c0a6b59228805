"""What every request and response passes through."""

import logging
import re
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.middleware.gzip import GZipMiddleware
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from jobs.runner import DISK_FULL, is_disk_full
from webcommon.memory import release_memory, return_large_blocks
from webcommon.translation import translate
from windcalc.io.limits import MAX_BYTES
from windsite.views import refusal

logger = logging.getLogger(__name__)
Handler = Callable[[HttpRequest], HttpResponse]
# Room for the form that surrounds the largest file.
MAX_REQUEST_BYTES = MAX_BYTES + 1_000_000


class CompressText(GZipMiddleware):
    def process_response(self, request: HttpRequest, response: Any) -> Any:
        text = re.search("text/|json|xml|javascript|openapi", response.get("Content-Type", ""))
        if text and response.status_code == 200:
            return super().process_response(request, response)
        return response


def return_memory(get_response: Handler) -> Handler:
    """A slow request has probably worked on a long record, and freed much."""
    return_large_blocks()

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        if time.monotonic() - started > 0.3:
            release_memory()
        return response

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    """Nothing is loaded from another host but map tiles, and no inline script runs."""
    tiles = re.match(r"https?://[^/]+", settings.WINDSITE_TILE_URL.replace("{s}", "*"))
    policy = (
        f"default-src 'self'; img-src 'self' data:{f' {tiles[0]}' if tiles else ''}; "
        "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    )

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Charts and the API's browser style themselves inline.
        styled = "svg" in response.get("Content-Type", "") or request.path == "/api/v1/docs/"
        extra = "; style-src 'self' 'unsafe-inline'" if styled else ""
        response.headers.setdefault("Content-Security-Policy", policy + extra)
        return response

    return middleware


def refuse_unfit_requests(get_response: Handler) -> Handler:
    """Before the body is read. PostgreSQL cannot even compare a text with a NUL in it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > MAX_REQUEST_BYTES:
            message = _("The upload is larger than 500 MB. Zip it, or split it by year.")
            return refusal(request, 413, "too_large", message)
        if "\x00" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return refusal(request, 400, "invalid", _("The address holds a NUL character."))
        return get_response(request)

    return middleware


class ExplainOutages(MiddlewareMixin):
    """A full disk or a database that is away is no bug, and the user can act on it."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if is_disk_full(error):
            status, code, message = 507, "disk_full", translate(DISK_FULL)
        elif isinstance(error, OperationalError | InterfaceError):
            status, code = 503, "unavailable"
            message = _("The database does not answer just now. Try again in a moment.")
        else:
            return None
        logger.error("%s %s: %s", request.method, request.path, error)
        return refusal(request, status, code, message)
