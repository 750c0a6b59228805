"""The options form. A blank field leaves its option to the preset."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms import offer_organisations
from accounts.models import User
from assessments.form_fields import NumbersField, PercentField
from assessments.project_fields import SMALL_GRID, project_groups
from assessments.report import labels
from stations.forms import SeasonsField
from stations.models import Upload
from webcommon.forms import NumberField, add_field_errors
from windcalc.assessment.options import Options
from windcalc.assessment.project_options import Financing, Hybrid
from windcalc.fitting import FIT_LABELS
from windcalc.height import LAW_CHOICES
from windcalc.messages import Message, message
from windcalc.turbines.spec import TurbineSpec


def _choice(label: Any, choices: dict[str, Any], **more: Any) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices=[("", _("As the preset has it")), *choices.items()], **more
    )


def _date(label: Any) -> forms.CharField:
    return forms.CharField(label=label, widget=forms.TextInput({"type": "date"}))


def _groups() -> dict[Any, dict[str, forms.Field]]:
    """Each field is named for its option's path, with __ for a dot."""
    fits = {
        "auto": _("The recommended one"),
        **{key: labels.FITS[key] for key in FIT_LABELS},
    }
    laws = {key: labels.LAWS[key] for key in LAW_CHOICES}
    presets = [("default", _("Most accurate")), ("published", _("As in the published studies"))]
    return {
        "": {
            "size_band": forms.ChoiceField(
                label=_("The size of turbine that you are planning"),
                choices=[("", _("Not decided")), *labels.BANDS.items()],
            ),
            "economics__tariff_per_kwh": NumberField(
                label=_("Tariff, or the cost of the power you would replace, per kWh")
            ),
            "economics__currency": forms.CharField(label=_("Currency")),
            "economics__exchange_rate": NumberField(
                label=_("Exchange rate, if the currency is not USD"),
                help_text=_("Units of your currency for one USD. It converts the generic prices."),
            ),
        },
        **project_groups(),
        _("The record"): {
            "period__start": _date(_("Use the records from")),
            "period__end": _date(_("Use the records up to")),
            "means_cover": forms.ChoiceField(
                label=_("Daily or monthly means cover"),
                choices=[("", _("Not known")), *labels.MEANS_COVER.items()],
            ),
        },
        _("Method"): {
            "preset": forms.ChoiceField(label=_("Preset"), choices=presets),
            "quality": _choice(_("Quality control"), {"auto": _("On"), "off": _("Off")}),
            "calms": _choice(
                _("Calms"),
                {"separate": _("Counted apart"), "include": _("Included in the moments")},
            ),
            "calm_threshold_ms": NumberField(label=_("Calm threshold (m/s)")),
            "fit_method": _choice(_("Weibull fit"), fits),
            "bin_width_ms": NumberField(label=_("Width of the histogram's bins (m/s)")),
            "month_weights": _choice(
                _("Months"), {"balanced": _("Weighted by their days"), "recorded": _("As recorded")}
            ),
            "energy_method": _choice(
                _("Turbine energy"),
                {"series": _("From the time series"), "weibull": _("From the Weibull fit")},
            ),
            "air_density_kg_m3": NumberField(label=_("Air density (kg/m³)")),
            "sectors": forms.IntegerField(label=_("Direction sectors")),
            "speed_thresholds_ms": NumbersField(label=_("Give the time above these speeds (m/s)")),
            "seasons": SeasonsField(),
            "long_term__method": _choice(_("Long-term correction"), dict(labels.LONG_TERM_METHODS)),
            "long_term__sectors": forms.IntegerField(
                label=_("Sectors of the long-term correction")
            ),
            "seed": forms.IntegerField(label=_("Seed of the resampling")),
        },
        _("Height"): {
            "heights_m": NumbersField(label=_("Heights to report (m)")),
            "hub_height_m": NumberField(label=_("Hub height for all turbines (m)")),
            "height_law": _choice(_("Height law"), laws),
            "shear_exponent": NumberField(label=_("Shear exponent α")),
            "roughness_m": NumberField(label=_("Roughness length, for the logarithmic law (m)")),
            "shear_min_speed_ms": NumberField(label=_("Measure shear above (m/s)")),
            "tower_shadow": _choice(
                _("Tower shadow"), {"avoid": _("Use the other boom"), "ignore": _("Ignore it")}
            ),
        },
        _("Cost and losses"): {
            "economics__years": forms.IntegerField(label=_("Life (years)")),
            "economics__interest": PercentField(
                label=_("Interest (%)"),
                help_text=_(
                    "The defaults give 9 % after inflation. IRENA puts the real cost of capital "
                    "for wind at 12.3 % in Ethiopia and 30.2 % in Yemen."
                ),
            ),
            "economics__inflation": PercentField(label=_("Inflation (%)")),
            "economics__civil_works_share": PercentField(
                label=_("Civil works, on a quoted price (%)")
            ),
            "economics__upkeep_share_min": PercentField(
                label=_("Low upkeep over the life (% of investment)")
            ),
            "economics__upkeep_share_max": PercentField(
                label=_("High upkeep over the life (% of investment)"),
                help_text=_(
                    "IRENA gives 33 USD a year for each kW of a wind farm outside the OECD."
                ),
            ),
            "economics__scrap_share": PercentField(label=_("Scrap value (% of investment)")),
            "losses__availability": PercentField(label=_("Availability loss (%)")),
            "losses__electrical": PercentField(label=_("Electrical loss (%)")),
            "losses__performance": PercentField(label=_("Performance loss (%)")),
            "losses__environment": PercentField(label=_("Environmental loss (%)")),
        },
        _("Uncertainty (standard deviations; blank is judged from the data)"): {
            "uncertainty__measurement": PercentField(label=_("Measurement (% of speed)")),
            "uncertainty__year_to_year": PercentField(
                label=_("Year-to-year variation (% of speed)")
            ),
            "uncertainty__record_length": PercentField(
                label=_("Length of the record (% of speed)")
            ),
            "uncertainty__long_term": PercentField(label=_("Long-term correction (% of speed)")),
            "uncertainty__height": PercentField(label=_("Height (% of speed)")),
            "uncertainty__power_curve": PercentField(label=_("Power curve (% of energy)")),
            "uncertainty__distribution": PercentField(
                label=_("Distribution of speeds (% of energy)")
            ),
            "uncertainty__losses": PercentField(label=_("Losses (% of energy)")),
            "uncertainty__price": PercentField(label=_("Price (% of investment)")),
        },
    }


TARIFF_AND_SIZE = _("Currency, tariff and size")
# For each turbine: the option that holds a figure by slug, and its label.
BY_TURBINE = {
    "economics__prices": _("Price"),
    "hub_heights_m": _("Hub height (m)"),
    "economics__upkeep_per_year": _("Upkeep a year"),
}


def _at(options: dict[str, Any], name: str) -> Any:
    found: Any = options
    for key in name.split("__"):
        found = (found or {}).get(key)
    return found


def _put(options: dict[str, Any], name: str, value: Any) -> None:
    *path, last = name.split("__")
    for key in path:
        options = options.setdefault(key, {})
    options[last] = value


class OptionsForm(forms.Form):
    is_for_small_grid = False

    def __init__(
        self,
        data: Any,
        user: User,
        turbines: dict[str, TurbineSpec],
        given: dict[str, Any],
        likely_id: int | None = None,
    ) -> None:
        super().__init__(data)
        # A site's page sets these. Those that a program gave to a copied run are kept.
        self.kept = {
            key: given[key] for key in ("site", "station_roughness_m", "farm") if key in given
        }
        self.grouped, self.turbines = (
            _groups(),
            sorted(turbines.values(), key=lambda spec: spec.rated_kw),
        )
        defaults = Options(hybrid=Hybrid(fuel_price_per_l=1)).model_dump()
        defaults["hybrid"]["fuel_price_per_l"] = None
        defaults["economics"]["finance"] = Financing().model_dump()
        for fields in self.grouped.values():
            for name, field in fields.items():
                value, default = _at(given, name), _at(defaults, name)
                if isinstance(field, PercentField):
                    value, default = (
                        None if share is None else 100.0 * share for share in (value, default)
                    )
                field.required, field.initial, self.fields[name] = False, value, field
                if default is not None and not isinstance(field, forms.ChoiceField):
                    field.widget.attrs["placeholder"] = field.prepare_value(default)
        designed: Any = self.fields["hybrid__design__turbine"]
        designed.choices = [("", _("None")), *((spec.slug, spec.name) for spec in self.turbines)]
        for spec in self.turbines:
            chosen = spec.slug in (given.get("turbines") or ())
            self.fields[f"use-{spec.slug}"] = forms.BooleanField(
                label=spec.name, required=False, initial=chosen
            )
            for name, label in BY_TURBINE.items():
                field = NumberField(required=False, initial=(_at(given, name) or {}).get(spec.slug))
                field.widget.attrs["aria-label"] = f"{label}: {spec.name}"
                self.fields[f"{name}__{spec.slug}"] = field
        offer_organisations(self, user, likely_id)

    def add_choice(
        self,
        name: str,
        label: Any,
        choices: list[tuple[Any, Any]],
        initial: Any,
        help_text: Any = "",
    ) -> None:
        self.fields[name] = forms.TypedChoiceField(
            label=label,
            choices=choices,
            coerce=int,
            empty_value=None,
            required=False,
            initial=initial,
            help_text=help_text,
        )

    def offer_load_file(self, files: Any, kept: Upload | None) -> None:
        self.files = files
        hint = _("A year of hourly values, in a column such as Load (kW).")
        self.fields["load"] = forms.FileField(
            label=_("Or a load file"), required=False, help_text=hint
        )
        if kept:
            label = _("Use the load file {name} again").format(name=kept.name)
            self.fields["keep_load"] = forms.BooleanField(label=label, required=False, initial=True)

    def add_option_errors(self, errors: dict[str, Message]) -> None:
        """The options' limits are shares, and a field in per cent must state them so."""
        for path, error in errors.items():
            is_percent = isinstance(self.fields.get(path.replace(".", "__")), PercentField)
            if is_percent and error.code in ("greater_than_equal", "less_than_equal"):
                limits = {name: round(100 * float(share)) for name, share in error.values.items()}
                error = message(error.code, **limits).about(path)
            add_field_errors(self, [error])

    def groups(self) -> list[tuple[Any, list[forms.BoundField], bool]]:
        """Each with whether to show it open. That with no title is always shown."""
        found = []
        extras = {"": ("summary", "reference", "organisation"), SMALL_GRID: ("load", "keep_load")}
        for title, fields in self.grouped.items():
            extra = [name for name in extras.get(title, ()) if name in self.fields]
            bound = [self[name] for name in (*fields, *extra)]
            found.append(
                (
                    title,
                    bound,
                    any(field.errors or field.initial not in (None, "default") for field in bound),
                )
            )
        if self.is_for_small_grid:
            usual, small_grid, *others = found
            return [("", *small_grid[1:]), (TARIFF_AND_SIZE, *usual[1:]), *others]
        return found

    def turbine_rows(self) -> list[tuple[TurbineSpec, forms.BoundField, list[forms.BoundField]]]:
        return [
            (s, self[f"use-{s.slug}"], [self[f"{name}__{s.slug}"] for name in BY_TURBINE])
            for s in self.turbines
        ]

    def turbines_open(self) -> bool:
        return any(
            field.errors or field.value()
            for _spec, use, rest in self.turbine_rows()
            for field in (use, *rest)
        )

    def options(self) -> dict[str, Any]:
        data, options = self.cleaned_data, dict[str, Any]()
        for name in (name for fields in self.grouped.values() for name in fields):
            if data[name] not in (None, "", {}, "default"):
                _put(options, name, data[name])
        if chosen := [spec.slug for spec in self.turbines if data[f"use-{spec.slug}"]]:
            options["turbines"] = chosen
        for name in BY_TURBINE:
            figures = {
                s.slug: value
                for s in self.turbines
                if (value := data[f"{name}__{s.slug}"]) is not None
            }
            if figures:
                _put(options, name, figures)
        return options | self.kept


class ScenarioForm(forms.Form):
    name = forms.CharField(max_length=100, required=False)
    official = forms.BooleanField(required=False)
