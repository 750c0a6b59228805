"""The one question that an import asks next. Its answer reads the file again."""

from collections.abc import Iterable
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from jobs.models import Status
from stations.forms.imports import UNITS, ReaderForm
from stations.models import Import, Preview, Station
from stations.timeseries.load import imports_in_force
from webcommon.questions import Answer, Question
from windcalc.data.dataset import Provenance
from windcalc.io import logger_payload

MAX_BUTTONS = 40


def question_of(job: Import | Preview) -> Question | None:
    """Return what stopped a job; or, if it succeeded, what it had to assume."""
    if job.status == Status.FAILED and job.asks:
        return _about_failure(job)
    if (
        isinstance(job, Import)
        and job.status == Status.SUCCEEDED
        and job.station
        and not job.undone
    ):
        height_assumed = job.station.series_set.filter(main=True, height_assumed=True).exists()
        return _about_assumption(job, Provenance(unit_assumed=True, height_assumed=height_assumed))
    return None


def about_assumptions(station: Station, assumed: Provenance) -> Question | None:
    """Return a question about the latest of a station's files whose unit or height is assumed."""
    for name in ("unit_assumed", "height_assumed"):
        if getattr(assumed, name):
            jobs = imports_in_force(station).filter(**{f"provenance__{name}": True})
            if job := jobs.exclude(format=logger_payload.FORMAT).first():
                return _about_assumption(job, assumed)
    return None


def _action(job: Import | Preview) -> str:
    name = "stations:answer" if isinstance(job, Import) else "stations:preview-answer"
    return reverse(name, args=[job.pk])


def _answers(option: str, choices: Iterable[tuple[str, Any]]) -> list[Answer]:
    return [Answer(str(label), {option: value}) for value, label in choices if value]


def _about_assumption(job: Import, still: Provenance) -> Question | None:
    """`still` says what the station's record assumes today, as a height can be edited."""
    if job.format == logger_payload.FORMAT:
        return None
    if still.unit_assumed and job.provenance.get("unit_assumed"):
        others = [(unit, _("No, {unit}").format(unit=label)) for unit, label in UNITS[1:]]
        answers = _answers("unit", [("m/s", _("Yes, m/s")), *others])
        return Question(_("Is {file} in m/s?").format(file=str(job)[:60]), _action(job), answers)
    if still.height_assumed and job.provenance.get("height_assumed"):
        answers = _answers("height", [("10", _("Yes, 10 m")), ("2", _("No, 2 m"))])
        typed = {"height": _("Another height (m)")}
        return Question(_("Is the anemometer 10 m above the ground?"), _action(job), answers, typed)
    return None


def _about_failure(job: Import | Preview) -> Question:
    option, count = job.asks, len(job.choices)
    texts = {
        "unit": _("Which unit are the wind speeds in?"),
        "date_order": _("What does 01/02/2024 mean in this file?"),
        "calendar": _("Which calendar are the dates in?"),
        "month": _("Which month is the first report from?"),
        "height": _("Shall the heights in the file be used?"),
        "latitude": _("Which place do you want the wind of?"),
        "name": _("What is the station called?"),
        "sheet": _("Which sheet?"),
        "speed": _("Which column is the wind speed?"),
        "direction": _("Which column is the wind direction?"),
        "station": ngettext(
            "Do you mean this {count} station?", "Which of these {count} stations, or all?", count
        ).format(count=count),
    }
    # A job that an earlier release stored has no choices.
    text = _("Which station?") if option == "station" and not count else texts[option]
    question = Question(text, _action(job))
    if option == "height":
        question.answers = [Answer(_("Yes"), {"height": ""})]
    elif option == "latitude":
        question.typed = {"latitude": _("Latitude"), "longitude": _("Longitude")}
    else:
        field = ReaderForm.base_fields[option]
        choices = job.choices or getattr(field, "choices", [])
        question.answers = _answers(option, choices[:MAX_BUTTONS])
        if not 0 < len(choices) <= MAX_BUTTONS:
            question.typed = {option: str(field.help_text or field.label)}
    if option == "station" and count > 1:
        question.answers.insert(0, Answer(_("Import every station"), {"all": "1"}))
    return question
