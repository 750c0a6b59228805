"""Warnings that travel with a result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Level = Literal["serious", "warning", "note"]
Value = str | int | float
# Every sentence by its code, from all the tables that are loaded.
SENTENCES: dict[str, str] = {}


@dataclass(frozen=True)
class Notice:
    """Something assumed or doubtful. Code and values are enough to word it again."""

    code: str
    message: str
    level: Level = "warning"
    values: dict[str, Value] = field(default_factory=dict)


class Notices:
    """A table of sentences by code; calling it fills one in."""

    def __init__(self, sentences: Mapping[str, tuple[Level, str]]) -> None:
        self.sentences = sentences
        SENTENCES.update({code: sentence for code, (_, sentence) in sentences.items()})

    def __call__(self, code: str, **values: Value) -> Notice:
        level, sentence = self.sentences[code]
        return Notice(code, sentence.format(**values), level, values)


def unique_notices(notices: list[Notice]) -> list[Notice]:
    """Drop repeats and put the most serious first."""
    order = {"serious": 0, "warning": 1, "note": 2}
    return sorted({n.message: n for n in notices}.values(), key=lambda n: order[n.level])


# Released names, which scripts may still use.
distinct = unique_notices
