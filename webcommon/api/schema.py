"""What the OpenAPI schema needs to know of our own fields and errors."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.extensions import (
    OpenApiSerializerFieldExtension,
)
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter
from rest_framework import serializers


class ErrorDetailSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    values = serializers.DictField()
    field = serializers.CharField(allow_null=True)


class ErrorSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        by_path = serializers.DictField(child=serializers.ListField(child=serializers.CharField()))
        return {
            "code": serializers.CharField(),
            "detail": serializers.CharField(),
            "fields": by_path,
            "errors": ErrorDetailSerializer(many=True),
        }


class AutoSchema(openapi.AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> Any:
        bodies = super()._get_response_bodies(direction)
        reference = self.resolve_serializer(ErrorSerializer, direction).ref
        error = {"content": {"application/json": {"schema": reference}}, "description": "Refused."}
        return {**bodies, "4XX": error}


class PydanticSchema(OpenApiSerializerFieldExtension):
    target_class = "webcommon.api.fields.PydanticField"

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        # Within a list, the type itself becomes a named component too.
        adapter: TypeAdapter[Any] = TypeAdapter(list[self.target.shape])  # type: ignore[name-defined]
        schema = adapter.json_schema(ref_template="#/components/schemas/{model}")
        for name, part in schema.get("$defs", {}).items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, part, name)
            auto_schema.registry.register_on_missing(component)
        return dict(schema["items"])
