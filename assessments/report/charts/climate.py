"""Charts of the wind through the year, the years, the day and the compass."""

from typing import Any

import numpy as np
from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from assessments.report.charts import month_axis, month_line
from assessments.report.labels import amount, period_name
from assessments.report.parts import Chart, Column, Plot, Rows, Table, share
from webcommon import drawing
from webcommon.translation import month_label
from windcalc.assessment.result import Result
from windcalc.assessment.result.resource import PeriodFigures
from windcalc.period_keys import by_month, by_year, of_kind


def _extremes(values: dict[str, float], unit: str) -> str:
    low, high = (pick(values, key=values.__getitem__) for pick in (min, max))
    return _("Highest: {high_name}, {high}. Lowest: {low_name}, {low}.").format(
        high_name=period_name(high),
        high=amount(values[high], unit, 1),
        low_name=period_name(low),
        low=amount(values[low], unit, 1),
    )


def _means_table(title: str, periods: dict[str, PeriodFigures]) -> Table:
    columns = [
        Column(_("Period")),
        Column(_("Mean"), "m/s", 2),
        Column("σ", "m/s", 2),
        share(_("Coverage"), 0),
    ]
    rows: Rows = [[period_name(key), p.mean_ms, p.std_ms, p.coverage] for key, p in periods.items()]
    return Table(title, columns, rows)


def monthly_means(result: Result) -> Chart | None:
    periods, months = dict(of_kind(result.periods, "month")), by_month(result.periods)
    if len(months) < 2:
        return None

    def draw(figure: Any) -> None:
        covered = {month: 100 * p.coverage for month, p in months.items() if p.coverage is not None}
        axes, *below = figure.subplots(
            1 + bool(covered), squeeze=False, sharex=True, height_ratios=[4, 1][: 1 + bool(covered)]
        )[:, 0]
        means = np.array([period.mean_ms for period in months.values()])
        spreads = np.array([0 if p.std_ms is None else p.std_ms for p in months.values()])
        axes.bar(list(months), means, color=drawing.BLUE, width=0.7, label=_("Mean"))
        if spreads.any():
            ends = [np.minimum(spreads, means), spreads]
            axes.errorbar(
                list(months),
                means,
                ends,
                fmt="none",
                ecolor=drawing.INK,
                elinewidth=1,
                capsize=3,
                label="± σ",
            )
        axes.set_ylabel(_("Wind speed (m/s)"))
        month_axis(axes)
        for strip in below:
            strip.bar(list(covered), list(covered.values()), color=drawing.GREY, width=0.7)
            strip.set(ylabel=_("Data (%)"), ylim=(0, 100), yticks=(0, 100))
            month_axis(strip)
        drawing.legend(figure)

    title = _("Mean wind speed by month")
    return Chart(
        "monthly-means",
        title,
        _extremes({key: period.mean_ms for key, period in periods.items()}, "m/s"),
        draw,
        _means_table(title, periods),
        3.4,
        Plot("column"),
    )


def _is_whole_year(result: Result, year: int) -> bool:
    """A record that starts or stops within a year misses a season, however complete the rest."""
    first, last = result.data.first, result.data.last
    is_cut = bool(first and last and (first > f"{year}-01-16" or last < f"{year}-12-01"))
    return not is_cut and (result.periods[f"year:{year}"].coverage or 1) >= 0.8


def yearly_means(result: Result) -> Chart | None:
    periods = dict(of_kind(result.periods, "year"))
    if len(periods) < 2:
        return None

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        for whole, label in ((True, _("Whole year")), (False, _("Part of the year"))):
            own = {
                year: p.mean_ms
                for year, p in by_year(periods).items()
                if _is_whole_year(result, year) == whole
            }
            style = (
                {"color": drawing.BLUE}
                if whole
                else {"color": "white", "edgecolor": drawing.BLUE, "hatch": "///"}
            )
            if own:
                axes.bar(list(own), list(own.values()), width=0.7, label=label, **style)
        years = list(by_year(periods))
        shown = years[:: len(years) // 12 + 1]
        axes.set_xticks(shown, map(str, shown))
        axes.set_ylabel(_("Wind speed (m/s)"))
        axes.grid(axis="x", visible=False)
        drawing.legend(figure)

    means = {
        f"year:{year}": period.mean_ms
        for year, period in by_year(periods).items()
        if _is_whole_year(result, year)
    }
    parts_only = _("Parts of years hold different seasons, so their means cannot be compared.")
    title = _("Mean wind speed by year")
    return Chart(
        "yearly-means",
        title,
        _extremes(means, "m/s") if len(means) > 1 else parts_only,
        draw,
        _means_table(title, periods),
        2.6,
        Plot("column"),
    )


def month_hour(result: Result) -> Chart | None:
    if not result.month_hour_means_ms:
        return None
    means = np.array(result.month_hour_means_ms, float)

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        mesh = axes.pcolormesh(np.arange(25), np.arange(13) + 0.5, means, cmap="cividis")
        axes.set_yticks(range(1, 13), [month_label(month) for month in range(1, 13)])
        axes.set(xticks=range(0, 25, 3), xlabel=_("Hour of the day"), ylim=(12.5, 0.5))
        axes.grid(visible=False)
        figure.colorbar(mesh, label=_("Wind speed (m/s)"), pad=0.02).solids.set_rasterized(False)

    month, hour = np.unravel_index(np.nanargmax(means), means.shape)
    alt = _("The wind is strongest in {month} from {hour}:00, at {speed}.").format(
        month=MONTHS[int(month) + 1],
        hour=hour,
        speed=amount(float(means[month, hour]), "m/s", 1),
    )
    title = _("Mean wind speed by month and hour")
    columns = [
        Column(_("Hour"), places=0),
        *(Column(month_label(m), "m/s", 1) for m in range(1, 13)),
    ]
    rows: Rows = [
        [hour, *(month[hour] for month in result.month_hour_means_ms)] for hour in range(24)
    ]
    return Chart("month-hour", title, alt, draw, Table(title, columns, rows))


def temperature(result: Result) -> Chart | None:
    months = of_kind(result.periods, "month")
    temperatures = {key: p.temperature_c for key, p in months if p.temperature_c is not None}
    if len(temperatures) < 2:
        return None

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.plot(
            *month_line(by_month(temperatures)),
            **drawing.LINES[0],
        )
        axes.set_ylabel(_("Temperature (°C)"))
        month_axis(axes)

    title = _("Mean temperature by month")
    columns = [
        Column(_("Period")),
        Column(_("Temperature"), "°C", 1),
        Column(_("Air density"), "kg/m³", 3),
    ]
    rows: Rows = [
        [period_name(key), celsius, result.periods[key].air_density_kg_m3]
        for key, celsius in temperatures.items()
    ]
    return Chart(
        "temperature",
        title,
        _extremes(temperatures, "°C"),
        draw,
        Table(title, columns, rows),
        2.2,
        Plot("line"),
    )
