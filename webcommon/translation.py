"""Messages in the reader's language, worded from their codes and values."""

from string import Formatter
from typing import Any

from django.conf import settings
from django.utils.translation import get_language, gettext, ngettext, to_locale

from webcommon.numbers import format_exact, format_number
from windcalc.messages import SENTENCES, Message
from windcalc.messages.markers import N_, Plural
from windcalc.notices import Notice

# EPW files have no header, so these names are the reader's and not a user's.
READERS_NAMES = (
    N_("Dry bulb temperature (°C)"),
    N_("Relative humidity (%)"),
    N_("Station pressure (Pa)"),
    N_("Global horizontal irradiance (W/m²)"),
    N_("Wind direction (°)"),
    N_("Wind speed (m/s)"),
)


def sensor_name(name: str) -> str:
    return gettext(name) if name in READERS_NAMES else name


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


def month_label(month: int) -> str:
    """Return a month's name, short enough for twelve to stand side by side."""
    from babel.dates import get_month_names

    names = get_month_names("abbreviated", "stand-alone", to_locale(get_language() or "en"))
    return str(names[month]).rstrip(".")


def translation_notice() -> str:
    """Say how the active translation was made. Each catalog words this for itself."""
    if get_language() == settings.LANGUAGE_CODE:
        return ""
    return gettext("This translation is machine-made. No native speaker has reviewed it.")


def language_name(code: str) -> str:
    """Return a language's name in that language."""
    from babel import Locale

    return (Locale.parse(to_locale(code)).display_name or code).capitalize()
