"""Stored runs as files and charts, for pages, shared links and the API alike."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from accounts.models import User
from assessments.models import Run
from assessments.rendering import rendered, result_of, stored_svg
from assessments.report import render
from assessments.report.comparison import comparison_title
from jobs.models import Status
from webcommon.errors import invalid
from webcommon.pages import attachment, image

MIN_COMPARED, MAX_COMPARED = 2, 6


def run_chart(run: Run, name: str, kind: str) -> HttpResponse:
    if run.status != Status.SUCCEEDED:
        raise Http404
    stored = stored_svg(run, name) if kind == "svg" else None
    return image(stored or rendered([run], kind, name), kind)


def run_file(run: Run, kind: str) -> Any:
    if run.status != Status.SUCCEEDED:
        raise Http404
    if kind == "json":
        content = result_of(run).to_json()
    elif kind == "tab":
        content = render.wasp_tab(result_of(run), run.station_name)
    else:
        content = rendered([run], kind)
    return attachment(content, run.station_name, kind, render.CONTENT_TYPES[kind])


def ids_in(values: Sequence[str]) -> list[int]:
    """From `runs=1&runs=2` or `runs=1,2`."""
    texts = [text.strip() for value in values for text in value.split(",")]
    return list(dict.fromkeys(int(text) for text in texts if text.isdecimal() and len(text) < 18))


def compared_runs(user: User, ids: list[int]) -> list[Run]:
    runs = Run.listed(user).in_bulk(ids[:100])
    if len(runs) < len(ids[:100]):
        raise Http404
    is_finished = all(run.status == Status.SUCCEEDED for run in runs.values())
    if not MIN_COMPARED <= len(ids) <= MAX_COMPARED or not is_finished:
        raise invalid("comparison_size", _("Choose two to six finished assessments to compare."))
    return [runs[pk] for pk in ids]


def comparison_file(runs: list[Run], kind: str) -> Any:
    title = comparison_title([run.station_name for run in runs])
    return attachment(rendered(runs, kind), title, kind, render.CONTENT_TYPES[kind])


def comparison_chart(runs: list[Run], name: str, kind: str) -> HttpResponse:
    return image(rendered(runs, kind, name), kind)
