"""Form fields for the numbers of options."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from webcommon.errors import (
    invalid,
)
from webcommon.forms import NumberField


class PercentField(NumberField):
    """Typed in per cent, held as a share."""

    def clean(self, value: Any) -> float | None:
        percent = super().clean(
            value.strip().removesuffix("%") if isinstance(value, str) else value
        )
        return None if percent is None else round(percent / 100, 12)


class NumbersField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return " ".join(f"{each:g}" for each in value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[float] | None:
        text = super().clean(value).replace(";", " ").replace(", ", " ")
        if text.count(",") > 1 and " " not in text:
            text = text.replace(",", " ")
        if any(len(part.partition(",")[2]) > 1 for part in text.split()):
            raise invalid("numbers_not_separated", _("Put a space between the numbers."))
        return [NumberField().clean(part) for part in text.split()[:100]] or None
