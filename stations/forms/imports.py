"""The forms that upload files, overrule the reader, and answer its questions."""

from typing import Any

import pydantic
from django import forms
from django.core.files.base import ContentFile
from django.utils.translation import gettext_lazy as _

from stations.models.series import QUANTITY_CHOICES
from webcommon.errors import invalid
from webcommon.forms import (
    LATITUDE_SIDES,
    LONGITUDE_SIDES,
    AngleField,
    NumberField,
    add_field_errors,
)
from windcalc.io.options import ReaderOptions
from windcalc.validation import field_errors

UNITS = [("m/s", "m/s"), ("km/h", "km/h"), ("kn", _("knots")), ("mph", "mph")]
PASTED_NAME = "pasted-table.txt"


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [forms.FileField.clean(self, each, initial) for each in data or [None]]


class ReaderForm(forms.Form):
    """Overrules the reader. `series` are those of a preview, each of which can be corrected."""

    unit = forms.ChoiceField(
        label=_("Unit of the wind speeds"),
        choices=[
            ("", _("As the file says")),
            *UNITS,
            ("0.1 m/s", _("tenths of m/s")),
            ("0.1 kn", _("tenths of knots")),
        ],
        required=False,
    )
    height = NumberField(label=_("Anemometer height (m)"), required=False)
    date_order = forms.ChoiceField(
        label=_("01/02/2024 means"),
        choices=[
            ("", _("As the file's dates show")),
            ("day_first", _("1 February")),
            ("month_first", _("2 January")),
        ],
        required=False,
    )
    calendar = forms.ChoiceField(
        label=_("Calendar"),
        choices=[
            ("", _("Gregorian, unless the file shows otherwise")),
            ("gregorian", _("Gregorian")),
            ("ethiopian", _("Ethiopian")),
        ],
        required=False,
    )
    month = forms.CharField(
        label=_("Month of METAR or SYNOP reports with no date"),
        required=False,
        help_text=_("Such as 2024-01."),
    )
    timezone = forms.CharField(
        label=_("Time zone"), required=False, help_text=_("Such as Africa/Djibouti or UTC+3.")
    )
    speed = forms.CharField(label=_("Use only this speed column"), required=False)
    direction = forms.CharField(label=_("Use only this direction column"), required=False)
    station = forms.CharField(label=_("Station, if the file has several"), required=False)
    sheet = forms.CharField(label=_("Sheet of the workbook"), required=False)
    name = forms.CharField(label=_("Name of the new station"), required=False)

    def __init__(self, *args: Any, new_station: bool, series: Any = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.plain_fields = [
            name for name in ReaderForm.base_fields if new_station or name != "name"
        ]
        if not new_station:
            del self.fields["name"]
        self.series = [each for each in series if each["valid"]]
        choices = [*QUANTITY_CHOICES, ("ignore", _("Leave out"))]
        for place, each in enumerate(self.series):
            quantity = forms.ChoiceField(choices=choices, initial=each["quantity"], required=False)
            height = NumberField(initial=each["height_m"], required=False)
            quantity.widget.attrs["aria-label"] = f"{_('Quantity')}: {each['name']}"
            height.widget.attrs["aria-label"] = f"{_('Height (m)')}: {each['name']}"
            self.fields[f"quantity_{place}"], self.fields[f"height_{place}"] = quantity, height

    def option_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.plain_fields]

    def series_rows(self) -> list[tuple[Any, forms.BoundField, forms.BoundField]]:
        return [
            (each, self[f"quantity_{n}"], self[f"height_{n}"]) for n, each in enumerate(self.series)
        ]

    def clean(self) -> None:
        data = self.cleaned_data
        given = {name: data[name] for name in self.plain_fields if data.get(name) not in (None, "")}
        columns = dict(self.initial.get("columns", {}))
        for place, each in enumerate(self.series):
            for key, field in (("quantity", f"quantity_{place}"), ("height_m", f"height_{place}")):
                if data.get(field) not in (None, "", each[key]):
                    columns[each["name"]] = {**columns.get(each["name"], {}), key: data[field]}
        try:
            self.options = ReaderOptions.model_validate(given | {"columns": columns})
        except pydantic.ValidationError as error:
            add_field_errors(self, field_errors(error).values())


class UploadForm(ReaderForm):
    file = FilesField(
        label=_("Wind files"),
        allow_empty_file=True,
        required=False,
        help_text=_(
            "As they are: EPW, a logger's export, CSV or a spreadsheet; zipped if you like."
        ),
    )
    pasted = forms.CharField(
        label=_("Cells from a spreadsheet, with their headings"),
        required=False,
        strip=False,  # a first cell may be empty
        widget=forms.Textarea(attrs={"rows": 6, "dir": "ltr", "wrap": "off"}),
    )

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        data["file"] = [file for file in data.get("file", ()) if file is not None]
        if data.get("pasted", "").strip():
            data["file"].append(ContentFile(data["pasted"].encode(), PASTED_NAME))
        if not data["file"] and "file" not in self.errors:
            self.add_error("file", invalid("required", _("Choose a file, or paste a table.")))


class AnswerForm(ReaderForm):
    """The answer to one question. The job's other options stay as they were."""

    latitude = AngleField(LATITUDE_SIDES, required=False)
    longitude = AngleField(LONGITUDE_SIDES, required=False)

    def clean(self) -> None:
        answers = {name: value for name, value in self.cleaned_data.items() if name in self.data}
        given = {k: v for k, v in (dict(self.initial) | answers).items() if v not in (None, "")}
        try:
            self.options = ReaderOptions.model_validate(given)
        except pydantic.ValidationError as error:
            add_field_errors(self, field_errors(error).values())
