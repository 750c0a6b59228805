from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from turbines.models import Quote
from turbines.services import fields_of_file
from webcommon.errors import validation_error
from webcommon.forms import NumberField
from windcalc.io.errors import ReadError
from windcalc.turbines.curve_files import read_curve_file


def _typed(curve: list[list[float]]) -> str:
    return "\n".join(f"{speed:.12g} {power:.12g}" for speed, power in curve)


class TurbineForm(forms.Form):
    file = forms.FileField(
        label=_("Power curve file"),
        required=False,
        help_text=_("CSV, a spreadsheet, .wtg or .pow. What it says need not be typed below."),
    )
    name = forms.CharField(label=_("Name"), max_length=100, required=False)
    rated_kw = NumberField(
        label=_("Nameplate power (kW)"), required=False, help_text=_("If blank, the curve's peak.")
    )
    hub_height_m = NumberField(
        label=_("Hub height (m)"), required=False, help_text=_("Needed: few files give it.")
    )
    rotor_diameter_m = NumberField(label=_("Rotor diameter (m)"), required=False)
    curve = forms.CharField(
        label=_("Power curve"),
        required=False,
        widget=forms.Textarea(attrs={"rows": 5}),
        help_text=_("Instead of a file: a speed in m/s and a power in kW on each line."),
    )
    cut_in_ms = NumberField(
        label=_("Cut-in speed (m/s)"),
        required=False,
        help_text=_("With no curve, these three speeds are enough."),
    )
    rated_ms = NumberField(label=_("Rated speed (m/s)"), required=False)
    cut_out_ms = NumberField(label=_("Cut-out speed (m/s)"), required=False)
    regulation = forms.ChoiceField(
        label=_("Regulation"),
        choices=[("unknown", _("Not known")), ("pitch", _("Pitch")), ("stall", _("Stall"))],
    )
    axis = forms.ChoiceField(
        label=_("Axis"), choices=[("horizontal", _("Horizontal")), ("vertical", _("Vertical"))]
    )
    iec_class = forms.CharField(
        label=_("IEC class"), max_length=30, required=False, help_text=_("Such as IIA.")
    )

    def __init__(self, data: Any, files: Any, spec: dict[str, Any] | None) -> None:
        curve = _typed((spec or {}).get("curve", []))
        super().__init__(data, files, initial={**(spec or {}), "curve": curve})

    def keep_file(self) -> None:
        """A browser forgets the file when the form comes back, so its values are typed in."""
        file = self.files.get("file")
        if file is None or "file" in self.errors:
            return
        file.seek(0)
        stated = fields_of_file(file)
        self.data = dict(self.data.items())
        for name, value in (stated | {"curve": _typed(stated["curve"])}).items():
            if name == "curve" or not self.data.get(name):
                self.data[name] = value

    def clean_curve(self) -> list[list[float]]:
        try:
            text = self.cleaned_data["curve"]
            return read_curve_file(text.encode()).get("curve", []) if text else []
        except ReadError as error:
            raise validation_error(error.full_message) from None

    def given(self) -> dict[str, Any]:
        """With a file, only what was typed anew goes over it."""
        data = {name: self.cleaned_data[name] for name in TurbineForm.base_fields if name != "file"}
        if self.cleaned_data["file"]:
            return {
                k: v
                for k, v in data.items()
                if v not in (None, "", []) and v != self.initial.get(k) and k != "curve"
            }
        return {k: v for k, v in data.items() if v is not None or k in self.initial}


class QuoteForm(forms.ModelForm):
    price = NumberField(label=_("Price before civil works"), min_value=0.01, max_value=1e15)
    currency = forms.RegexField(
        r"^\S+$", label=_("Currency"), max_length=12, strip=True, initial="USD"
    )

    class Meta:
        model = Quote
        fields = ["price", "currency", "note"]
