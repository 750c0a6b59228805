"""Numbers and stored sentences in the reader's language."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from django.conf import settings
from django.utils.translation import get_language, pgettext

from webcommon.numbers import format_exact
from windcalc.notices import SENTENCES

# The context of sentences that are written in English below the Django layer, and stored so.
STORED = "stored"


class _Numbers(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return said(value)
        return format(value, format_spec) if "+" in format_spec else format_exact(value)


def notice_text(notice: Mapping[str, Any]) -> str:
    """A stored warning, worded again from its code and values; failing that, as it was stored."""
    try:
        values = notice["values"]
        return _Numbers().format(pgettext(STORED, SENTENCES[notice["code"]]), **values)
    except (KeyError, ValueError, IndexError):
        return str(notice["message"])


@cache
def _patterns(language: str) -> list[tuple[re.Pattern[str], str]]:
    from babel.messages.mofile import read_mo

    path = Path(settings.LOCALE_PATHS[0], language, "LC_MESSAGES/django.mo")
    if not path.exists():
        return []
    with path.open("rb") as file:
        stored = [
            m for m in read_mo(file) if m.context in (STORED, STORED.encode()) and "{0}" in m.id
        ]
    # The longest first, so that the most exact wording wins.
    return [
        (
            re.compile("(.*?)".join(map(re.escape, re.split(r"\{\d\}", str(m.id)))), re.DOTALL),
            str(m.string),
        )
        for m in sorted(stored, key=lambda m: -len(m.id))
    ]


def said(text: str | None) -> str:
    """A stored reason or error in the reader's language, with the names and figures in it kept."""
    language = get_language()
    if not text or language == "en" or len(text) > 3000:
        return text or ""
    if (whole := pgettext(STORED, text)) != text:
        return whole
    if not text.endswith("."):
        return text
    place, colon, rest = text.partition(": ")
    if colon and (translated := said(rest)) != rest:
        return (
            f"{re.sub(r', line (?=[0-9]+$)', pgettext(STORED, ', line '), place)}\u202f: "
            f"{translated}"
        )
    for pattern, translation in _patterns(language):
        if match := pattern.fullmatch(text):
            return translation.format(*map(said, match.groups()))
    return text
