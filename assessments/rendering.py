"""Draw reports and charts in a worker, while the request that wants one waits for it."""

import time
import zlib
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta

from django.db import Error, connection
from django.http import Http404
from django.utils import timezone, translation

from assessments.models import Drawing, Rendering, Run
from assessments.queries import input_names
from assessments.report import brief_report, render, site_report
from assessments.report.comparison import comparison_report
from assessments.report.origin import Origin
from assessments.report.parts import Chart, Report
from jobs.dispatch import submit
from jobs.models import JobFailed, Status, Worker
from windcalc.assessment.result import Result
from windcalc.errors import InvalidValue

# Raised when charts are drawn differently, so that stored drawings are not used.
LOOK = 3
# After this, the workers are taken to be busy with long jobs, and the request draws for itself.
MAX_WAIT_S = 45
POLL_S = 0.1
SVG_FILE = "svg-file"  # with a footer, where the kind "svg" is the bare chart that a page shows


def result_of(run: Run) -> Result:
    if run.result is None:
        raise Http404
    return run.result


def origin_of(run: Run) -> Origin:
    is_out_of_date = run.out_of_date
    stations = filter(None, (run.station, run.reference))
    may_name = all(each.public or each.organisation_id == run.organisation_id for each in stations)
    return Origin(
        made=(run.finished_at or run.created_at).date(),
        # Where none were recorded and nothing has changed since, they are today's.
        inputs=run.inputs or (input_names(run) if may_name and not is_out_of_date else []),
        version=run.version,
        author=run.organisation.name,
        number=run.pk,
        scenario=run.name,
        is_out_of_date=is_out_of_date,
    )


def _title(run: Run) -> str:
    return run.station_name if run.site_id else result_of(run).station.name or ""


def report_of(*runs: Run) -> Report:
    """Return the report of one run, or the comparison of several."""
    if len(runs) == 1:
        return site_report(result_of(runs[0]), _title(runs[0]), origin_of(runs[0]))
    repeats = Counter(map(_title, runs))
    named = {
        f"{_title(run)} #{run.pk} {run.name}".strip()
        if repeats[_title(run)] > 1
        else _title(run): run
        for run in runs
    }
    results = {name: result_of(run) for name, run in named.items()}
    origins = {name: origin_of(run) for name, run in named.items()}
    return comparison_report(results, origins, timezone.now().date())


def _drawing_key(chart: str) -> str:
    return f"{LOOK}/{translation.get_language()}/{chart}"


def stored_svg(run: Run, chart: str) -> bytes | None:
    rows = Drawing.objects.filter(run=run, key=_drawing_key(chart))
    data = rows.values_list("data", flat=True).first()
    return None if data is None else zlib.decompress(data)


def _draw(runs: Sequence[Run], kind: str, chart: str) -> bytes:
    def svg(wanted: Chart) -> bytes:
        """A run's chart is drawn only once in each language."""
        if len(runs) > 1:
            return render.draw(wanted)
        if (data := stored_svg(runs[0], wanted.name)) is None:
            data = render.draw(wanted)
            row = Drawing(run=runs[0], key=_drawing_key(wanted.name), data=zlib.compress(data))
            with suppress(Error):  # on a full disk, reports can still be read
                Drawing.objects.bulk_create([row], ignore_conflicts=True)
        return data

    if kind == "brief":
        report = brief_report(result_of(runs[0]), _title(runs[0]), origin_of(runs[0]))
    else:
        report = report_of(*runs)
    if not chart:
        return render.document(report, kind, svg)
    if kind == "svg":
        return svg(render.chart_named(report, chart))
    return render.chart_file(report, chart, "svg" if kind == SVG_FILE else kind)


def execute_rendering(job: Rendering) -> None:
    runs = Run.objects.select_related("organisation").in_bulk(job.run_ids)
    try:
        with translation.override(job.language):
            job.data = _draw([runs[pk] for pk in job.run_ids], job.kind, job.chart)
    except InvalidValue as error:
        raise JobFailed(error.message) from None
    with job.finishing():
        job.save(update_fields=["data"])


def rendered(runs: Sequence[Run], kind: str, chart: str = "") -> bytes:
    """Return the file, or the chart of that name. If no worker draws it, it is drawn here."""
    if Worker.alive() and not connection.in_atomic_block:
        with suppress(Error):  # such as a full disk
            if (data := _by_worker(runs, kind, chart)) is not None:
                return data
    try:
        return _draw(runs, kind, chart)
    except InvalidValue:
        raise Http404 from None


def _by_worker(runs: Sequence[Run], kind: str, chart: str) -> bytes | None:
    Rendering.objects.filter(created_at__lt=timezone.now() - timedelta(hours=1)).delete()
    job = Rendering.objects.create(
        organisation_id=runs[0].organisation_id,
        run_ids=[run.pk for run in runs],
        kind=kind,
        chart=chart,
        language=translation.get_language(),
    )
    submit(job)
    row, deadline = Rendering.objects.filter(pk=job.pk), time.monotonic() + MAX_WAIT_S
    try:
        while job.pending and Worker.alive():
            time.sleep(POLL_S)
            job.refresh_from_db(fields=["status", "seen_at"])
            is_unsent = job.seen_at is None  # the broker is away
            if job.status == Status.QUEUED and (is_unsent or time.monotonic() > deadline):
                break
        data = row.filter(status=Status.SUCCEEDED).values_list("data", flat=True).first()
        return None if data is None else bytes(data)
    finally:
        row.delete()
