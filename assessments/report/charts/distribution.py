"""Charts of the speeds' distribution and of the curves fitted to it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import month_axis, month_line
from assessments.report.labels import amount, fit_name, period_name
from assessments.report.parts import Chart, Column, Plot, Rows, Table, share
from webcommon import drawing
from webcommon.numbers import format_number
from windcalc.assessment.result import Result
from windcalc.assessment.result.resource import PeriodFigures
from windcalc.period_keys import by_month, of_kind
from windcalc.weibull import Mixture, Weibull

RANKED = ("mm", "gm", "sdm", "emj", "epf", "wasp")


def _curves(result: Result) -> dict[str, Weibull | Mixture]:
    """The fit in use, Rayleigh, and the mixture where it is clearly better."""
    whole, curves = result.periods["all"], dict[str, Weibull | Mixture]()
    for key in dict.fromkeys((whole.fit_method or "rayleigh", "rayleigh")):
        if model := whole.fit(key).model:
            name = fit_name(key) if key == "rayleigh" else f"{_('Weibull')} ({fit_name(key)})"
            curves[name] = model
    if result.mixture.clearly_better:
        curves[_("Two-component mixture")] = result.mixture.model
    return curves


def _bins(result: Result) -> tuple[Any, Any, str]:
    if observed := result.periods["all"].histogram:
        return np.array(result.data.bin_edges_ms), np.array(observed), _("Measured")
    table = result.frequency_table
    return np.array(table.edges_ms), np.sum(table.shares, axis=1), _("From the table")


def _line(place: int) -> dict[str, Any]:
    return {**drawing.LINES[place], "marker": ""}


def histogram(result: Result) -> Chart:
    (edges, observed, label), curves = _bins(result), _curves(result)
    widths, whole = np.diff(edges), result.periods["all"]
    # The curves leave the calms out, so the bars do too.
    calms = min(whole.fit(whole.fit_method).calm_share or 0, observed[0])
    moving = observed - calms * (np.arange(len(observed)) == 0)

    def draw(figure: Any) -> None:
        axes, speeds = figure.subplots(), np.linspace(edges[-1] / 400, edges[-1], 200)
        axes.bar(
            edges[:-1],
            100 * moving / widths,
            widths,
            align="edge",
            color=drawing.PALE,
            edgecolor="white",
            label=label,
        )
        for place, (name, model) in enumerate(curves.items()):
            density = 100 * np.diff(model.cdf(speeds)) / np.diff(speeds)
            axes.plot((speeds[1:] + speeds[:-1]) / 2, density, label=name, **_line(place))
        top = min(axes.get_ylim()[1], 160 * (moving / widths).max())
        axes.set(
            xlabel=_("Wind speed (m/s)"),
            ylabel=_("Share of the time (% per m/s)"),
            xlim=(0, edges[-1]),
            ylim=(0, top),
        )
        drawing.legend(figure, 2 if len(curves) > 2 else 3)

    commonest = int(np.argmax(moving))
    alt = _("The commonest speeds are {range}, for {share} of the time.").format(
        range=labels.between(edges[commonest], edges[commonest + 1], "m/s"),
        share=labels.percent(moving[commonest]),
    )
    if calms:
        alt += " " + _("Calms, {share} of the time, are not drawn.").format(
            share=labels.percent(calms, 1)
        )
    title = _("Distribution of wind speed, with fitted curves")
    columns = [
        Column(_("From"), "m/s", 2),
        Column(_("To"), "m/s", 2),
        share(label, 2),
        *(share(name, 2) for name in curves),
    ]
    rows = np.column_stack(
        [edges[:-1], edges[1:], observed, *(np.diff(m.cdf(edges)) for m in curves.values())]
    )
    return Chart(
        "histogram",
        title,
        alt,
        draw,
        Table(title, columns, rows.tolist()),
        3.4,
        Plot("column", (2,)),
    )


def cumulative(result: Result) -> Chart:
    (edges, observed, label), curves = _bins(result), _curves(result)
    below = np.cumsum(observed)

    def draw(figure: Any) -> None:
        axes, speeds = figure.subplots(), np.linspace(edges[-1] / 400, edges[-1], 200)
        axes.plot(
            edges[1:],
            100 * below,
            "o",
            color=drawing.INK,
            markerfacecolor="white",
            label=label,
            zorder=3,
        )
        for place, (name, model) in enumerate(curves.items()):
            axes.plot(speeds, 100 * model.cdf(speeds), label=name, **_line(place))
        axes.set(
            xlabel=_("Wind speed (m/s)"),
            ylabel=_("Time below this speed (%)"),
            xlim=(0, None),
            ylim=(0, 103),
        )
        drawing.legend(figure, 2 if len(curves) > 2 else 3)

    median = float(np.interp(0.5, np.append(0, below), edges))
    alt = _("The wind is below about {speed} for half of the time.").format(
        speed=amount(median, "m/s", 1)
    )
    title = _("Cumulative distribution")
    columns = [Column(_("Below"), "m/s", 2), share(label), *map(share, curves)]
    rows = np.column_stack([edges[1:], below, *(model.cdf(edges[1:]) for model in curves.values())])
    return Chart(
        "cumulative", title, alt, draw, Table(title, columns, rows.tolist()), 2.9, Plot("line")
    )


def graphical(result: Result) -> Chart | None:
    fit, points = result.periods["all"].fit("gm").model, result.graphical_points
    if fit is None or not points:
        return None
    x, y = np.array(points).T
    line = fit.k * (x - np.log(fit.c))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.plot(
            x, y, "o", color=drawing.INK, markerfacecolor="white", label=_("Measured"), zorder=3
        )
        axes.plot(x, line, label=_("Least-squares line"), **_line(0))
        axes.set(xlabel="ln v", ylabel="ln(−ln(1 − F))")
        drawing.legend(figure)

    alt = _("Weibull winds would lie on the line, which gives k = {k} and c = {c}.").format(
        k=format_number(fit.k, 2), c=amount(fit.c, "m/s", 2)
    )
    title = _("The graphical method")
    columns = [
        Column("ln v", places=3),
        Column("ln(−ln(1 − F))", places=3),
        Column(_("Least-squares line"), places=3),
    ]
    return Chart(
        "graphical",
        title,
        alt,
        draw,
        Table(title, columns, np.column_stack([x, y, line]).tolist()),
        2.8,
    )


def monthly_parameters(result: Result) -> Chart | None:
    months = by_month(result.periods)
    fits = {key: {month: p.fit(key) for month, p in months.items()} for key in ("given", *RANKED)}
    methods = [key for key in fits if sum(fit.k is not None for fit in fits[key].values()) > 1]
    if not methods:
        return None

    def draw(figure: Any) -> None:
        upper, lower = figure.subplots(2, sharex=True)
        for style, method in zip(drawing.LINES, methods, strict=False):
            shapes = {month: fit.k for month, fit in fits[method].items()}
            scales = {month: fit.c_ms for month, fit in fits[method].items()}
            upper.plot(*month_line(shapes), label=fit_name(method), linewidth=1.2, **style)
            lower.plot(*month_line(scales), linewidth=1.2, **style)
        for axes, label in ((upper, _("Shape k")), (lower, _("Scale c (m/s)"))):
            axes.set_ylabel(label)
            month_axis(axes)
        drawing.legend(figure, 3)

    shapes = [fit.k for method in methods for fit in fits[method].values() if fit.k]
    alt = _("Across months and methods, k runs from {range}.").format(
        range=labels.between(min(shapes), max(shapes), "")
    )
    title = _("Weibull k and c by month and method")
    columns = [
        Column(_("Period")),
        *(Column(f"k, {fit_name(m)}", places=2) for m in methods),
        *(Column(f"c, {fit_name(m)}", "m/s", 2) for m in methods),
    ]
    rows: Rows = [
        [
            period_name(key),
            *(p.fit(method).k for method in methods),
            *(p.fit(method).c_ms for method in methods),
        ]
        for key, p in of_kind(result.periods, "month")
    ]
    return Chart("monthly-parameters", title, alt, draw, Table(title, columns, rows), 4.4)


def power_densities(result: Result) -> Chart | None:
    months = by_month(result.periods)
    if len(months) < 2:
        return None
    own = _("Measured") if result.data.kind == "series" else _("From the table")
    densities: dict[str, Callable[[PeriodFigures], float | None]] = {
        own: lambda period: period.power_density_w_m2,
        _("Weibull"): lambda period: period.weibull_power_density_w_m2,
        _("Rayleigh"): lambda period: period.rayleigh_power_density_w_m2,
        _("Of the mean speed"): lambda period: period.mean_speed_power_density_w_m2,
    }

    def draw(figure: Any) -> None:
        axes, bars = figure.subplots(), [period.power_density_w_m2 for period in months.values()]
        axes.bar(list(months), bars, color=drawing.PALE, width=0.7, label=own)
        for style, name in zip(drawing.LINES, list(densities)[1:], strict=False):
            line = month_line({month: densities[name](period) for month, period in months.items()})
            axes.plot(*line, label=name, **style)
        axes.set_ylabel(_("Power density (W/m²)"))
        month_axis(axes)
        drawing.legend(figure)

    whole = result.periods["all"]
    alt = _("Over the whole record: {list}.").format(
        list=labels.listed(f"{name} {amount(of(whole), 'W/m²')}" for name, of in densities.items())
    )
    title = _("Measured and fitted power density")
    columns = [Column(_("Period")), *(Column(name, "W/m²") for name in densities)]
    rows: Rows = [
        [period_name(key), *(of(p) for of in densities.values())]
        for key, p in of_kind(result.periods, "month", "season", "all")
    ]
    return Chart("power-density", title, alt, draw, Table(title, columns, rows), 3.0)
