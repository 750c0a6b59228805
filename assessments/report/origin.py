"""Where a report came from, so that any download can be traced."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

import windcalc

MAX_INPUTS_NAMED = 12


@dataclass(frozen=True)
class Origin:
    """`inputs` name files or sources. A report that no portal keeps has no `number`."""

    made: dt.date
    inputs: Sequence[str] = ()
    version: str = windcalc.__version__
    author: str = ""
    number: int | None = None
    scenario: str = ""
    is_out_of_date: bool = False

    def stamp(self) -> str:
        """Such as "Report 12 · Windsite 0.2.0 · Out of date"."""
        parts = [
            self.number and _("Report {number}").format(number=self.number),
            f"Windsite {self.version}",
            self.is_out_of_date and _("Out of date"),
        ]
        return " · ".join(map(str, filter(None, parts)))

    def english_stamp(self) -> str:
        """The same for a file that a program reads, where there may be no translations."""
        number = f"report {self.number}, " if self.number else ""
        return f"{number}Windsite {self.version}{', out of date' if self.is_out_of_date else ''}"

    def inputs_in_words(self) -> str:
        if not self.inputs:
            return _("The version that made this report did not record its input files.")
        names, others = " · ".join(self.inputs[:MAX_INPUTS_NAMED]), self.inputs[MAX_INPUTS_NAMED:]
        sentence = _("Input: {names} (further files: {count})") if others else _("Input: {names}")
        return sentence.format(names=names, count=len(others))

    def cautions(self) -> list[str]:
        stale = _(
            "This report is out of date: the station's data, flags or details have changed since."
        )
        return [stale] if self.is_out_of_date else []
