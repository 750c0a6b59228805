"""The sections on turbines, cost and uncertainty."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import energy
from assessments.report.labels import amount, of_kind, period_name
from assessments.report.parts import Column, Facts, Part, Result, Section, Table, Text, share
from webcommon.numbers import format_number
from webcommon.translation import translate
from windcalc.messages.stored import stored_message
from windcalc.notices import Notice

SHORT_LIST = 12
EACH_BAND = 3


def short_list(result: Result) -> list[dict[str, Any]]:
    """All, if they are few; else the first three of each size that can be bought."""
    turbines = result["turbines"]
    if len(turbines) <= SHORT_LIST:
        return list(turbines)
    best = labels.leaders(result)
    real = sorted(
        (t for t in turbines if not t["reference"]),
        key=lambda t: not any(t is each for each in best),
    )
    return [
        t for band in labels.BANDS for t in [t for t in real if t["size_band"] == band][:EACH_BAND]
    ]


def _name(turbine: dict[str, Any]) -> str:
    marks = {"reference": _("reference design"), "discontinued": _("no longer made")}
    return " – ".join([turbine["name"], *(mark for key, mark in marks.items() if turbine[key])])


def _table(
    title: str,
    turbines: list[dict[str, Any]],
    columns: dict[str, Column],
    note: str = "",
    more: bool = False,
) -> Table:
    rows = [[_name(turbine), *map(turbine.get, columns)] for turbine in turbines]
    return Table(
        title, [Column(_("Turbine")), *columns.values()], rows, note, "more" if more else "main"
    )


def _energy_columns() -> dict[str, Column]:
    return {
        "rated_kw": Column(_("Rated"), "kW"),
        "hub_height_m": Column(_("Hub"), "m", 0),
        "hub_mean_ms": Column(_("Wind at hub"), "m/s", 1),
        "gross_capacity_factor": share(_("Gross capacity factor")),
        "gross_aep_kwh": Column(_("Gross a year"), "kWh"),
        "net_aep_kwh": Column(_("Net a year"), "kWh"),
    }


def _cost_columns(result: Result) -> dict[str, Column]:
    economics, unit = result["options"]["economics"], labels.per_kwh(result)
    return {
        "investment": Column(_("Investment"), economics["currency"]),
        "pvc_min": Column("PVC min", economics["currency"]),
        "pvc_max": Column("PVC max", economics["currency"]),
        "uce_min": Column("UCE min", unit),
        "uce_max": Column("UCE max", unit),
        "lcoe": Column("LCOE", unit),
    }


def _tariff_columns(result: Result) -> dict[str, Column]:
    economics = result["options"]["economics"]
    if economics["tariff_per_kwh"] is None:
        return {}
    return {
        "npv": Column(_("Net present value"), economics["currency"]),
        "payback_years": Column(_("Payback"), _("years"), 1),
        "discounted_payback_years": Column(_("Discounted payback"), _("years"), 1),
    }


def _by_period(
    result: Result, turbines: list[dict[str, Any]], title: str, level: Any
) -> Table | None:
    columns = {
        "mean_output_kw": Column(_("Mean output"), "kW"),
        "gross_capacity_factor": share(_("Gross capacity factor")),
        "gross_energy_kwh": Column(_("Gross energy"), "kWh"),
        "net_energy_kwh": Column(_("Net energy"), "kWh"),
        **{key: column for key, column in _cost_columns(result).items() if key.startswith("uce")},
    }
    kinds = ("season",) if level == "main" else ("season", "month")
    names = {
        key: period_name(key) for key, _each in of_kind(result["turbines"][0]["periods"], *kinds)
    }
    rows = [
        [t["name"], name, *map(t["periods"][key].get, columns)]
        for t in turbines
        for key, name in names.items()
        if key in t["periods"]
    ]
    note = _("A period's UCE puts the whole cost on that period's energy alone.")
    return (
        Table(
            title, [Column(_("Turbine")), Column(_("Period")), *columns.values()], rows, note, level
        )
        if rows
        else None
    )


def turbines(result: Result) -> Section:
    shown, everything = short_list(result), result["turbines"]
    if not everything:
        return Section.of("turbines", _("Turbines"), Text(_("No turbine was assessed."), "note"))
    kept = next(
        (t["net_aep_kwh"] / t["gross_aep_kwh"] for t in everything if t["gross_aep_kwh"]), 1
    )
    opening = _("Turbines assessed: {count}. Net energy is after losses of {losses}.").format(
        count=len(everything), losses=labels.percent(1 - kept, 1)
    )
    title = (
        _("Energy") if len(shown) == len(everything) else _("Energy of the three best of each size")
    )
    notes = [
        Text(translate(Notice(**w)), w["level"])
        for t in labels.leaders(result)
        for w in t["warnings"]
        if w["level"] != "serious"
    ]
    all_columns = (
        _energy_columns()
        | {"p90_kwh": Column("P90", "kWh")}
        | _cost_columns(result)
        | _tariff_columns(result)
    )
    return Section.of(
        "turbines",
        _("Turbines"),
        Text(opening),
        _table(title, shown, _energy_columns()),
        *notes,
        _table(_("All turbines, cheapest energy first"), everything, all_columns, more=True),
        energy.power_curves(result),
        energy.monthly_energy(result),
        _by_period(result, labels.leaders(result), _("The best turbines by season"), "main"),
        _by_period(result, everything, _("All turbines by season and month"), "data"),
    )


def cost(result: Result) -> Section:
    shown = [turbine for turbine in short_list(result) if turbine["investment"] is not None]
    if not shown:
        return Section.of(
            "cost",
            _("Cost"),
            Text(_("No cost is given, as no turbine has a price in this currency."), "note"),
        )
    opening = _(
        "PVC is the present value of all costs, with low (min) and high (max) upkeep. UCE "
        "divides it by all the energy "
        "of the turbine's life. LCOE discounts that energy too, and is the figure to compare "
        "with a tariff."
    )
    quoted = [turbine["name"] for turbine in shown if turbine["price_source"] == "quoted"]
    if len(quoted) == len(shown):
        note = _("All prices are quoted ones.")
    elif quoted:
        note = _("Quoted prices: {list}. The others are generic.").format(
            list=labels.listed(quoted)
        )
    else:
        note = _("All prices are generic.")
    against = _tariff_columns(result)
    dash = _("A dash under payback: the turbine does not pay back within its life.")
    return Section.of(
        "cost",
        _("Cost"),
        Text(opening),
        _table(_("Costs"), shown, _cost_columns(result), note),
        energy.cost(result, shown),
        _table(_("Returns at the tariff"), shown, against, dash)
        if against
        else Text(_("Give a tariff to see net present value and payback."), "note"),
        energy.sensitivity(result),
    )


def _long_term(result: Result) -> list[Part]:
    found = result["long_term"]
    if found is None:
        return [
            Text(_("There is no long-term correction, as no reference record was given."), "note")
        ]
    facts = [(_("Reference"), found["reference"] or _("Not named"))]
    if found["overlap_days"] is not None:
        facts += [
            (_("Overlap"), amount(found["overlap_days"], _("days"), 0)),
            ("R²", format_number(found["r2"], 2)),
        ]
    if found["mean_ms"] is None:
        return [
            Text(
                _("The reference was declined. {reason}").format(
                    reason=translate(
                        stored_message(found["reason"], found.get("reason_code"), None)
                    )
                ),
                "note",
            ),
            Facts(facts),
        ]
    facts += [
        (_("Length of the reference"), amount(found["reference_years"], _("years"), 1)),
        (_("Method"), str(labels.LONG_TERM_METHODS[found["method"]])),
        (_("Direction sectors"), str(found["sectors"])),
        (_("Cross-validated error"), amount(found["cross_validated_error_pct"], "%", 1)),
    ]
    opening = _(
        "The measured mean of {measured} becomes {corrected} over the long term. Heights, class, "
        "energy and cost rest on that."
    ).format(
        measured=amount(found["measured_mean_ms"], "m/s", 2),
        corrected=amount(found["mean_ms"], "m/s", 2),
    )
    return [Text(opening), Facts(facts)]


def _budget(result: Result, turbines: list[dict[str, Any]]) -> Table:
    items = {
        "measurement": _("Speed: measurement"),
        "record_length": _("Speed: length of the record"),
        "project_life": _("Speed: the years of the project's life"),
        "long_term": _("Speed: long-term correction"),
        "height_uncertainty": _("Speed: height"),
        "speed_uncertainty": _("Speed, in all"),
        "power_curve_uncertainty": _("Energy: power curve"),
        "distribution": _("Energy: distribution of speeds"),
        "losses": _("Energy: losses"),
        "energy_uncertainty": _("Energy, in all"),
    }
    rows = [
        [label, *((result["uncertainty"] | t)[key] for t in turbines)]
        for key, label in items.items()
    ]
    note = _(
        "Standard deviations. A change of 1 % in speed changes the energy of these turbines by "
        "{list} %."
    ).format(list="; ".join(format_number(turbine["sensitivity"], 1) for turbine in turbines))
    return Table(
        _("Uncertainty budget"),
        [Column(_("Source")), *(share(t["name"]) for t in turbines)],
        rows,
        note,
        marked=len(rows) - 1,
    )


def _intervals(result: Result) -> Part:
    found = result["intervals"]
    if found["reason"]:
        return Text(
            _("Intervals are not given. {reason}").format(
                reason=translate(stored_message(found["reason"], found.get("reason_code"), None))
            ),
            "note",
        )
    names = {
        "mean_ms": _("Mean wind speed (m/s)"),
        "k": _("Shape k"),
        "c_ms": _("Scale c (m/s)"),
        "power_density_w_m2": _("Power density (W/m²)"),
    }
    rows = [
        [label, found[key]["low"], found[key]["high"]] for key, label in names.items() if found[key]
    ]
    note = _(
        "From resampling the record in blocks of five days. They show the chance of weather alone."
    )
    return Table(
        _("90 % intervals at the measuring height"),
        [Column(_("Figure")), Column(_("From")), Column(_("To"))],
        rows,
        note,
    )


def uncertainty(result: Result) -> Section:
    best, unit = labels.leaders(result), labels.per_kwh(result)
    columns = {f"{name.lower()}_kwh": Column(name, "kWh") for name in ("P50", "P75", "P90")}
    columns |= {
        key: Column(f"LCOE {name}", unit)
        for key, name in (("lcoe", "P50"), ("lcoe_p75", "P75"), ("lcoe_p90", "P90"))
    }
    note = _(
        "P90 is the mean yearly energy over the project's life that is exceeded with a chance of "
        "90 %."
    )
    return Section.of(
        "uncertainty",
        _("How sure the answer is"),
        *_long_term(result),
        _table(_("Net energy and cost at three levels of caution"), best, columns, note)
        if best
        else None,
        _budget(result, best) if best else None,
        _intervals(result),
    )
