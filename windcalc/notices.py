"""Warnings that travel with a result. Their sentences are in `windcalc.messages`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from windcalc.messages import (
    SENTENCES,
    Message,
    MessageData,
    Value,
    assessment,
    message,
    nested_data,
    projects,
    reading,
    turbines,
)
from windcalc.messages.markers import Level, Sentence
from windcalc.messages.stored import stored_message


@dataclass(frozen=True)
class Notice:
    """Something assumed or doubtful. Code and values are enough to word it again."""

    code: str
    message: str
    level: Level = "warning"
    values: dict[str, Value] = field(default_factory=dict)
    nested: dict[str, MessageData] = field(default_factory=dict)

    def as_message(self) -> Message:
        values = self.values | {name: Message.from_dict(data) for name, data in self.nested.items()}
        if "reason" in values and not self.nested:
            values["reason"] = stored_message(str(values["reason"]), None, None)
        return Message(self.message, self.code, values)


class Notices:
    """A table of levels and sentences by code; calling it fills one in."""

    def __init__(self, sentences: Mapping[str, tuple[Level, Sentence]]) -> None:
        self.sentences = sentences
        SENTENCES.update({code: sentence for code, (_, sentence) in sentences.items()})

    def __call__(self, code: str, **values: Value) -> Notice:
        level, _ = self.sentences[code]
        return Notice(code, str(message(code, **values)), level, values, nested_data(values))


notice = Notices(assessment.WARNINGS | projects.WARNINGS | reading.WARNINGS | turbines.WARNINGS)


def unique_notices(notices: list[Notice]) -> list[Notice]:
    """Drop repeats and put the most serious first."""
    order = {"serious": 0, "warning": 1, "note": 2}
    return sorted({n.message: n for n in notices}.values(), key=lambda n: order[n.level])


# Released names, which scripts may still use.
distinct = unique_notices
