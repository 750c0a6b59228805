"""The forms of a station, its sensors and their flags."""

import re
from functools import partial
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from stations.models import Flag, Series, Station
from stations.models.station import sound_seasons
from webcommon.errors import invalid
from webcommon.forms import (
    LATITUDE_SIDES,
    LONGITUDE_SIDES,
    AngleField,
    NumberField,
)
from windcalc.io.parsing.date_cells import month_named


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
