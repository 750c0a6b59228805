"""The section on the wind climate."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from assessments.report.charts import climate
from assessments.report.charts.roses import roses
from assessments.report.labels import metres, period_name
from assessments.report.parts import (
    Column,
    Fields,
    Rows,
    Section,
    Table,
    TableLevel,
    Text,
    cells,
    filled_fields,
    share,
)
from webcommon.numbers import format_exact
from windcalc.assessment.result import Result
from windcalc.assessment.result.resource import PeriodFigures, TimeAbove
from windcalc.period_keys import of_kind

PERIODS = ("month", "season", "all")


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
    height, rose = metres(result.data.height_m), roses(result, "all")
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
        roses(result, "season"),
        roses(result, "month"),
        climate.temperature(result),
    )
