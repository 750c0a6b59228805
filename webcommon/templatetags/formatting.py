"""Filters that every template has."""

import datetime as dt

from django import template
from django.utils.formats import date_format

from webcommon import numbers, translation

register = template.Library()
register.filter("number", numbers.format_number)
register.filter("exact", numbers.format_exact)
register.filter("said", translation.said)
register.filter("notice", translation.notice_text)


@register.filter
def percent(share: float) -> int:
    return round(100 * share)


@register.filter
def moment(iso: str | None) -> str:
    """An ISO time on the clock that it was written in."""
    return date_format(dt.datetime.fromisoformat(iso), "DATETIME_FORMAT") if iso else "–"
