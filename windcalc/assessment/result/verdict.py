"""The part of a result that concludes."""

from dataclasses import dataclass
from typing import Literal

from windcalc.messages import Message

Confidence = Literal["low", "fair", "good"]
AtTariff = Literal["pays", "probably_pays", "probably_not", "does_not_pay"]


@dataclass
class SizeVerdict:
    """`passed_over` is whether a cheaper turbine is too weak for the 50-year wind."""

    turbine: str
    at_tariff: AtTariff | None
    passed_over: bool


@dataclass
class Verdict:
    """`turbine` has the cheapest energy of all sizes. `next_step` is English, beside its code."""

    turbine: str | None
    confidence: Confidence
    next_step: Message
    next_step_code: str
    by_size: dict[str, SizeVerdict]

    def __post_init__(self) -> None:
        self.next_step = Message(self.next_step, self.next_step_code)
