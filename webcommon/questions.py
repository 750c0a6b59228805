"""A question on a page, which is answered with a button. `parts/question.html` shows it."""

from dataclasses import dataclass, field


@dataclass
class Answer:
    """A button, and the fields that it posts."""

    label: str
    fields: dict[str, str]


@dataclass
class Question:
    """`typed` has the labels of any fields to fill in, by name, where no button can answer."""

    text: str
    action: str
    answers: list[Answer] = field(default_factory=list)
    typed: dict[str, str] = field(default_factory=dict)
