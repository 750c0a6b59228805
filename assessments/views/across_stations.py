"""Pages that look across stations."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.permissions import get_permitted_or_404, has_permission, user_of
from assessments import downloads, queries
from assessments.models import Batch, Run
from assessments.rendering import report_of
from assessments.report.labels import class_name
from assessments.views.reports import report_page
from jobs.models import cancel
from jobs.views import progress_or_reload
from stations.filters import StationFilters
from stations.models import Station
from webcommon import places
from webcommon.pages import ids_in, page_of

MAX_UNPLACED_NAMED = 20


def league(request: HttpRequest) -> HttpResponse:
    context = {
        "page": page_of(request, queries.league(user_of(request), request.GET)),
        "filters": StationFilters(request.GET, Station.objects.none()).form,
        "by": request.GET.get("by")
        if request.GET.get("by") in queries.RANKINGS
        else "power_density",
    }
    return render(request, "assessments/league.html", context)


def station_map(request: HttpRequest) -> HttpResponse:
    unplaced = queries.unplaced_stations(user_of(request))
    context = {
        "unplaced": unplaced[:MAX_UNPLACED_NAMED],
        "unplaced_count": unplaced.count(),
        "classes": [class_name(number) for number in range(1, 8)],
        "tiles": settings.WINDSITE_TILE_URL,
        "credit": settings.WINDSITE_TILE_CREDIT,
    }
    response = render(request, "assessments/map.html", context)
    response["Referrer-Policy"] = "strict-origin"  # tile servers want to know who is asking
    return response


def map_points(request: HttpRequest) -> HttpResponse:
    return JsonResponse(queries.map_points(user_of(request)))


def map_names(request: HttpRequest) -> HttpResponse:
    names = {"countries": places.countries(), "towns": places.towns()}
    return JsonResponse(names, json_dumps_params={"ensure_ascii": False, "separators": (",", ":")})


def _compared(request: HttpRequest) -> list[Run]:
    try:
        return downloads.compared_runs(user_of(request), ids_in(request.GET.getlist("runs")))
    except ValidationError:
        raise Http404 from None


def compare(request: HttpRequest) -> HttpResponse:
    ids = ids_in(request.GET.getlist("runs"))
    try:
        report = report_of(*downloads.compared_runs(user_of(request), ids))
    except ValidationError as error:
        return render(request, "error.html", {"message": error.messages[0]}, status=400)
    context = {
        "report": report,
        "base": reverse("assessments:compare"),
        "query": f"?runs={','.join(map(str, ids))}",
    }
    return report_page(request, "assessments/comparison.html", context)


def comparison_file(request: HttpRequest, kind: str) -> Any:
    return downloads.comparison_file(_compared(request), kind)


def comparison_chart(request: HttpRequest, name: str, kind: str) -> HttpResponse:
    return downloads.chart(request, _compared(request), name, kind)


def batch(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    job = get_permitted_or_404(Batch, user, pk)
    if polled := progress_or_reload(request, job):
        return polled
    runs = Run.listed(user).filter(batch=job).order_by("status", "id")
    context = {
        "job": job,
        "page": page_of(request, runs),
        "can_change": has_permission(user, "change", job),
    }
    return render(request, "assessments/batch.html", context)


@require_POST
def cancel_batch(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_permitted_or_404(Batch, user_of(request), pk, "change")
    cancel(job.runs.all())
    return redirect(job)
