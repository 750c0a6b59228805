"""One shape for every error of the API: {"code", "detail", "fields"}."""

from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django_errors
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error


def error_body(
    code: str, detail: str, fields: dict[str, list[str]] | None = None
) -> dict[str, Any]:
    return {"code": code, "detail": detail, "fields": fields or {}}


def _flat(detail: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            general = key in ("non_field_errors", "__all__", "")
            yield from _flat(inner, path if general else f"{path}.{key}".lstrip("."))
    elif isinstance(detail, list):
        for place, inner in enumerate(detail):
            yield from _flat(
                inner, path if isinstance(inner, str) else f"{path}.{place}".lstrip(".")
            )
    else:
        yield path, str(detail)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # which loads the settings that name this

    if isinstance(error, django_errors.ValidationError):
        error = exceptions.ValidationError(as_serializer_error(error))
    elif isinstance(error, Http404):
        error = exceptions.NotFound(_("There is nothing here that you may see."))
    elif isinstance(error, django_errors.PermissionDenied):
        error = exceptions.PermissionDenied(_("Your role does not allow this."))
    response = exception_handler(error, context)
    if response is None or not isinstance(error, exceptions.APIException):
        return None
    found = list(_flat(error.detail))[:50]
    fields: dict[str, list[str]] = {}
    for path, message in found:
        if path:
            fields.setdefault(path, []).append(message)
    detail = " ".join(f"{path}: {message}" if path else message for path, message in found)
    response.data = error_body(error.default_code, detail, fields)
    return response
