"""Search and filters, for the list page and the API alike."""

from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django_filters import BooleanFilter, CharFilter, ChoiceFilter, FilterSet, NumberFilter

from accounts.api_permissions import OrganisationFilters
from jobs.models import Status
from stations.models import Station
from stations.models.series import QUANTITY_CHOICES
from webcommon.api.fields import IdFilter

ORDERS = ["id", "name", "code", "region", "elevation_m", "latitude", "longitude", "created_at"]


class StationFilters(OrganisationFilters):
    search = CharFilter(method="find", label=_("Search"))
    code = CharFilter()
    region = CharFilter(lookup_expr="iexact", label=_("Region"))
    setting = ChoiceFilter(
        choices=Station.Setting.choices, label=_("Setting"), empty_label=_("Any")
    )
    public = BooleanFilter()
    archived = BooleanFilter(method="unchanged", label="List the archived ones (admins)")
    south, north = NumberFilter("latitude", "gte"), NumberFilter("latitude", "lte")
    west, east = NumberFilter("longitude", "gte"), NumberFilter("longitude", "lte")

    def find(self, stations: Any, name: str, text: str) -> Any:
        return stations.filter(
            Q(name__icontains=text) | Q(code__icontains=text) | Q(region__icontains=text)
        )

    def unchanged(self, stations: Any, name: str, value: bool) -> Any:
        """`visible_stations` has seen to it."""
        return stations


class OfStationFilters(FilterSet):
    station = IdFilter("station_id")


class SeriesFilters(OfStationFilters):
    quantity = ChoiceFilter(choices=QUANTITY_CHOICES)
    main = BooleanFilter()


class FlagFilters(OfStationFilters):
    series = IdFilter("series_id")


class JobFilters(OfStationFilters):
    status = ChoiceFilter(choices=Status.choices)
