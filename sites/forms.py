"""The forms of a site: its place and land, and its farm."""

import re
from typing import Any

from django import forms
from django.forms.renderers import get_default_renderer
from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy as _

from sites.models import Site
from sites.services import refusing
from webcommon.errors import invalid
from webcommon.forms import LATITUDE_SIDES, LONGITUDE_SIDES, AngleField, NumberField
from webcommon.numbers import format_exact
from windcalc.io import layout_files
from windcalc.io.tables.text import decode
from windcalc.siting import layout
from windcalc.siting.roughness import LAND_COVER_M
from windcalc.turbines.spec import TurbineSpec

LAND_COVERS = {
    "water": _("Open water"),
    "bare": _("Bare ground or desert"),
    "grass": _("Open grassland"),
    "crops": _("Fields, with some hedges or huts"),
    "shrubs": _("Shrubs or scattered trees"),
    "built": _("Town"),
    "trees": _("Forest"),
}


class LandWidget(forms.MultiWidget):
    """One class of land, and folded away a class for each of twelve directions."""

    def __init__(self) -> None:
        covers = [(f"{LAND_COVER_M[key]:g}", label) for key, label in LAND_COVERS.items()]
        by_direction = (
            forms.Select({"aria-label": f"{30 * n}°"}, [("", f"{30 * n}°"), *covers])
            for n in range(12)
        )
        super().__init__([forms.Select(None, [("", _("Not known")), *covers]), *by_direction])

    def decompress(self, value: Any) -> list[str]:
        """A length that no class has, as the API can store, becomes a choice of its own."""
        lengths = [None, *value["each"]] if value and "each" in value else [value and value["all"]]
        texts = ["" if length is None else f"{length:g}" for length in lengths]
        for widget, text in zip(self.widgets, texts, strict=False):
            select: Any = widget
            if text not in dict(select.choices):
                select.choices = [*select.choices, (text, f"{text} m")]
        return texts

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> Any:
        first, *others = self.get_context(name, value, attrs)["widget"]["subwidgets"]
        renderer = renderer or get_default_renderer()

        def select(widget: Any) -> Any:
            return mark_safe(renderer.render(widget["template_name"], {"widget": widget}))

        context = {"first": select(first), "others": list(map(select, others))}
        return render_to_string("sites/land_widget.html", context)

    def id_for_label(self, id_: str) -> str:
        return f"{id_}_0"


class LandField(forms.Field):
    widget = LandWidget

    def __init__(self, label: Any) -> None:
        hint = _("For some kilometres around, not just the yard. It can change the wind by half.")
        super().__init__(label=label, required=False, help_text=hint)

    def to_python(self, value: Any) -> float | list[float] | None:
        usual, *each = (NumberField(required=False).clean(text) for text in value or [None])
        if not any(each):
            return float(usual) if usual else None
        return [length or usual or LAND_COVER_M["grass"] for length in each]


class SiteForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)
    latitude = AngleField(
        LATITUDE_SIDES, label=_("Latitude"), help_text=_("Such as 11.52, or 11° 31' N.")
    )
    longitude = AngleField(LONGITUDE_SIDES, label=_("Longitude"))
    elevation_m = NumberField(label=_("elevation (m)"), required=False)
    roughness_m = LandField(_("The land around the site"))
    station_roughness_m = LandField(_("The land around the station"))

    def __init__(self, data: Any, site: Site) -> None:
        initial = {name: getattr(site, name) for name in SiteForm.base_fields}
        for name in ("roughness_m", "station_roughness_m"):
            initial[name] = {"each" if isinstance(initial[name], list) else "all": initial[name]}
        super().__init__(data, initial=initial)


class FarmForm(forms.Form):
    turbine = forms.ChoiceField(label=_("Turbine"))
    count = forms.IntegerField(
        label=_("Number of turbines, to set in rows"),
        required=False,
        min_value=1,
        max_value=layout.MAX_TURBINES,
        help_text=_("They stand 4 rotor diameters apart, in rows that are 8 apart."),
    )
    rows = forms.IntegerField(label=_("Rows"), required=False, min_value=1, max_value=50, initial=1)
    direction = NumberField(label=_("Prevailing wind, from (°)"), required=False)
    file = forms.FileField(label=_("Or a layout, as CSV or GeoJSON"), required=False)
    positions = forms.CharField(
        label=_("Or click on the map, which fills this list"),
        required=False,
        max_length=layout_files.MAX_BYTES,
        widget=forms.Textarea({"rows": 4, "dir": "ltr"}),
    )

    def __init__(
        self, data: Any, files: Any, site: Site, specs: dict[str, TurbineSpec], direction: Any
    ) -> None:
        farm, typed = site.farm or {}, "latitude,longitude\n"
        if farm:
            lines = layout_files.layout_file(farm["positions_m"], site.position, "csv").splitlines()
            typed = "".join(",".join(line.decode().split(",")[1:3]) + "\n" for line in lines)
        initial = {"turbine": farm.get("turbine"), "positions": typed, "direction": direction}
        super().__init__(data, files, initial=initial)
        self.site, self.specs = site, specs
        by_size = sorted(specs.values(), key=lambda spec: spec.rated_kw)
        turbine: Any = self.fields["turbine"]
        turbine.choices = [
            ("", _("Choose a turbine")),
            *(
                (spec.slug, f"{format_exact(spec.rated_kw)} kW · {spec.name}")
                for spec in by_size
                if spec.rotor_diameter_m
            ),
        ]

    def farm(self) -> dict[str, Any] | None:
        """Return the farm of a valid form, or None if it has no turbines."""
        given = self.cleaned_data
        if given["count"]:
            if given["direction"] is None:
                raise invalid("direction_needed", _("Rows need the prevailing wind."), "direction")
            diameter_m = self.specs[given["turbine"]].rotor_diameter_m or 0
            spacing = layout.ACROSS_D * diameter_m, layout.BETWEEN_ROWS_D * diameter_m
            rows = layout.in_rows(given["count"], given["rows"] or 1, given["direction"], *spacing)
            positions = rows.round(1)
        else:
            file = given["file"]
            text = decode(file.read(layout_files.MAX_BYTES)) if file else given["positions"]
            if not re.search(r"\d", text) and not file:
                return None
            with refusing("file" if file else "positions"):
                positions = layout_files.read_layout(text, self.site.position)
        return {"turbine": given["turbine"], "positions_m": positions.tolist()}
