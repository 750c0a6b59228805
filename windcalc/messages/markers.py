"""The English of a message, marked so that Babel can extract it for translation."""

from typing import Literal, NamedTuple

Level = Literal["serious", "warning", "note"]


def N_(text: str) -> str:
    """Mark a text for extraction, and leave its translation to whoever shows it."""
    return text


class Plural(NamedTuple):
    """A sentence whose form depends on the value named `count`."""

    one: str
    other: str


Sentence = str | Plural
