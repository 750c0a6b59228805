import re
from functools import partial
from typing import Any

import pydantic
from django import forms
from django.core.files.base import ContentFile
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from stations.models import Flag, Series, Station, Summary
from stations.models.series import QUANTITY_CHOICES
from stations.models.station import sound_seasons
from webcommon.errors import invalid
from webcommon.forms import (
    LATITUDE_SIDES,
    LONGITUDE_SIDES,
    AngleField,
    NumberField,
    add_field_errors,
)
from windcalc.data.published_tables import SummaryRow, WindSummary
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.date_cells import month_named
from windcalc.io.parsing.units import SPEEDS
from windcalc.validation import field_errors

UNITS = [("m/s", "m/s"), ("km/h", "km/h"), ("kn", _("knots")), ("mph", "mph")]
PASTED_NAME = "pasted-table.txt"


class SeasonsField(forms.CharField):
    """A line for each season: `cold: 10-4`, `hot: May, Jun, Jul`."""

    widget = forms.Textarea(attrs={"rows": 3})

    def __init__(self, **kwargs: Any) -> None:
        hint = _("One on each line, with its months, such as “cold: 10-4” or “hot: 5, 6, 7, 8, 9”.")
        super().__init__(label=_("Seasons"), required=False, help_text=hint, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return "\n".join(f"{name}: {', '.join(map(str, months))}" for name, months in value.items())

    def clean(self, value: Any) -> dict[str, list[int]]:
        seasons = {}
        for line in filter(str.strip, super().clean(value).splitlines()):
            name, _colon, listed = line.rpartition(":")
            spans = [
                span for span in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", listed)) if span
            ]
            ends = [
                [int(e[:3]) if e.isdecimal() else month_named(e) or 0 for e in s.split("-")]
                for s in spans
            ]
            if (
                not name.strip()
                or not ends
                or any(not 1 <= end <= 12 for span in ends for end in span)
            ):
                raise invalid(
                    "season_unreadable",
                    _("“{line}” is not a name, a colon and months."),
                    line=line[:60],
                )
            seasons[name.strip()] = [
                (span[0] + step - 1) % 12 + 1
                for span in ends
                for step in range((span[-1] - span[0]) % 12 + 1)
            ]
        sound_seasons(seasons)
        return seasons


class StationForm(forms.ModelForm):
    seasons = SeasonsField()

    class Meta:
        model = Station
        fields = (
            "name code latitude longitude elevation_m region setting timezone seasons notes public"
        ).split()
        field_classes = {
            "latitude": partial(AngleField, LATITUDE_SIDES),
            "longitude": partial(AngleField, LONGITUDE_SIDES),
            "elevation_m": NumberField,
        }
        help_texts = {"latitude": _("Such as 11.52, or 11° 31' N.")}
        widgets = {"notes": forms.Textarea(attrs={"rows": 2})}


class StationTableForm(forms.Form):
    file = forms.FileField(
        label=_("Table of stations"),
        help_text=_(
            "CSV or a spreadsheet, with a column called name and any of code, latitude, longitude, "
            "elevation, region, setting, timezone and public."
        ),
    )


class SeriesForm(forms.ModelForm):
    class Meta:
        model = Series
        fields = ["name", "height_m", "sensor"]
        field_classes = {"height_m": NumberField}


class FlagForm(forms.Form):
    kind = forms.ChoiceField(label=_("What to do"), choices=Flag.Kind.choices)
    start = forms.CharField(
        label=_("From"), max_length=40, help_text=_("Such as 2024-01-31 or 2024-01-31 13:00.")
    )
    end = forms.CharField(label=_("To (included)"), max_length=40)
    reason = forms.CharField(label=_("Reason"), max_length=300)

    def __init__(self, data: Any, series: Series, sensors: list[Series], **kwargs: Any) -> None:
        """A request that offers no choice of `sensors` flags the series of its page."""
        super().__init__(data, **kwargs)
        self.series, self.by_id = series, {each.pk: each for each in sensors}
        self.fields["sensors"] = forms.TypedMultipleChoiceField(
            choices=[(pk, pk) for pk in self.by_id],
            coerce=int,
            required=bool(data and "has_choice" in data),
            error_messages={"required": _("Tick at least one sensor.")},
        )

    def clean_sensors(self) -> list[Series]:
        return [self.by_id[pk] for pk in dict.fromkeys(self.cleaned_data["sensors"])] or [
            self.series
        ]

    def ticked(self) -> list[int]:
        if not self.is_bound:
            return [self.series.pk]
        return [pk for pk in self.by_id if str(pk) in self["sensors"].value()]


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


class SummaryForm(forms.Form):
    """A grid of months, the station's seasons and the year, of which any may be filled."""

    FIGURES = {"mean_ms": _("Mean speed"), "std_ms": "σ", "k": "k", "c_ms": "c"}

    height_m = NumberField(label=_("Anemometer height (m)"), initial=10)
    unit = forms.ChoiceField(label=_("Unit of the wind speeds"), choices=UNITS)
    source = forms.CharField(label=_("Where the table is from"), max_length=300, required=False)

    def __init__(self, *args: Any, station: Station, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.periods: list[tuple[str, Any, dict[str, Any]]] = [
            *((f"month{month}", name, {"month": month}) for month, name in MONTHS.items()),
            *(
                (f"season{place}", name, {"season": name, "months": months})
                for place, (name, months) in enumerate(sorted(station.seasons.items()))
            ),
            ("year", _("Whole year"), {}),
        ]
        for prefix, label, _period in self.periods:
            for key, figure in self.FIGURES.items():
                field = self.fields[f"{prefix}_{key}"] = NumberField(required=False)
                field.widget.attrs["aria-label"] = f"{label}: {figure}"
        if last := station.summary_set.filter(undone=False).first():
            self._start_from(last)

    def _start_from(self, last: Summary) -> None:
        """So that a slip is mended without typing the rest again."""
        self.initial = {"height_m": last.table.height_m, "source": last.source}
        prefixes = {(p.get("month"), p.get("season")): prefix for prefix, _label, p in self.periods}
        for row in last.table.rows:
            if not row.year and (prefix := prefixes.get((row.month, row.season))):
                self.initial |= {f"{prefix}_{key}": getattr(row, key) for key in self.FIGURES}

    def grid(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [
            (label, [self[f"{prefix}_{key}"] for key in self.FIGURES])
            for prefix, label, _ in self.periods
        ]

    def clean(self) -> None:
        data, rows = self.cleaned_data, []
        factor = SPEEDS[data.get("unit", "m/s")]
        for prefix, _label, period in self.periods:
            typed = {key: data.get(f"{prefix}_{key}") for key in self.FIGURES}
            given = {
                key: v * (1 if key == "k" else factor) for key, v in typed.items() if v is not None
            }
            try:
                rows += [SummaryRow(**period, **given)] if given else []
            except pydantic.ValidationError as error:
                problems = field_errors(error).items()
                add_field_errors(
                    self, (text.about(f"{prefix}_{key or 'mean_ms'}") for key, text in problems)
                )
        if not rows and not self.errors:
            raise invalid("no_rows", _("Fill in at least one row."))
        try:
            if not self.errors:
                self.table = WindSummary(height_m=data["height_m"], rows=rows)
        except pydantic.ValidationError as error:
            add_field_errors(self, field_errors(error).values())
