"""Messages in the reader's language, worded from their codes and values."""

from string import Formatter
from typing import Any

from django.utils.translation import gettext, ngettext

from webcommon.numbers import format_exact, format_number
from windcalc.messages import SENTENCES, Message
from windcalc.messages.markers import Plural
from windcalc.notices import Notice


class _LocalFormatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return translate(value)
        if format_spec.endswith("d"):  # years, line numbers and signed changes are not grouped
            return format(value, format_spec)
        return format_number(value, digits=1) if 0 < abs(value) < 1e-4 else format_exact(value)


def translate(text: str | Notice | None) -> str:
    """Word a message or a warning in the active language. Any other text is returned as it is."""
    message = text.as_message() if isinstance(text, Notice) else text
    if not isinstance(message, Message) or message.code not in SENTENCES:
        return str(message or "")
    sentence = SENTENCES[message.code]
    try:
        if isinstance(sentence, Plural):
            template = ngettext(sentence.one, sentence.other, int(message.values["count"]))
        else:
            template = gettext(sentence)
        return _LocalFormatter().format(template, **message.values)
    except KeyError:  # it was stored before its sentence gained a value
        return str(message)
