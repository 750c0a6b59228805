"""Form fields and error handling that the apps share."""

import re
from typing import Any

from django import forms
from django.forms import BaseForm
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from webcommon.translation import said
from windcalc.io.tables.numbers import number
from windcalc.io.tables.text import tidy


class NumberField(forms.FloatField):
    """Takes a decimal point or comma, and Arabic-Indic digits, in any language."""

    widget = forms.TextInput(attrs={"class": "number"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.12g}" if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and re.fullmatch(r"\s*[1-9]\d{0,2},\d00\s*", value):
            raise forms.ValidationError(
                _("Write this without the comma, which could be read in two ways.")
            )
        parsed = number(tidy(value)) if isinstance(value, str) else None
        return super().to_python(value if parsed is None else parsed)


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: an empty POST does too."""
    return request.POST if request.method == "POST" else None


def add_field_errors(form: BaseForm, field_errors: dict[str, str]) -> None:
    """Put each sentence beside its field, which is named for its key with __ for a dot."""
    for path, message in field_errors.items():
        parts = path.split(".")
        names = ("__".join(parts[:length]) for length in range(len(parts), 0, -1))
        name = next((name for name in names if name in form.fields), None)
        if name is None:  # a fault of two keys goes to the first that it mentions
            by_key = {field.rpartition("__")[2]: field for field in form.fields}
            name = next((by_key[k] for k in re.findall(r"\w+_\w+", message) if k in by_key), None)
        form.add_error(name, said(message) if name or not path else f"{path}: {said(message)}")
