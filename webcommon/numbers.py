"""Numbers as the reader's language writes them, with the symbols that Babel knows for it."""

from collections.abc import Callable
from functools import cache
from math import floor, log10

from babel.numbers import get_decimal_symbol, get_group_symbol
from django.utils.translation import get_language, to_locale

Localiser = Callable[[str], str]


@cache
def _localiser(language: str) -> Localiser:
    locale = to_locale(language)
    symbols = {".": get_decimal_symbol(locale), ",": get_group_symbol(locale), "-": "−"}
    table = str.maketrans(symbols)
    return lambda text: text.translate(table)


def localiser() -> Localiser:
    """Return the function that rewrites a number such as -1,234.5 for the active language.

    Babel's `format_decimal` gives the same text, but is too slow for a report's thousands of cells.
    """
    return _localiser(get_language() or "en")


def format_number(
    value: float | None,
    places: int | None = None,
    digits: int = 3,
    localise: Localiser | None = None,
) -> str:
    """Write a number with `places` decimals, or else with `digits` significant figures."""
    if value is None:
        return "–"
    if places is None:
        size = floor(log10(abs(value))) if value else digits - 1
        value, places = round(value, digits - 1 - size), min(max(digits - 1 - size, 0), 6)
    return (localise or localiser())(f"{round(value, places) + 0.0:,.{places}f}")


def format_exact(value: float | None) -> str:
    """Write a given number, such as a height, with the decimals that it has, up to four."""
    if value is None:
        return format_number(None)
    return format_number(value, len(f"{value:.4f}".rstrip("0").partition(".")[2]))
