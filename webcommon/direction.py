"""Keep numbers, units and Latin names in their order within right-to-left text.

Left alone, "5.2 m/s" in an Arabic sentence is shown as "m/s 5.2", and "−3" as "3−". Only Unicode's
two invisible direction marks are used, as browsers, PDF and Excel all honour those.
"""

import re

from django.utils.translation import get_language_bidi

LEFT_TO_RIGHT, RIGHT_TO_LEFT = "\u200e", "\u200f"
MAX_UNBROKEN = 32
_RTL_LETTERS = "\u0590-\u08ff"
_LETTER = "[0-9A-Za-zÀ-ÖØ-öø-ɏ\u0370-\u03ff°²³₂%]"
_WORD = rf"(?:[+−±#>]\s?)?{_LETTER}+(?:[.,:/'’_·+-]{_LETTER}+)*"
_BRACKETS = rf"\([^(){_RTL_LETTERS}]*\)"
_QUOTED = rf"(?<=[«“])[^«»“”{_RTL_LETTERS}]+(?=[»”])"
_RUN = re.compile(rf"{_QUOTED}|{_WORD}(?:(?:,?\s|\s[×=]\s){_WORD}|\s?{_BRACKETS})*")


def has_rtl_letters(text: str) -> bool:
    return bool(re.search(f"[{_RTL_LETTERS}]", text))


def in_reading_order(text: str) -> str:
    """Mark the left-to-right runs of a text, if the active language is read from the right."""
    if not text or not get_language_bidi():
        return text
    text = text.replace(LEFT_TO_RIGHT, "").replace(RIGHT_TO_LEFT, "")  # such as a catalog's own
    if not has_rtl_letters(text):
        return f"{LEFT_TO_RIGHT}{text}{LEFT_TO_RIGHT}"
    return RIGHT_TO_LEFT + _RUN.sub(_marked, text)


def _marked(found: re.Match[str]) -> str:
    """A short run is also kept on one line, as its halves would be hard to put together."""
    run = found[0].replace(" ", "\u00a0") if len(found[0]) <= MAX_UNBROKEN else found[0]
    return f"{LEFT_TO_RIGHT}{run}{LEFT_TO_RIGHT}{RIGHT_TO_LEFT}"
