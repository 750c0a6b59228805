"""The sections on height, and on what a turbine must withstand."""

from collections import defaultdict

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from assessments.report import labels
from assessments.report.charts import height as charts
from assessments.report.labels import amount, metres, period_name
from assessments.report.parts import (
    Column,
    Fields,
    Part,
    Rows,
    Section,
    Table,
    Text,
    cells,
)
from webcommon.numbers import format_number
from webcommon.translation import translate
from windcalc.assessment.result import Result
from windcalc.assessment.result.height import ClassFigures, WindAtHeight
from windcalc.period_keys import of_kind


def _wind_fields() -> Fields[WindAtHeight]:
    return {
        Column(_("Mean"), "m/s", 2): lambda wind: wind.mean_ms,
        Column("σ", "m/s", 2): lambda wind: wind.std_ms,
        Column("k", places=2): lambda wind: wind.k,
        Column("c", "m/s", 2): lambda wind: wind.c_ms,
        Column(_("Power density"), "W/m²"): lambda wind: wind.power_density_w_m2,
        Column(_("Energy density"), "kWh/m²"): lambda wind: wind.energy_density_kwh_m2,
    }


def law_in_words(law: str, exponent: float | None) -> str:
    return str(labels.LAWS[law]) + (
        "" if exponent is None else f", α = {format_number(exponent, 3)}"
    )


def _laws(result: Result) -> Table:
    heights = result.options.heights_m[-3:]
    laws = [law for law in result.height_laws if law.heights]
    if result.height_law != "fao56_power":  # otherwise `auto` repeats one of the others
        laws = [law for law in laws if law.law != "auto" or result.data.height_m < 10]
    columns = [
        Column(_("Law")),
        *(
            Column(metres(z), unit, places)
            for unit, places in (("m/s", 2), ("W/m²", None))
            for z in heights
        ),
    ]
    # Laws that agree on these data share a row.
    by_figures = defaultdict(list)
    for law in laws:
        levels = law.heights[-3:]
        figures = (*(z.mean_ms for z in levels), *(z.power_density_w_m2 for z in levels))
        by_figures[tuple(round(figure, 6) for figure in figures)].append(law)
    rows: Rows = [
        ["; ".join(law_in_words(law.law, law.shear_exponent) for law in alike), *figures]
        for figures, alike in by_figures.items()
    ]
    used = "auto" if result.height_law == "fao56_power" else result.height_law
    left = [translate(law.reason) for law in result.height_laws if law.reason]
    keys = [{law.law for law in alike} for alike in by_figures.values()]
    marked = next((place for place, alike in enumerate(keys) if used in alike), None)
    return Table(
        _("The laws side by side: mean speed and power density"),
        columns,
        rows,
        " ".join(left),
        marked=marked,
    )


def _beside_studies(result: Result) -> str:
    note = _(
        "Each mean follows from the k and c beside it. The Nagad study prints 5.37 m/s at 50 m, "
        "but its own k of 1.96 and c of 7.41 m/s give 6.57 m/s."
    )
    return note if result.options.follows_studies else ""


def height(result: Result) -> Section:
    columns, shear = _wind_fields(), result.shear
    opening = _(
        "These figures describe a mean year. The law that carries the wind to other heights: {law}."
    ).format(law=law_in_words(result.height_law, result.shear_exponent))
    if shear.readings_from_other_boom:
        opening += " " + _(
            "Where an anemometer stood in the tower's shadow, the other boom's readings were used."
        )
    measured = {each.height_m: each for each in result.measured_heights}
    levels = measured | {each.height_m: each for each in result.heights}
    in_data = _("{height}, modelled") if result.provenance.modelled else _("{height}, measured")
    by_height = [
        [
            in_data.format(height=metres(z)) if z in measured else metres(z),
            *cells(columns, levels[z]),
        ]
        for z in (sorted(levels) if measured else levels)
    ]
    by_period = [
        [metres(each.height_m), period_name(key), *cells(columns, period)]
        for each in result.heights
        for key, period in of_kind(each.periods, "season", "month", "year")
    ]
    classes = {"all": result.wind_class, **result.wind_class.periods}
    class_columns: Fields[ClassFigures] = {
        Column(metres(10), "W/m²"): lambda period: period.power_density_10m_w_m2,
        Column(_("Class at 10 m"), places=0): lambda period: period.at_10m,
        Column(metres(50), "W/m²"): lambda period: period.power_density_50m_w_m2,
        Column(_("Class at 50 m"), places=0): lambda period: period.at_50m,
    }
    class_rows = [
        [_("Mean year") if key == "all" else period_name(key), *cells(class_columns, each)]
        for key, each in of_kind(classes, "month", "season", "all")
    ]
    first = Column(_("Height"))
    return Section.of(
        "height",
        _("Height"),
        Text(opening),
        Table(_("Wind at each height"), [first, *columns], by_height, _beside_studies(result)),
        Table(
            _("Wind at each height, by period"),
            [first, Column(_("Period")), *columns],
            by_period,
            level="more",
        )
        if by_period
        else None,
        charts.profile(result),
        _laws(result),
        Table(
            _("Wind class"),
            [Column(_("Period")), *class_columns],
            class_rows,
            marked=len(class_rows) - 1,
        ),
        charts.shear(result),
    )


def _turbulence(result: Result) -> list[Part | None]:
    found = result.turbulence
    if found.reason:
        return [
            Text(
                _("Turbulence is not given. {reason}").format(reason=translate(found.reason)),
                "note",
            )
        ]
    category = found.iec_category
    if category is None:
        sentence = _("There are too few records in strong wind to give an IEC turbulence category.")
    elif category == "S":
        sentence = _(
            "At some speeds the turbulence exceeds even IEC category A+, so the maker should "
            "check the loads."
        )
    else:
        sentence = _(
            "The turbulence calls for a turbine of IEC category {category} or sturdier "
            "(indicative)."
        ).format(category=category)
    if found.representative_at_15ms:
        sentence += " " + _("At 15 m/s its representative value is {share}.").format(
            share=labels.percent(found.representative_at_15ms, 1)
        )
    return [Text(sentence), charts.turbulence(result)]


def _extreme(result: Result) -> list[Part | None]:
    found = result.extreme_wind
    if found.height_m is None or (count := found.count) is None:
        return [
            Text(
                _("The 50-year wind is not given. {reason}").format(reason=translate(found.reason)),
                "note",
            )
        ]
    if found.method == "annual_maxima":
        source = ngettext(
            "From the maximum of {count} year, the 10-minute wind to be expected once in 50 "
            "years is about {speed} at {height}.",
            "From the maxima of {count} years, the 10-minute wind to be expected once in 50 "
            "years is about {speed} at {height}.",
            count,
        )
    else:
        source = ngettext(
            "From {count} storm, the 10-minute wind to be expected once in 50 years is "
            "about {speed} at {height}.",
            "From {count} separate storms, the 10-minute wind to be expected once in 50 years is "
            "about {speed} at {height}.",
            count,
        )
    opening = source.format(
        count=count,
        speed=amount(found.v50_ms, "m/s", 0),
        height=metres(found.height_m),
    )
    columns = [
        Column(_("Height")),
        Column(_("50-year wind"), "m/s", 0),
        Column(_("90 % interval")),
        Column(_("IEC class (indicative)")),
    ]
    rows: Rows = [
        [
            metres(h.height_m),
            h.v50_ms,
            labels.between(h.low_ms, h.high_ms, "m/s"),
            h.iec_class,
        ]
        for h in found.heights
    ]
    note = _(
        "A record holds only the storms that passed. Where tropical cyclones occur, the true "
        "figure can be far higher."
    )
    note += " " + _(
        "This IEC class goes by the 50-year wind alone. A high mean wind at the hub can call for "
        "a stronger class, which is then named under Turbines, and the stronger one holds."
    )
    return [Text(opening), Table(_("Extreme wind"), columns, rows, note)]


def survival(result: Result) -> Section:
    return Section.of(
        "survival", _("Turbulence and extreme wind"), *_turbulence(result), *_extreme(result)
    )
