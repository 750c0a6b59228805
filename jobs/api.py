"""What the API shows of any job."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api_permissions import ReadOnlyViewSet
from jobs.models import Job

JOB_FIELDS = [
    *("id", "organisation", "status", "progress", "created_at", "finished_at"),
    *("error", "error_code", "error_values", "error_field"),
]


class JobSerializer(serializers.ModelSerializer[Any]):
    organisation = serializers.CharField(source="organisation.slug", read_only=True)
    error = serializers.SerializerMethodField()
    error_code = serializers.CharField(
        source="error_message.cause.code", read_only=True, allow_null=True
    )
    error_values = serializers.DictField(
        source="error_message.cause.values", read_only=True, allow_null=True
    )
    error_field = serializers.CharField(
        source="error_message.cause.field", read_only=True, allow_null=True
    )

    def get_error(self, job: Job) -> str | None:
        return job.error or None


class JobViewSet(ReadOnlyViewSet):
    ordering_fields = ["id", "created_at", "finished_at"]

    def shown(self, job: Job, status: int = 200) -> Response:
        return Response(self.get_serializer(job).data, status=status)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop the job if it has not finished. Nothing of it is stored."""
        job = self.get_object()
        job.cancel()
        return self.shown(job)
