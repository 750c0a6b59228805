"""Stored runs as files and charts, for pages, shared links and the API alike."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from accounts.models import User
from assessments.models import Run
from assessments.rendering import SVG_FILE, origin_of, rendered, result_of, stored_svg
from assessments.report import render
from assessments.report.comparison import comparison_title
from jobs.models import Status
from webcommon.errors import invalid
from webcommon.pages import attachment, image

MIN_COMPARED, MAX_COMPARED = 2, 6


def chart(request: HttpRequest, runs: Sequence[Run], name: str, kind: str) -> HttpResponse:
    """Answer with a chart. A PNG, or an SVG with `?download`, names its report at its foot."""
    if any(run.status != Status.SUCCEEDED for run in runs):
        raise Http404
    drawn_as = SVG_FILE if kind == "svg" and "download" in request.GET else kind
    stored = stored_svg(runs[0], name) if drawn_as == "svg" and len(runs) == 1 else None
    return image(stored or rendered(runs, drawn_as, name), kind)


def run_file(run: Run, kind: str) -> Any:
    """Answer with the report as this kind of file, or with the "brief"."""
    if run.status != Status.SUCCEEDED:
        raise Http404
    title = run.station_name
    if kind == "json":  # it is the result alone, so its name has to trace it
        content, title = result_of(run).to_json(), f"{title[:50]}, {origin_of(run).english_stamp()}"
    elif kind == "tab":
        content = render.wasp_tab(result_of(run), title, origin_of(run))
    else:
        content = rendered([run], kind)
    if kind == "brief":
        title, kind = f"{title[:80]}, {_('Brief')}", "pdf"
    return attachment(content, title, kind, render.CONTENT_TYPES[kind])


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
