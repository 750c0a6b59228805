"""Stored runs as reports, files and charts, for pages, shared links and the API alike."""

import zlib
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from django.db import Error
from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from accounts.models import User
from assessments.models import Drawing, Run
from assessments.report import render, site_report
from assessments.report.comparison import comparison_report
from assessments.report.parts import Chart, Report
from webcommon.errors import invalid
from webcommon.pages import attachment, image
from windcalc.assessment.result import Result
from windcalc.errors import InvalidValue

MIN_COMPARED, MAX_COMPARED = 2, 6
# Raised when charts are drawn differently, so that stored drawings are not used.
LOOK = 2


def result_of(run: Run) -> Result:
    if run.result is None:
        raise Http404
    return run.result


def report_of(run: Run) -> Report:
    result = result_of(run)
    return site_report(
        result,
        result.station.name or "",
        (run.finished_at or run.created_at).date(),
        run.organisation.name,
    )


class _Drawings:
    """A run's charts in the active language, each drawn only once."""

    def __init__(self, run: Run) -> None:
        self.run = run

    def key(self, name: str) -> str:
        return f"{LOOK}/{get_language()}/{name}"

    def stored(self, name: str) -> bytes | None:
        data = (
            Drawing.objects.filter(run=self.run, key=self.key(name))
            .values_list("data", flat=True)
            .first()
        )
        return None if data is None else zlib.decompress(data)

    def svg(self, chart: Chart) -> bytes:
        if (data := self.stored(chart.name)) is None:
            data = render.draw(chart)
            drawing = Drawing(run=self.run, key=self.key(chart.name), data=zlib.compress(data))
            with suppress(Error):  # on a full disk, reports can still be read
                Drawing.objects.bulk_create([drawing], ignore_conflicts=True)
        return data


def _chart(report: Report, name: str) -> Chart:
    try:
        return render.chart_named(report, name)
    except InvalidValue:
        raise Http404 from None


def run_chart(run: Run, name: str, kind: str) -> HttpResponse:
    drawings = _Drawings(run)
    if kind == "png":
        return image(render.draw(_chart(report_of(run), name), kind), kind)
    return image(drawings.stored(name) or drawings.svg(_chart(report_of(run), name)), kind)


def run_file(run: Run, kind: str) -> Any:
    result = result_of(run)
    title = result.station.name or ""
    if kind == "json":
        content = result.to_json()
    elif kind == "tab":
        content = render.wasp_tab(result, title)
    else:
        content = render.document(report_of(run), kind, _Drawings(run).svg)
    return attachment(content, title, kind, render.CONTENT_TYPES[kind])


def ids_in(values: Sequence[str]) -> list[int]:
    """From `runs=1&runs=2` or `runs=1,2`."""
    texts = [text.strip() for value in values for text in value.split(",")]
    return list(dict.fromkeys(int(text) for text in texts if text.isdecimal() and len(text) < 18))


def comparison_of(user: User, ids: list[int]) -> Report:
    runs = Run.listed(user).in_bulk(ids[:100])
    if len(runs) < len(ids[:100]):
        raise Http404
    if not MIN_COMPARED <= len(ids) <= MAX_COMPARED or any(
        run.result is None for run in runs.values()
    ):
        raise invalid("comparison_size", _("Choose two to six finished assessments to compare."))
    names = {pk: result_of(runs[pk]).station.name or "" for pk in ids}
    repeats = Counter(names.values())
    results = {
        f"{name} #{pk}" if repeats[name] > 1 else name: result_of(runs[pk])
        for pk, name in names.items()
    }
    return comparison_report(results, timezone.now().date())


def comparison_file(report: Report, kind: str) -> Any:
    return attachment(render.document(report, kind), report.title, kind, render.CONTENT_TYPES[kind])


def comparison_chart(report: Report, name: str, kind: str) -> HttpResponse:
    return image(render.draw(_chart(report, name), kind), kind)
