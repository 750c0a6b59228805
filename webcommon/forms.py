"""Form fields and error handling that the apps share."""

import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.forms import BaseForm
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from webcommon.errors import (
    invalid,
    validation_error,
)
from windcalc.io.tables.numbers import number
from windcalc.io.tables.text import tidy
from windcalc.messages import Message


class NumberField(forms.FloatField):
    """Takes a decimal point or comma, and Arabic-Indic digits, in any language."""

    widget = forms.TextInput(attrs={"class": "number"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.12g}" if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and re.fullmatch(r"\s*[1-9]\d{0,2},\d00\s*", value):
            raise invalid(
                "comma_ambiguous",
                _("Write this without the comma, which could be read in two ways."),
            )
        parsed = number(tidy(value)) if isinstance(value, str) else None
        return super().to_python(value if parsed is None else parsed)


LATITUDE_SIDES, LONGITUDE_SIDES = ("N", "S"), ("E", "WO")  # O is the French for west
# Degrees, and then any minutes and seconds. Only the last of them may have decimals.
_PART = r"(\d+(?:[.,]\d+(?!.*\d))?)"
_ANGLE = re.compile(rf"([-+]?){_PART}(?:[°:\s]+{_PART}(?:['′’:\s]+{_PART})?)?[°'′’\"″”\s]*")


class AngleField(NumberField):
    """Takes 11.5, 11°30' or 11 30 0 N. `sides` are the letters for plus and for minus."""

    def __init__(self, sides: tuple[str, str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.sides = sides

    def to_python(self, value: Any) -> Any:
        text = tidy(str(value or "")).strip().upper()[:40]
        bare = text.strip("".join(self.sides) + " ")
        if not (match := _ANGLE.fullmatch(bare)):
            return super().to_python(value)
        degrees, minutes, seconds = (
            float((n or "0").replace(",", ".")) for n in match.groups()[1:]
        )
        if max(minutes, seconds) >= 60:
            raise invalid("minutes_too_many", _("Minutes and seconds must be below 60."))
        is_negative = match[1] == "-" or any(letter in text for letter in self.sides[1])
        return round((degrees + minutes / 60 + seconds / 3600) * (-1 if is_negative else 1), 7)


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: an empty POST does too."""
    return request.POST if request.method == "POST" else None


def cleaned(form: BaseForm) -> dict[str, Any]:
    """Return the values that were posted, or raise the errors of a form that no page shows."""
    if not form.is_valid():
        raise forms.ValidationError(list(form.errors.as_data().values()))
    return {name: value for name, value in form.cleaned_data.items() if name in form.data}


def add_field_errors(form: BaseForm, messages: Iterable[Message]) -> None:
    """Put each message beside its field, which is named for the message's with __ for a dot."""
    for message in messages:
        parts = (message.field or "").split(".")
        names = ("__".join(parts[:length]) for length in range(len(parts), 0, -1))
        name = next((name for name in names if name in form.fields), None)
        form.add_error(name, validation_error(message if name else message.at(message.field)))
