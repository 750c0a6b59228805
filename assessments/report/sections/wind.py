"""The sections on the data, the wind climate and the distribution."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import climate, distribution
from assessments.report.labels import amount, fit_name, metres, period_name
from assessments.report.parts import (
    Column,
    Facts,
    Fields,
    Part,
    Rows,
    Section,
    Table,
    TableLevel,
    Text,
    cells,
    filled_fields,
    share,
)
from webcommon.numbers import format_exact, format_number
from webcommon.translation import translate
from windcalc.assessment.result import Result
from windcalc.assessment.result.resource import FitFigures, PeriodFigures, TimeAbove
from windcalc.period_keys import of_kind
from windcalc.quality import FLAG_NAMES

PERIODS = ("month", "season", "all")


def data_and_quality(result: Result) -> Section:
    data, whole = result.data, result.periods["all"]
    kinds = {
        "series": _("Time series"),
        "table": _("Table of statistics"),
        "frequency_table": _("Frequency table"),
    }
    facts = [(_("Input"), kinds[data.kind]), (_("Measuring height"), metres(data.height_m))]
    if data.series is not None and whole.coverage is not None:
        span = (
            labels.days_between(data.first, data.last)
            if data.first and data.last
            else _("A typical year")
        )
        counts = {
            "used": format_number(data.used, 0),
            "records": format_number(data.records, 0),
        }
        facts += [
            (_("Anemometer"), data.series),
            (_("Wind vane"), data.direction_series or _("None")),
            (_("Period"), span),
            (_("Time step"), labels.step(data.step_s)),
            (_("Records used"), _("{used} of {records}").format(**counts)),
            (_("Coverage"), labels.percent(whole.coverage)),
        ]
    if data.months_absent:
        facts.append(
            (
                _("Months without data"),
                labels.listed(map(labels.month_label, data.months_absent)),
            )
        )
    density = amount(result.air_density_kg_m3, "kg/m³", 3)
    facts.append(
        (_("Air density"), f"{density}, {labels.DENSITY_SOURCES[result.air_density_source]}")
    )
    warnings = [
        Text(translate(warning), warning.level)
        for warning in result.warnings
        if warning.level != "serious" and warning.code not in result.verdict.warnings
    ]
    return Section.of("data", _("Data and quality"), Facts(facts), *_flags(result), *warnings)


def _flags(result: Result) -> list[Part]:
    data, whole = result.data, result.periods["all"]
    if data.kind != "series":
        return []
    if data.with_flagged is None:
        off = result.options.quality == "off"
        return [
            Text(
                _("Quality control was off.")
                if off
                else _("Quality control found nothing to leave out.")
            )
        ]
    note = _(
        "With these records, the mean would be {mean} instead of {kept_mean}, and power density "
        "{power} instead of {kept_power}."
    ).format(
        mean=amount(data.with_flagged.mean_ms, "m/s", 2),
        kept_mean=amount(whole.mean_ms, "m/s", 2),
        power=amount(data.with_flagged.power_density_w_m2, "W/m²"),
        kept_power=amount(whole.power_density_w_m2, "W/m²"),
    )
    if sum(data.flags.values()) > (data.flagged or 0):
        overlap = _("Some records have several reasons; {count} are left out in all.")
        note += " " + overlap.format(count=format_number(data.flagged, 0))
    rows: Rows = [[_(FLAG_NAMES[key]), count] for key, count in data.flags.items()]
    return [
        Table(
            _("Records left out"), [Column(_("Reason")), Column(_("Records"), places=0)], rows, note
        )
    ]


def _main_statistics() -> Fields[PeriodFigures]:
    return {
        Column(_("Records"), places=0): lambda period: period.n,
        Column(_("Mean"), "m/s", 2): lambda period: period.mean_ms,
        Column("σ", "m/s", 2): lambda period: period.std_ms,
        Column(_("Maximum"), "m/s", 1): lambda period: period.max_ms,
        share(_("Calms")): lambda period: period.calm_share,
        Column(_("Power density"), "W/m²"): lambda period: period.power_density_w_m2,
        Column(_("Energy density"), "kWh/m²"): lambda period: period.energy_density_kwh_m2,
    }


def _further_statistics(between: Fields[PeriodFigures]) -> Fields[PeriodFigures]:
    return {
        share(_("Coverage"), 0): lambda period: period.coverage,
        **between,
        Column(_("Variance"), "m²/s²", 2): lambda period: period.variance_m2_s2,
        share(_("Variation")): lambda period: period.coefficient_of_variation,
        Column(_("Skewness"), places=2): lambda period: period.skewness,
        Column(_("Excess kurtosis"), places=2): lambda period: period.kurtosis,
        Column(_("Most probable speed"), "m/s", 1): lambda period: period.most_probable_ms,
        Column(_("Speed of most energy"), "m/s", 1): lambda period: period.max_energy_ms,
    }


def _statistics(
    result: Result,
    title: str,
    kinds: tuple[str, ...],
    fields: Fields[PeriodFigures],
    level: TableLevel,
) -> Table | None:
    periods = dict(of_kind(result.periods, *kinds))
    fields = filled_fields(fields, periods.values())
    rows: Rows = [[period_name(key), *cells(fields, period)] for key, period in periods.items()]
    marked = len(rows) - 1 if "all" in kinds else None
    return Table(title, [Column(_("Period")), *fields], rows, "", level, marked) if rows else None


def _time_above(result: Result) -> Table | None:
    speeds = result.options.speed_thresholds_ms
    shares: dict[str, Callable[[TimeAbove], float | None]] = {}
    if result.data.kind != "table":
        shares[_("measured")] = lambda time: time.observed_share
    shares[_("fitted")] = lambda time: time.fitted_share
    columns = [
        share(f"> {format_exact(speed)} m/s, {label}") for speed in speeds for label in shares
    ]
    rows: Rows = [
        [period_name(key), *(of(time) for time in period.time_above for of in shares.values())]
        for key, period in of_kind(result.periods, *PERIODS, "year")
    ]
    title = _("Time above a speed")
    return Table(title, [Column(_("Period")), *columns], rows, level="more") if speeds else None


def wind_climate(result: Result) -> Section:
    height, rose = metres(result.data.height_m), climate.roses(result, "all")
    month_hour, months = climate.month_hour(result), climate.monthly_means(result)
    return Section.of(
        "climate",
        _("Wind climate"),
        Text(_("These are plain statistics of the data at {height}.").format(height=height)),
        months
        or Text(
            _("There is no course through the year, as the data give fewer than two months."),
            "note",
        ),
        _statistics(
            result,
            _("Statistics at {height}").format(height=height),
            PERIODS,
            _main_statistics(),
            "main",
        ),
        _statistics(result, _("Further statistics"), PERIODS, _further_statistics({}), "more"),
        _time_above(result),
        climate.yearly_means(result),
        _statistics(
            result,
            _("Statistics by year"),
            ("year",),
            _further_statistics(_main_statistics()),
            "more",
        ),
        month_hour or Text(_("There is no daily cycle, as the data do not give the hour."), "note"),
        rose or Text(_("There is no wind rose, as the data give no directions."), "note"),
        climate.roses(result, "season"),
        climate.roses(result, "month"),
        climate.temperature(result),
    )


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
    rows: Rows = [[f"{fit_name(key)} ({key})", *cells(fields, fits[key])] for key in order]
    if mixture.components and is_ranked:
        scores = FitFigures(
            rmse=mixture.rmse,
            r2=mixture.r2,
            ia=mixture.ia,
            mpe_pct=mixture.mpe_pct,
            rpe_pct=mixture.rpe_pct,
            rank=mixture.rank,
        )
        rows.append([_("Two-component mixture"), *cells(fields, scores)])
    note = _(
        "RMSE, R², IA and MPE measure the match to the histogram. RPE is the error in power "
        "density; within ±10 % is acceptable."
    )
    if mixture.components:
        note += " " + _("The mixture's rank is the place that it would take among the others.")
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
        [period_name(key), name, *cells(columns, fit)]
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
