"""The health check, and refusals as a page or in the API's error shape."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from jobs.dispatch import broker_answers
from jobs.models import Worker
from webcommon.api.errors import error_body


@login_not_required
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    """503 only without a database: with no broker or worker, jobs wait and pages still work."""
    try:
        database, worker = True, Worker.alive()
    except Error:
        database = worker = False
    parts = {"database": database, "broker": broker_answers(), "worker": worker}
    status = "ok" if all(parts.values()) else "degraded" if database else "down"
    body = {"status": status, **{name: "ok" if up else "down" for name, up in parts.items()}}
    return JsonResponse(body, status=200 if database else 503)


def refusal(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(code, message), status=status)
    # Without the request, so that the page needs no database.
    return HttpResponse(render_to_string("error.html", {"message": message}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 400, "invalid", _("The request is malformed or too large."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 403, "permission_denied", _("Your role does not allow this."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 404, "not_found", _("There is nothing here that you may see."))


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("Something went wrong on the server. Its log has the cause.")
    return refusal(request, 500, "server_error", message)
