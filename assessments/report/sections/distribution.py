"""The section on the distribution of speeds, and the curves fitted to it."""

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import distribution
from assessments.report.labels import amount, fit_name, period_name
from assessments.report.parts import (
    Column,
    Fields,
    Rows,
    Section,
    Table,
    Text,
    cells,
    filled_fields,
)
from assessments.report.sections.climate import PERIODS
from webcommon.numbers import format_number
from webcommon.translation import translate
from windcalc.assessment.result import Result
from windcalc.assessment.result.resource import FitFigures
from windcalc.period_keys import of_kind


def fit_fields(*wanted: str) -> Fields[FitFigures]:
    """The columns that describe a fit: all of them, or those with these labels."""
    fields: Fields[FitFigures] = {
        Column("k", places=2): lambda fit: fit.k,
        Column("c", "m/s", 2): lambda fit: fit.c_ms,
        Column("RMSE", places=4): lambda fit: fit.rmse,
        Column("R²", places=3): lambda fit: fit.r2,
        Column("IA", places=3): lambda fit: fit.ia,
        Column("MPE", "%", 0): lambda fit: fit.mpe_pct,
        Column("RPE", "%", 1): lambda fit: fit.rpe_pct,
        Column(_("Rank"), places=0): lambda fit: fit.rank,
        Column(_("Rank by energy"), places=0): lambda fit: fit.rank_energy,
    }
    return {column: fields[column] for column in fields if not wanted or column.label in wanted}


def _ranking(result: Result, method_in_use: str) -> Table:
    mixture = result.mixture
    fits = {key: fit for key, fit in result.periods["all"].fits.items() if fit.k}
    order = sorted(fits, key=lambda key: (fits[key].rank or 0, fits[key].rank_energy or 0))
    fields = filled_fields(fit_fields(), fits.values())
    is_ranked = any(fit.rank for fit in fits.values())
    rows: Rows = [[fit_name(key), *cells(fields, fits[key])] for key in order]
    if mixture.components and is_ranked:
        scores = FitFigures(
            rmse=mixture.rmse,
            r2=mixture.r2,
            ia=mixture.ia,
            mpe_pct=mixture.mpe_pct,
            rpe_pct=mixture.rpe_pct,
        )
        rows.append([_("Two-component mixture"), *cells(fields, scores)])
    note = _(
        "RMSE, R², IA and MPE measure the match to the histogram. RPE is the error in power "
        "density; within ±10 % is acceptable."
    )
    if mixture.components:
        note += " " + _("The mixture is not ranked, as no later figure uses it.")
    if not is_ranked:
        note = _(
            "A table has no histogram to rank the fits on. RPE is the error in power density "
            "against the table's own periods."
        )
    return Table(
        _("Weibull fits to the whole record"),
        [Column(_("Method")), *fields],
        rows,
        note,
        marked=order.index(method_in_use),
    )


def _every_fit(result: Result) -> Table:
    columns = fit_fields()
    rows: Rows = [
        [period_name(key), fit_name(name), *cells(columns, fit)]
        for key, period in of_kind(result.periods, *PERIODS, "year")
        for name, fit in period.fits.items()
        if fit.k
    ]
    return Table(
        _("Every fit to every period"),
        [Column(_("Period")), Column(_("Method")), *columns],
        rows,
        level="data",
    )


def _fits_in_use(result: Result) -> Table:
    columns = fit_fields("k", "c", "R²", "RPE")
    rows: Rows = [
        [
            period_name(key),
            fit_name(p.fit_method),
            *cells(columns, p.fit(p.fit_method)),
        ]
        for key, p in of_kind(result.periods, *PERIODS, "year")
    ]
    return Table(
        _("The fit used for each period"),
        [Column(_("Period")), Column(_("Method")), *columns],
        rows,
        level="more",
    )


def _two_winds(result: Result) -> Text | None:
    if not result.mixture.clearly_better:
        return None
    light, strong = (
        _("{share} of the time, k = {k} and c = {c}").format(
            share=labels.percent(c.share),
            k=format_number(c.k, 1),
            c=amount(c.c_ms, "m/s", 1),
        )
        for c in result.mixture.components
    )
    return Text(
        _(
            "Two winds fit clearly better than one: a light wind ({light}) and a strong one "
            "({strong})."
        ).format(light=light, strong=strong)
    )


def distribution_and_ranking(result: Result) -> Section:
    whole, title = result.periods["all"], _("Distribution and ranking")
    if whole.fit_method is None:
        return Section.of(
            "distribution",
            title,
            Text(translate(whole.reason), "note"),
            distribution.histogram(result),
        )
    fit = whole.fits[whole.fit_method]
    opening = _("The fit in use is “{method}”, with shape k = {k} and scale c = {c}.").format(
        method=fit_name(whole.fit_method),
        k=format_number(fit.k, 2),
        c=amount(fit.c_ms, "m/s", 2),
    )
    if fit.rank and whole.fit_method == whole.recommended_fit:
        opening += " " + _(
            "Of the fits that keep the wind's energy within 2 %, it matches the histogram best."
        )
        if fit.rank > 1:
            opening += " " + _("The fits that rank above it miss the energy by more than that.")
    if fit.calm_share:
        opening += " " + _("Calms, {share} of the time, are counted apart from the curve.").format(
            share=labels.percent(fit.calm_share, 1)
        )
    return Section.of(
        "distribution",
        title,
        Text(opening),
        _two_winds(result),
        distribution.histogram(result),
        _ranking(result, whole.fit_method),
        _fits_in_use(result),
        _every_fit(result),
        distribution.cumulative(result),
        distribution.graphical(result),
        distribution.monthly_parameters(result),
        distribution.power_densities(result),
    )
