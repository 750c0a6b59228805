"""Serializer fields and filters that the apps share."""

import json
import math
from contextlib import suppress
from typing import Any

import pydantic
from django import forms
from django.core.validators import MaxValueValidator
from django_filters import NumberFilter
from rest_framework import serializers

from webcommon.errors import validation_error, validation_errors
from windcalc.messages import message
from windcalc.validation import field_errors


class IdFilter(NumberFilter):
    field_class = forms.IntegerField

    def get_max_validator(self) -> MaxValueValidator:
        return MaxValueValidator(2**62)


class PydanticField(serializers.Field[Any, Any, Any, Any]):
    """JSON that a pydantic type describes. What was sent is kept as it was, once it passes."""

    def __init__(self, shape: Any, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.shape = shape

    def to_internal_value(self, data: Any) -> Any:
        adapter: pydantic.TypeAdapter[Any] = pydantic.TypeAdapter(self.shape)
        try:
            try:
                adapter.validate_python(data, strict=True)
            except pydantic.ValidationError:
                if not isinstance(data, str):
                    raise
                # A multipart form has only text, so there a number or an object comes as JSON.
                with suppress(ValueError, RecursionError):
                    data = json.loads(data)
                adapter.validate_python(data, strict=True)
        except pydantic.ValidationError as error:
            raise validation_errors(field_errors(error)) from None
        return data

    def to_representation(self, value: Any) -> Any:
        return value


class FiniteFloatField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        value = super().to_internal_value(data)
        if not math.isfinite(value):
            self.fail("invalid")
        return value


class IdField(serializers.IntegerField):
    """Names an object that the view then looks up, so that an unseen one is 404 like any other."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"min_value": 1, "max_value": 2**53, **kwargs})


class StrictSerializer(serializers.Serializer[Any]):
    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """A misspelt or misplaced option is refused: passing it over could give a wrong number."""
        if unknown := sorted(set(self.initial_data) - set(self.fields) - {"csrfmiddlewaretoken"}):
            raise validation_error(message("extra_forbidden"), unknown[0])
        return attrs
