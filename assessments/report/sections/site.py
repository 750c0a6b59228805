"""From the station to the site, step by step; and the farm."""

from dataclasses import replace

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts.site import farm_plan, wind_map
from assessments.report.labels import amount, metres, percent
from assessments.report.parts import Column, Facts, Rows, Section, Table, Text
from webcommon.numbers import format_number
from windcalc.assessment.result import Result
from windcalc.assessment.result.site import SiteFigures


def site(result: Result) -> Section | None:
    if (found := result.site) is None:
        return None
    facts = {
        _("Station"): result.station.name,
        _("Distance"): found.distance_km is not None and amount(found.distance_km, "km", 1),
        _("Elevation of the site"): found.elevation_m is not None
        and amount(found.elevation_m, "m", 0),
        _("Air density at the site"): amount(found.air_density_kg_m3, "kg/m³", 3),
        _("Steep land (RIX)"): found.rix is not None and percent(found.rix, 1),
        _("Uncertainty of the move"): percent(found.uncertainty),
    }
    scope = _(
        "Heights, class, energy and cost describe the site. The statistics of the record, "
        "turbulence and the 50-year wind remain the station's; on a hill, storms are stronger."
    )
    gusts = None
    if length := found.station_roughness_from_gusts_m:
        sentence = _("The station's gusts suggest a roughness length of {length} m around it.")
        gusts = Text(sentence.format(length=format_number(length, digits=1)), "note")
    return Section.of(
        "site",
        _("From the station to the site"),
        Facts([(label, value) for label, value in facts.items() if isinstance(value, str)]),
        _steps(found),
        gusts,
        Text(scope),
        wind_map(found, found.map, result.farm) if found.map else None,
    )


def _steps(found: SiteFigures) -> Table:
    names = {
        "atlas": _("To the level of the wind atlas"),
        "station_terrain": _("Without the hills at the station"),
        "station_roughness": _("From the station's land to open ground"),
        "site_roughness": _("From open ground to the site's land"),
        "site_terrain": _("With the hills at the site"),
    }
    speed_ms = found.station_mean_ms
    rows: Rows = [[_("At the station"), None, speed_ms]]
    rows += [
        [names[key], factor, speed_ms := speed_ms * factor] for key, factor in found.factors.items()
    ]
    columns = [Column(_("Correction")), Column(_("Factor"), places=3), Column(_("Speed"), "m/s", 2)]
    title = _("The mean wind at {height}, step by step").format(height=metres(found.height_m))
    return Table(title, columns, rows, marked=len(rows) - 1)


def farm(result: Result) -> Section | None:
    if (found := result.farm) is None:
        return None
    facts = [
        (_("Turbines"), f"{len(found.turbines)} × {result.turbine(found.turbine).name}"),
        (_("Gross energy a year"), labels.energy(found.gross_aep_kwh)),
        (_("Wake loss"), percent(found.wake_loss, 1)),
        (_("Net energy a year"), labels.energy_range(found.p90_kwh, found.p10_kwh)),
    ]
    generic = _("The turbine has no thrust curve, so its wakes follow a generic rule.")
    plan = farm_plan(found)
    return Section.of(
        "farm",
        _("Farm"),
        Facts(facts),
        Text(generic, "note") if found.thrust_is_generic else None,
        Text(_("The later sections on turbines and cost are for one turbine alone at the site.")),
        plan,
        replace(plan.table, level="more" if len(found.turbines) > 40 else "main"),
    )
