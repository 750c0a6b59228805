"""What a report's page asks. Each answer is a button that assesses again with one change."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.report import labels
from windcalc.assessment.result import Result


@dataclass
class Offer:
    """A button, and the fields of `AnswerForm` that it posts."""

    label: str
    fields: dict[str, str]


class AnswerForm(forms.Form):
    """The options check these values, as they do any others."""

    size_band = forms.CharField(required=False)
    means_cover = forms.CharField(required=False)
    start = forms.CharField(required=False)
    end = forms.CharField(required=False)


def changed_options(answers: dict[str, str]) -> dict[str, Any]:
    given = {name: value for name, value in answers.items() if value}
    period = {name: given.pop(name, None) for name in ("start", "end")}
    return given | ({"period": period} if any(period.values()) else {})


def questions(result: Result) -> dict[str, list[Offer]]:
    """Return the questions that this result leaves open, each with its answers."""
    asked = {}
    if any(warning.code == "means_cover_assumed" for warning in result.warnings):
        asked[_("What do the means cover?")] = [
            Offer(str(label), {"means_cover": cover}) for cover, label in labels.MEANS_COVER.items()
        ]
    if result.record_checks and result.record_checks.parts:
        asked[_("The record changes. Assess only:")] = [
            Offer(labels.days_between(part.start, part.end), {"start": part.start, "end": part.end})
            for part in result.record_checks.parts
        ]
    verdict = result.verdict
    is_open = verdict.decision not in (None, "not_enough_data") and verdict.size_band is None
    if is_open and not (result.hybrid and result.hybrid.best) and len(verdict.by_size) > 1:
        asked[_("Which size are you planning?")] = [
            Offer(str(labels.BANDS[band]), {"size_band": band}) for band in verdict.by_size
        ]
    return asked
