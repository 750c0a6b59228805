"""Uploading, previewing and importing."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.forms import offer_organisations
from accounts.models import Organisation
from accounts.permissions import (
    acting_organisation,
    analyst_of,
    get_permitted_or_404,
    has_permission,
    user_of,
)
from jobs.models import PENDING, Status
from jobs.views import progress_or_reload
from stations import charts
from stations.forms.imports import AnswerForm, ReaderForm, UploadForm
from stations.models import Import, Preview, Station, Upload
from stations.questions import question_of
from stations.services import every_station, imports, uploads
from webcommon.forms import cleaned, posted
from webcommon.pages import first_number, image, page_of
from windcalc.io.options import ReaderOptions


def _begin(
    request: HttpRequest,
    owner: Organisation,
    station: Station | None,
    files: Sequence[Upload],
    options: ReaderOptions,
) -> HttpResponse:
    user = user_of(request)
    if "preview" in request.POST:
        return redirect(imports.start(Preview, user, owner, station, files, options))
    return redirect(imports.start(Import, user, owner, station, files, options, then_assess=True))


def _import_all(
    request: HttpRequest, job: Import | Preview, options: ReaderOptions, stations: Sequence[str]
) -> HttpResponse:
    first = every_station.start(user_of(request), job, options, stations)
    return redirect("stations:every-station", first.pk)


def upload(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user = analyst_of(request) if pk is None else user_of(request)
    station = None if pk is None else get_permitted_or_404(Station, user, pk, "change")
    form = UploadForm(posted(request), request.FILES or None, new_station=station is None)
    if station is None:
        offer_organisations(form, user)
    if not form.is_valid():
        return render(request, "stations/upload.html", {"upload": form, "station": station})
    owner = (
        station.organisation
        if station
        else acting_organisation(user, form.cleaned_data.get("organisation"))
    )
    kept = [uploads.save_upload(file, owner, user) for file in form.cleaned_data["file"]]
    return _begin(request, owner, station, kept, form.options)


def _corrections(request: HttpRequest, job: Import | Preview, result: Any = None) -> ReaderForm:
    return ReaderForm(
        posted(request),
        initial=result["options"] if result else job.options,
        new_station=job.station is None,
        series=result["stations"][0]["series"] if result else (),
    )


def preview(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    job = get_permitted_or_404(Preview, user, pk, "change" if request.method == "POST" else "view")
    if polled := progress_or_reload(request, job):
        return polled
    form, files = _corrections(request, job, job.result), list(job.uploads.all())
    if form.is_valid() and "all" in request.POST and job.result and job.station is None:
        stations = [each["id"] or each["name"] for each in job.result["stations"]]
        return _import_all(request, job, form.options, stations)
    if form.is_valid():
        return _begin(request, job.organisation, job.station, files, form.options)
    context = {
        "job": job,
        "station": job.station,
        "form": form,
        "question": question_of(job),
        "can_change": has_permission(user, "change", job),
    }
    return render(request, "stations/preview.html", context)


def preview_chart(request: HttpRequest, pk: int) -> HttpResponse:
    shape = (get_permitted_or_404(Preview, user_of(request), pk).result or {}).get("outline")
    if not shape:
        raise Http404
    return image(charts.series_chart(shape), "svg")


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    job = get_permitted_or_404(Import, user, pk, "change" if request.method == "POST" else "view")
    if polled := progress_or_reload(request, job, reverse("assessments:after-import", args=[pk])):
        return polled
    form = _corrections(request, job)
    if form.is_valid():
        return _begin(request, job.organisation, job.station, list(job.uploads.all()), form.options)
    context = {
        "job": job,
        "station": job.station,
        "form": form,
        "question": question_of(job),
        "can_change": has_permission(user, "change", job),
    }
    return render(request, "stations/import.html", context)


@require_POST
def answer(request: HttpRequest, pk: int, kind: type[Import | Preview] = Import) -> HttpResponse:
    """Read a job's files again, with the answer to its question."""
    user = user_of(request)
    job: Any = get_permitted_or_404(kind, user, pk, "change")
    form = AnswerForm(request.POST, initial=job.options, new_station=True)
    try:
        cleaned(form)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(job)
    if "all" in request.POST and job.asks == "station" and job.choices:
        return _import_all(request, job, form.options, [value for value, _label in job.choices])
    more: dict[str, Any] = {"then_assess": True} if kind is Import else {}
    if kind is Import and job.status == Status.SUCCEEDED:
        more["first_reading_id"] = job.first_reading_id or job.pk
        more["then_repeat"] = first_number(request, "run")
    files = list(job.uploads.all())
    return redirect(
        imports.start(kind, user, job.organisation, job.station, files, form.options, **more)
    )


def all_of_file(request: HttpRequest, pk: int) -> HttpResponse:
    """Follow the imports that "Import every station" started."""
    first = get_permitted_or_404(Import, user_of(request), pk)
    jobs = Import.objects.restrict(user_of(request)).filter(first_in_bulk=first)
    waiting = jobs.filter(status__in=PENDING).count()
    progress = 1 - waiting / max(jobs.count(), 1)
    whole = SimpleNamespace(pending=bool(waiting), progress=progress, created_at=first.created_at)
    if polled := progress_or_reload(request, whole):
        return polled
    page = page_of(request, jobs.select_related("station").order_by("pk"))
    return render(
        request, "stations/every_station.html", {"job": whole, "first": first, "page": page}
    )


@require_POST
def act(request: HttpRequest, pk: int, deed: str) -> HttpResponse:
    job = get_permitted_or_404(Import, user_of(request), int(pk), "change")
    if deed == "cancel":
        job.cancel()
    else:
        imports.set_undone(user_of(request), job, deed == "undo")
    return redirect(job)


def file(request: HttpRequest, pk: int, file: int) -> Any:
    found = get_permitted_or_404(Import, user_of(request), pk).uploads.filter(pk=file).first()
    if found is None:
        raise Http404
    return uploads.download(found)
