"""Filters that every template has."""

import datetime as dt
from typing import Any
from urllib.parse import urlsplit

from django import template
from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.html import format_html

from webcommon import glossary, numbers, translation
from webcommon.direction import in_reading_order
from webcommon.errors import carried_message
from windcalc.messages.stored import stored_message
from windcalc.notices import Notice

register = template.Library()
register.filter("number", numbers.format_number)
register.filter("exact", numbers.format_exact)
register.filter("sensor_name", lambda series: translation.sensor_name(str(series)))
register.filter("ordered", lambda text: in_reading_order(str(text)), is_safe=True)
register.filter("translated", lambda text: in_reading_order(translation.translate(text)))
register.filter("term_in", lambda label: glossary.term_in(str(label)))
register.filter("language_label", translation.language_name)
register.simple_tag(translation.translation_notice, name="translation_notice")
register.simple_tag(lambda: glossary.TERMS, name="glossary_terms")


@register.simple_tag(takes_context=True)
def explained(context: template.Context, label: Any) -> str:
    """The label, linked to the glossary if it holds a term. A page can hold its own glossary."""
    text = in_reading_order(str(label))
    if key := glossary.term_in(str(label)):
        page = context.get("glossary_page", glossary.ADDRESS)
        return format_html('<a class="term" href="{}#term-{}">{}</a>', page, key, text)
    return text


@register.filter
def warning_text(warning: Notice | dict[str, Any]) -> str:
    warning = warning if isinstance(warning, Notice) else Notice(**warning)
    return in_reading_order(translation.translate(warning))


@register.filter
def reason_text(row: dict[str, Any]) -> str:
    """The `reason` of a stored row, such as a skipped line."""
    reason = stored_message(row["reason"], row.get("reason_code"), row.get("reason_values"))
    return in_reading_order(translation.translate(reason))


@register.filter
def error_text(error: ValidationError) -> str:
    return in_reading_order(translation.translate(carried_message(error.code) or error.messages[0]))


@register.filter
def percent(share: float) -> int:
    return round(100 * share)


@register.filter
def moment(iso: str | None) -> str:
    """An ISO time on the clock that it was written in."""
    return date_format(dt.datetime.fromisoformat(iso), "DATETIME_FORMAT") if iso else "–"


@register.filter
def is_local_link(text: str) -> bool:
    return urlsplit(text).hostname in ("localhost", "127.0.0.1", "::1")
