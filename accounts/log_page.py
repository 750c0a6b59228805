"""The log of changes as a page: filtered, and in the portal's own words."""

from typing import Any

from django import forms
from django.apps import apps
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts.models import KIND_NAMES, Event
from accounts.permissions import user_of
from webcommon.pages import page_of

# For the fields whose model gives them no name to show.
FIELD_NAMES = {
    "archived_at": _("Archived"),
    "atlas_id": _("Wind atlas"),
    "farm": _("Farm"),
    "name": _("Name"),
    "password": _("Password"),
    "pinned": _("Official"),
    "roughness_m": _("The land around the site"),
    "spec": _("Turbine"),
    "station_id": _("Station"),
    "station_roughness_m": _("The land around the station"),
    "terrain": _("Elevation map"),
    "undone": _("Undone"),
}


class LogFilters(forms.Form):
    search = forms.CharField(label=_("Search"), required=False)
    kind = forms.ChoiceField(
        label=_("What"), choices=[("", _("Any")), *KIND_NAMES.items()], required=False
    )
    who = forms.CharField(label=_("Who"), required=False)
    station = forms.IntegerField(
        required=False, min_value=1, max_value=2**62, widget=forms.HiddenInput
    )


def _field_name(kind: str, name: str) -> str:
    models = (model for model in apps.get_models() if model._meta.model_name == kind)
    fields = {field.attname: field for model in models for field in model._meta.concrete_fields}
    own = fields[name].verbose_name if name in fields else name.replace("_", " ")
    return str(capfirst(FIELD_NAMES.get(name, own)))


def _value(value: Any) -> Any:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    return "–" if value in (None, "", [], {}) else value


def _changes(event: Event) -> list[tuple[Any, ...]]:
    return [
        (_field_name(event.kind, name), *map(_value, ends))
        for name, ends in sorted(event.changes.items())
    ]


def log(request: HttpRequest) -> HttpResponse:
    user, filters = user_of(request), LogFilters(request.GET)
    # This app lies below that of stations, so it finds their model by name.
    stations = apps.get_model("stations", "Station").objects.filter(organisation__in=user.roles)
    filters.full_clean()
    wanted = filters.cleaned_data  # without any filter that is wrong
    events = Event.objects.restrict(user).select_related("created_by")
    lookups = {"kind": "kind", "who": "created_by__username__icontains", "station": "station_id"}
    events = events.filter(**{lookups[name]: wanted[name] for name in lookups if wanted.get(name)})
    if text := wanted.get("search"):
        named = stations.filter(name__icontains=text).values("pk")
        events = events.filter(Q(label__icontains=text) | Q(station_id__in=named))
    page = page_of(request, events)
    by_id = stations.in_bulk({event.station_id for event in page} - {None})
    rows = [(event, by_id.get(event.station_id), _changes(event)) for event in page]
    return render(request, "accounts/log.html", {"page": page, "rows": rows, "filters": filters})
