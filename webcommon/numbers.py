"""Numbers as the reader's language writes them."""

from math import floor, log10

from django.utils.translation import get_language


def decimal_mark() -> str:
    return "," if get_language() == "fr" else "."


def format_number(
    value: float | None, places: int | None = None, digits: int = 3, mark: str = ""
) -> str:
    """With `places` decimals, or else with `digits` significant figures.

    A caller with thousands of figures looks the decimal `mark` up once.
    """
    if value is None:
        return "–"
    if places is None:
        size = floor(log10(abs(value))) if value else digits - 1
        value, places = round(value, digits - 1 - size), min(max(digits - 1 - size, 0), 6)
    text = f"{round(value, places) + 0.0:,.{places}f}".replace("-", "−")
    return (
        text.replace(",", "\u202f").replace(".", ",") if (mark or decimal_mark()) == "," else text
    )


def format_exact(value: float | None) -> str:
    """A given number, such as a height, with the decimals that it has."""
    if value is None:
        return format_number(None)
    return format_number(value, len(f"{value:.4f}".rstrip("0").partition(".")[2]))
