from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api_permissions import OwnedSerializer, ReadOnlyViewSet
from accounts.permissions import get_permitted_or_404
from stations import exports, queries
from stations.filters import FlagFilters, OfStationFilters, SeriesFilters
from stations.models import Flag, Month, Series, Station, Summary
from stations.services import editing
from webcommon.api.fields import FiniteFloatField, IdField, PydanticField
from webcommon.api.parsing_and_paging import Pagination
from windcalc.data.published_tables import WindSummary
from windcalc.quality import FLAG_NAMES


class SeriesSerializer(OwnedSerializer):
    height_m = FiniteFloatField(min_value=0.5, max_value=500, allow_null=True, required=False)

    class Meta:
        model = Series
        read_only_fields = (
            "id station quantity main height_assumed unit unit_in_file typical valid flagged "
            "mean max first last step_s"
        ).split()
        fields = [*read_only_fields, "name", "height_m", "sensor"]

    def store(self, instance: Any) -> None:
        editing.save_series(self.user, instance)


class ValueSerializer(serializers.Serializer[Any]):
    time = serializers.CharField(
        help_text="The start of the interval, in the station's standard time."
    )
    value = serializers.FloatField()
    flags = serializers.ListField(child=serializers.ChoiceField(list(FLAG_NAMES)))


class MonthSerializer(serializers.ModelSerializer[Month]):
    class Meta:
        model = Month
        fields = ["id", "year", "month", "used", "flagged", "coverage", "mean", "max"]


class ValuePagination(Pagination):
    page_size = 10_000
    max_page_size = 100_000


class SeriesSet(mixins.UpdateModelMixin, ReadOnlyViewSet):
    queryset = Series.objects.filter(valid__gt=0).select_related("station")
    serializer_class = SeriesSerializer
    filterset_class = SeriesFilters
    ordering_fields = ["id", "name", "height_m"]

    @extend_schema(
        parameters=[
            OpenApiParameter("start", description="An ISO date or time, included."),
            OpenApiParameter("end", description="An ISO date or time, included."),
            OpenApiParameter("format", enum=["json", "csv"]),
        ],
        responses={200: ValueSerializer(many=True), (200, "text/csv"): OpenApiTypes.STR},
        filters=False,
    )
    @action(["GET"], detail=True, pagination_class=ValuePagination)
    def values(self, request: Request, pk: str) -> Any:
        """The values in force, with their flags: JSON in pages, or all of them as CSV."""
        series, query = self.get_object(), request.query_params
        period = queries.period_of(series, query.get("start"), query.get("end"))
        rows = exports.ValueRows(series, exports.values_between(series, *period))
        if query.get("format") == "csv" or "text/csv" in request.headers.get("Accept", ""):
            return exports.values_file(series, rows)
        return self.get_paginated_response(self.paginate_queryset(rows))  # type: ignore[arg-type]

    @extend_schema(responses=MonthSerializer(many=True), filters=False)
    @action(["GET"], detail=True)
    def months(self, request: Request, pk: str) -> Response:
        """Counts, coverage and means by month."""
        page = self.paginate_queryset(self.get_object().months.all())
        return self.get_paginated_response(MonthSerializer(page, many=True).data)


class FlagSerializer(serializers.ModelSerializer[Flag]):
    series = IdField(source="series_id")
    start = serializers.CharField(max_length=40, help_text="An ISO date or time, included.")
    end = serializers.CharField(max_length=40, help_text="An ISO date or time, included.")

    class Meta:
        model = Flag
        fields = ["id", "series", "kind", "start", "end", "reason", "undone", "created_at"]
        read_only_fields = ["undone", "created_at"]


class Flags(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    """Analysts' flags. Deleting one undoes it; it stays in the list."""

    queryset = Flag.objects.select_related("series__station")
    serializer_class = FlagSerializer
    filterset_class = FlagFilters

    def perform_create(self, serializer: Any) -> None:
        given = {"kind": Flag.Kind.FLAG, **serializer.validated_data}
        series = get_permitted_or_404(Series, self.user, given.pop("series_id"), "change")
        (serializer.instance,) = editing.add_flags(self.user, [series], **given)

    def perform_destroy(self, instance: Flag) -> None:
        editing.undo_flag(self.user, instance)


class SummarySerializer(serializers.ModelSerializer[Summary]):
    station = IdField(source="station_id")
    table = PydanticField(WindSummary, source="content")

    class Meta:
        model = Summary
        fields = ["id", "station", "table", "source", "created_at"]
        read_only_fields = ["created_at"]


class Summaries(mixins.CreateModelMixin, ReadOnlyViewSet):
    """Published tables, for sites with no time series."""

    queryset = Summary.objects.filter(undone=False)
    serializer_class = SummarySerializer
    filterset_class = OfStationFilters

    def perform_create(self, serializer: Any) -> None:
        given = serializer.validated_data
        station = get_permitted_or_404(Station, self.user, given["station_id"], "change")
        table = WindSummary.model_validate(given["content"])
        serializer.instance = editing.add_summary(
            self.user, station, table, given.get("source", "")
        )
