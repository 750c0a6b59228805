import json
from typing import Any

from django.core.files.base import ContentFile
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api_permissions import OrganisationField, OwnedSerializer, ReadOnlyViewSet
from accounts.permissions import acting_organisation
from stations import exports, queries
from stations.api.imports import ImportSerializer
from stations.filters import ORDERS, StationFilters
from stations.models import Import, Station
from stations.queries import visible_stations
from stations.services import bulk, editing, imports, reanalysis, uploads
from webcommon.api.fields import PydanticField, StrictSerializer
from windcalc.data.published_tables import Seasons
from windcalc.io import logger_payload
from windcalc.io.fetch.reanalysis import SERVICES
from windcalc.io.options import ReaderOptions


class FetchSerializer(StrictSerializer):
    source: Any = serializers.ChoiceField(
        list(SERVICES), help_text="Open-Meteo is free for non-commercial use only."
    )
    start = serializers.IntegerField(help_text="The first year.")
    end = serializers.IntegerField(help_text="The last year.")


class StationSerializer(OwnedSerializer):
    seasons = PydanticField(Seasons, required=False)

    class Meta:
        model = Station
        fields = (
            "id organisation name code latitude longitude elevation_m region setting timezone "
            "seasons notes public simulated created_at archived_at"
        ).split()
        read_only_fields = ["created_at"]

    def store(self, instance: Any) -> None:
        editing.save_station(self.user, instance)


class StationTableSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A table with a row for each station.")
    organisation = OrganisationField(required=False)


class Stations(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet
):
    """Deleting a station archives it."""

    queryset = Station.objects.select_related("organisation")
    serializer_class = StationSerializer
    filterset_class = StationFilters
    ordering_fields = ORDERS

    def get_queryset(self) -> Any:
        if (
            not self.detail
            and self.request
            and self.request.query_params.get("archived", "").lower() in ("true", "1")
        ):
            return visible_stations(self.user, archived=True)
        return super().get_queryset()

    def perform_destroy(self, instance: Station) -> None:
        editing.set_archived(self.user, instance, True)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def restore(self, request: Request, pk: str) -> Response:
        """Bring an archived station back. For admins."""
        station = queries.restorable(self.user, int(pk))
        editing.set_archived(self.user, station, False)
        return Response(self.get_serializer(station).data)

    @extend_schema(
        request={"multipart/form-data": StationTableSerializer},
        responses={201: StationSerializer(many=True)},
    )
    @action(["POST"], detail=False, pagination_class=None, filter_backends=[])
    def bulk(self, request: Request) -> Response:
        """Create a station for each row of a table, or none if any row is at fault."""
        given = self.validated(StationTableSerializer)
        organisation = acting_organisation(self.user, given.get("organisation"))
        made = bulk.create_stations(self.user, organisation, given["file"].read(bulk.MAX_BYTES + 1))
        return Response(self.get_serializer(made, many=True).data, status=201)

    @extend_schema(
        parameters=[OpenApiParameter("kind", str, "path", enum=["csv", "geojson"])],
        responses={
            (200, "text/csv"): OpenApiTypes.STR,
            (200, "application/geo+json"): OpenApiTypes.OBJECT,
        },
        filters=True,
    )
    def export(self, request: Request, kind: str) -> Any:
        """The stations that the filters leave, as CSV or GeoJSON."""
        return exports.stations_file(self.filter_queryset(self.get_queryset()), kind)

    @extend_schema(
        request={"application/json": logger_payload.LoggerReadings},
        responses={202: ImportSerializer},
    )
    @action(["POST"], detail=True)
    def readings(self, request: Request, pk: str) -> Response:
        """Append readings. They become an import, to be followed and undone like any other."""
        station = self.get_object()
        posted = PydanticField(logger_payload.LoggerReadings).to_internal_value(request.data)
        file = ContentFile(json.dumps(posted).encode(), "readings.json")
        kept = [uploads.save_upload(file, station.organisation, self.user)]
        job = imports.start(
            Import,
            self.user,
            station.organisation,
            station,
            kept,
            ReaderOptions(),
            format=logger_payload.FORMAT,
        )
        return Response(ImportSerializer(job).data, status=202)

    @extend_schema(request=FetchSerializer, responses={202: ImportSerializer})
    @action(["POST"], detail=True)
    def fetch(self, request: Request, pk: str) -> Response:
        """Import hourly reanalysis. A station with other data gets it as a station beside it."""
        station = self.get_object()
        wanted = reanalysis.request_for(station, **self.validated(FetchSerializer))
        job = reanalysis.start(self.user, station, wanted)
        return Response(ImportSerializer(job).data, status=202)
