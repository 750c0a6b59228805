"""Filters that every template has."""

import datetime as dt

from django import template
from django.utils.formats import date_format

from accounts import wording

register = template.Library()
register.filter("figure", wording.figure)
register.filter("plain", wording.plain)
register.filter("said", wording.said)
register.filter("notice", wording.notice_text)


@register.filter
def percent(share: float) -> int:
    return round(100 * share)


@register.filter
def moment(iso: str | None) -> str:
    """An ISO time on the clock that it was written in."""
    return date_format(dt.datetime.fromisoformat(iso), "DATETIME_FORMAT") if iso else "–"
