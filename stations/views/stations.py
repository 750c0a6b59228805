"""The station database's pages."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.forms import offer_organisations
from accounts.permissions import (
    acting_organisation,
    analyst_of,
    get_permitted_or_404,
    has_permission,
    user_of,
)
from stations import exports, queries
from stations.filters import ORDERS, StationFilters
from stations.forms.imports import UploadForm
from stations.forms.stations import StationForm, StationTableForm
from stations.models import Import, Station
from stations.queries import visible_stations
from stations.services import bulk, editing
from stations.views.series import calendar
from webcommon.api.parsing_and_paging import ordered
from webcommon.forms import posted
from webcommon.pages import page_of


def _filters(request: HttpRequest) -> StationFilters:
    stations = visible_stations(user_of(request), request.GET.get("archived") == "true")
    return StationFilters(request.GET, stations)


def station_list(request: HttpRequest) -> HttpResponse:
    filters, order = _filters(request), request.GET.get("ordering", "name")
    order = order if order.removeprefix("-") in ORDERS else "name"
    context = {
        "filters": filters.form,
        "page": page_of(request, ordered(filters.qs, [order])),
        "order": order,
        "archived": request.GET.get("archived") == "true",
        "is_admin": bool(user_of(request).organisation_ids("manage")),
    }
    return render(request, "stations/list.html", context)


def export(request: HttpRequest, kind: str) -> Any:
    return exports.stations_file(_filters(request).qs, kind)


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    station = get_permitted_or_404(Station.objects.select_related("organisation"), user, pk)
    series = list(station.series_set.filter(valid__gt=0))
    main = next((each for each in series if each.main), None)
    imports = Import.objects.restrict(user).filter(station=station)
    means = queries.unflagged_means(station)
    context = {
        "station": station,
        "can_change": has_permission(user, "change", station),
        "is_member": station.organisation_id in user.roles,
        "series": [(each, means.get(each.pk)) for each in series],
        "main": main,
        "calendar": calendar(main) if main else None,
        "summary": station.summary_set.filter(undone=False).first(),
        "page": page_of(request, imports.prefetch_related("uploads")),
        "upload": UploadForm(new_station=False),
    }
    return render(request, "stations/detail.html", context)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user = analyst_of(request) if pk is None else user_of(request)
    station = None if pk is None else get_permitted_or_404(Station, user, pk, "change")
    form = StationForm(posted(request), instance=station)
    if station is None:
        offer_organisations(form, user)
    if form.is_valid():
        if station is None:
            form.instance.organisation = acting_organisation(
                user, form.cleaned_data.get("organisation")
            )
        editing.save_station(user, form.instance)
        return redirect(form.instance)
    context = {
        "form": form,
        "title": _("Edit the station") if station else _("New station"),
        "lead": ""
        if station
        else _(
            "Only the name is needed. A file that gives the position and elevation fills them in."
        ),
        "button": _("Save") if station else _("Create station"),
    }
    return render(request, "form.html", context)


def from_table(request: HttpRequest) -> HttpResponse:
    user = analyst_of(request)
    form = StationTableForm(posted(request), request.FILES or None)
    offer_organisations(form, user)
    if form.is_valid():
        organisation = acting_organisation(user, form.cleaned_data.get("organisation"))
        try:
            made = bulk.create_stations(
                user, organisation, form.cleaned_data["file"].read(bulk.MAX_BYTES + 1)
            )
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("Stations created: {count}.").format(count=len(made)))
            return redirect("stations:list")
    context = {"form": form, "title": _("Stations from a table"), "button": _("Create stations")}
    return render(request, "form.html", context)


@require_POST
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    editing.set_archived(
        user_of(request), get_permitted_or_404(Station, user_of(request), pk, "change"), True
    )
    messages.success(request, _("The station is archived. An admin can restore it."))
    return redirect("stations:list")


@require_POST
def restore(request: HttpRequest, pk: int) -> HttpResponse:
    station = queries.restorable(user_of(request), pk)
    editing.set_archived(user_of(request), station, False)
    return redirect(station)
