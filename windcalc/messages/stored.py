"""Bring a stored message back.

Release 0.1.0 stored errors and reasons as English alone. `release_0_1_0.json` has its sentences,
and never changes, so they find their codes however today's English is worded. This is the only
place where English is matched, and only text that was stored with no code comes to it.
"""

import json
import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from string import Formatter

from windcalc.messages import Message, Value

NESTED_VALUES = {"reason", "kind", "hint"}
MAX_LENGTH = 3000


def stored_message(text: str, code: str | None, values: Mapping[str, Value] | None) -> Message:
    """Return the message that was stored as this text, with or without its code and values."""
    return Message(text, code, values) if code else _recognised(text)


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    """The longest come first, so that the most exact wording wins."""
    table = files("windcalc.messages").joinpath("release_0_1_0.json").read_text("utf-8")
    sentences = sorted(json.loads(table).items(), key=lambda item: -len(item[1]))
    return [(code, _pattern(sentence)) for code, sentence in sentences]


def _pattern(sentence: str) -> re.Pattern[str]:
    parts = (
        re.escape(literal) + (f"(?P<{name}>.*?)" if name else "")
        for literal, name, _, _ in Formatter().parse(sentence)
    )
    return re.compile("".join(parts), re.DOTALL)


def _recognised(text: str) -> Message:
    if len(text) > MAX_LENGTH:
        return Message(text)
    place, _, rest = text.partition(": ")
    if rest and (reason := _recognised(rest)).code:
        if match := re.fullmatch(r"(?:(.*), )?line (\d{1,9})", place):
            return reason.at(match[1], int(match[2]))
        return reason.at(place)
    for code, pattern in _patterns():
        if match := pattern.fullmatch(text):
            values: dict[str, Value] = {
                name: _recognised(value) if name in NESTED_VALUES else value
                for name, value in match.groupdict().items()
            }
            if re.fullmatch(r"\d{1,9}", count := str(values.get("count"))):
                values["count"] = int(count)
            return Message(text, code, values)
    return Message(text)
