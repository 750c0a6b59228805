from typing import Any, NotRequired, get_args

import pydantic
from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from typing_extensions import TypedDict

from accounts.api_permissions import OrganisationField
from accounts.permissions import acting_organisation, get_permitted_or_404
from jobs.api import JOB_FIELDS, JobSerializer, JobViewSet
from stations.filters import JobFilters
from stations.models import Import, Preview, Station, Upload
from stations.services import imports, uploads
from webcommon.api.fields import FiniteFloatField, IdField, PydanticField, StrictSerializer
from webcommon.errors import invalid, validation_errors
from windcalc.io.options import ColumnChoice, ReaderOptions, SpeedUnit
from windcalc.messages import Value
from windcalc.notices import Notice
from windcalc.validation import field_errors


class SkippedLine(TypedDict):
    line: int
    reason: str
    reason_code: NotRequired[str]
    reason_values: NotRequired[dict[str, Value]]
    file: NotRequired[str]


class Conflict(TypedDict):
    series: str
    time: str
    before: float
    after: float


class UploadSerializer(serializers.ModelSerializer[Upload]):
    class Meta:
        model = Upload
        fields = ["id", "name", "size", "checksum"]


class PreviewSerializer(JobSerializer):
    files = UploadSerializer(source="uploads", many=True, read_only=True)
    options = PydanticField(ReaderOptions, read_only=True)
    result = PydanticField(
        dict[str, Any] | None, read_only=True, help_text="As `windsite inspect --json`."
    )

    class Meta:
        model: Any = Preview
        fields = [*JOB_FIELDS, "station", "files", "options", "asks", "result"]


class ImportSerializer(PreviewSerializer):
    warnings = PydanticField(list[Notice], read_only=True)
    skipped = PydanticField(list[SkippedLine], read_only=True)
    conflicts = PydanticField(list[Conflict], read_only=True)

    class Meta:
        model = Import
        fields = [
            *PreviewSerializer.Meta.fields[:-1],
            *"format undone duplicate_of values_added values_repeated values_conflicting".split(),
            *"conflicts rows_skipped skipped warnings".split(),
        ]


class FilesSerializer(StrictSerializer):
    station = IdField(
        required=False, help_text="Without it, the file's own station is found or created."
    )
    organisation = OrganisationField(required=False)
    file = serializers.ListField(child=serializers.FileField(allow_empty_file=True), min_length=1)
    assess = serializers.BooleanField(default=False, help_text="Start an assessment afterwards.")
    height = FiniteFloatField(required=False)
    unit = serializers.ChoiceField([*get_args(SpeedUnit), "tenths"], required=False)
    day_first = serializers.BooleanField(default=False)
    month_first = serializers.BooleanField(default=False)
    calendar = serializers.ChoiceField(["gregorian", "ethiopian"], required=False)
    month = serializers.CharField(required=False, help_text="Of undated reports: 2024-01.")
    timezone = serializers.CharField(required=False)
    speed = serializers.CharField(required=False)
    direction = serializers.CharField(required=False)
    station_id = serializers.CharField(
        required=False, help_text="One of several stations in the file."
    )
    sheet = serializers.CharField(required=False)
    name = serializers.CharField(required=False)
    latitude = FiniteFloatField(required=False)
    longitude = FiniteFloatField(required=False)
    elevation = FiniteFloatField(required=False)
    columns = PydanticField(dict[str, ColumnChoice], required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs = super().validate(attrs)
        orders = [order for order in ("day_first", "month_first") if attrs[order]]
        if len(orders) > 1:
            raise invalid("two_date_orders", _("Choose one order of day and month."), "month_first")
        given = {key: value for key, value in attrs.items() if key in ReaderOptions.model_fields}
        given |= {"station": attrs.get("station_id"), "date_order": next(iter(orders), None)}
        try:
            return attrs | {"options": ReaderOptions.model_validate(given)}
        except pydantic.ValidationError as error:
            raise validation_errors(field_errors(error)) from None


class FileJobs(JobViewSet):
    filterset_class = JobFilters

    def begin(self, kind: Any, **fields_by_key: str) -> Response:
        given = self.validated(FilesSerializer)
        station = (
            get_permitted_or_404(Station, self.user, given["station"], "change")
            if "station" in given
            else None
        )
        owner = (
            station.organisation
            if station
            else acting_organisation(self.user, given.get("organisation"))
        )
        kept = [uploads.save_upload(file, owner, self.user) for file in given["file"]]
        fields = {name: given[key] for name, key in fields_by_key.items()}
        return self.shown(
            imports.start(kind, self.user, owner, station, kept, given["options"], **fields), 202
        )


class Previews(FileJobs):
    """What an import would make of some files."""

    queryset = Preview.objects.select_related("organisation").prefetch_related("uploads")
    serializer_class = PreviewSerializer

    @extend_schema(
        request={"multipart/form-data": FilesSerializer}, responses={202: PreviewSerializer}
    )
    def create(self, request: Request) -> Response:
        return self.begin(Preview)


class Imports(FileJobs):
    queryset = Import.objects.select_related("organisation").prefetch_related("uploads")
    serializer_class = ImportSerializer

    @extend_schema(
        request={"multipart/form-data": FilesSerializer}, responses={202: ImportSerializer}
    )
    def create(self, request: Request) -> Response:
        """Import one or more files of one station: all of them, or nothing."""
        return self.begin(Import, then_assess="assess")

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def undo(self, request: Request, pk: str) -> Response:
        """Take the import's values out of force. Those that it superseded come back."""
        imports.set_undone(self.user, job := self.get_object(), True)
        return self.shown(job)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def restore(self, request: Request, pk: str) -> Response:
        """Put an undone import back in force."""
        imports.set_undone(self.user, job := self.get_object(), False)
        return self.shown(job)

    @extend_schema(
        parameters=[OpenApiParameter("file", int, "path")],
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    @action(["GET"], detail=True, url_path=r"files/(?P<file>\d{1,18})")
    def file(self, request: Request, pk: str, file: str) -> Any:
        """A file exactly as it was sent."""
        upload = self.get_object().uploads.filter(pk=file).first()
        if upload is None:
            raise Http404
        return uploads.download(upload)
