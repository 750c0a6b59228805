"""Filters that every template has."""

import datetime as dt
from typing import Any

from django import template
from django.core.exceptions import ValidationError
from django.utils.formats import date_format

from webcommon import numbers, translation
from webcommon.errors import carried_message
from windcalc.messages.stored import stored_message
from windcalc.notices import Notice

register = template.Library()
register.filter("number", numbers.format_number)
register.filter("exact", numbers.format_exact)
register.filter("sensor_name", lambda series: translation.sensor_name(str(series)))
register.filter("translated", translation.translate)


@register.filter
def warning_text(warning: Notice | dict[str, Any]) -> str:
    return translation.translate(warning if isinstance(warning, Notice) else Notice(**warning))


@register.filter
def reason_text(row: dict[str, Any]) -> str:
    """The `reason` of a stored row, such as a skipped line."""
    reason = stored_message(row["reason"], row.get("reason_code"), row.get("reason_values"))
    return translation.translate(reason)


@register.filter
def error_text(error: ValidationError) -> str:
    return translation.translate(carried_message(error.code) or error.messages[0])


@register.filter
def percent(share: float) -> int:
    return round(100 * share)


@register.filter
def moment(iso: str | None) -> str:
    """An ISO time on the clock that it was written in."""
    return date_format(dt.datetime.fromisoformat(iso), "DATETIME_FORMAT") if iso else "–"
