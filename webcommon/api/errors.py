"""One shape for every error of the API: {"code", "detail", "fields", "errors"}."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.core import exceptions as django_errors
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error

from webcommon.errors import carried_message
from windcalc.messages import Message


def error_body(code: str, detail: str, messages: Sequence[Message] = ()) -> dict[str, Any]:
    """`fields` has the texts by field. `errors` has the same, each with its code and values."""
    fields: dict[str, list[str]] = {}
    errors = []
    for message in messages or [Message(detail, code)]:
        if message.field:
            fields.setdefault(message.field, []).append(message)
        cause = message.cause
        errors.append(
            {"code": cause.code, "message": message, "values": cause.values, "field": message.field}
        )
    return {"code": code, "detail": detail, "fields": fields, "errors": errors}


def _flat(detail: Any, path: str = "") -> Iterator[Message]:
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
        code = getattr(detail, "code", None) or "invalid"
        yield (carried_message(code) or Message(detail, code)).about(path or None)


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
    messages = list(_flat(error.detail))[:50]
    detail = " ".join(message.at(message.field) for message in messages)
    response.data = error_body(error.default_code, detail, messages)
    return response
