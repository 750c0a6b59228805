"""The form for typing in a published table."""

from typing import Any

import pydantic
from django import forms
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from stations.forms.imports import UNITS
from stations.models import Station, Summary
from webcommon.errors import invalid
from webcommon.forms import (
    NumberField,
    add_field_errors,
)
from windcalc.data.published_tables import SummaryRow, WindSummary
from windcalc.io.parsing.units import SPEEDS
from windcalc.validation import field_errors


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
