"""Charts of the speeds' distribution and of the curves fitted to it."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import by_month, month_axis
from assessments.report.labels import amount, fit_name, months_of, of_kind, period_name
from assessments.report.parts import Chart, Column, Result, Table, share
from webcommon import drawing
from webcommon.numbers import format_number
from windcalc.weibull import Mixture, Weibull

RANKED = ("mm", "gm", "sdm", "emj", "epf", "wasp")


def _curves(result: Result) -> dict[str, Weibull | Mixture]:
    """The fit in use, Rayleigh, and the mixture where it is clearly better."""
    whole, curves = result["periods"]["all"], dict[str, Weibull | Mixture]()
    for key in dict.fromkeys((whole["fit_method"], "rayleigh")):
        if (fit := whole["fits"].get(key)) and fit["k"]:
            name = fit_name(key) if key == "rayleigh" else f"Weibull ({fit_name(key)})"
            curves[name] = Weibull(fit["k"], fit["c_ms"], fit["calm_share"])
    if (mixture := result["mixture"])["clearly_better"]:
        parts = [Weibull(c["k"], c["c_ms"], mixture["calm_share"]) for c in mixture["components"]]
        curves[_("Two-component mixture")] = Mixture(
            parts, [c["share"] for c in mixture["components"]]
        )
    return curves


def _bins(result: Result) -> tuple[Any, Any, str]:
    if observed := result["periods"]["all"]["histogram"]:
        return np.array(result["data"]["bin_edges_ms"]), np.array(observed), _("Measured")
    table = result["frequency_table"]
    return np.array(table["edges_ms"]), np.sum(table["shares"], axis=1), _("From the table")


def _line(place: int) -> dict[str, Any]:
    return {**drawing.LINES[place], "marker": ""}


def histogram(result: Result) -> Chart:
    (edges, observed, label), curves = _bins(result), _curves(result)
    widths = np.diff(edges)

    def draw(figure: Any) -> None:
        axes, speeds = figure.subplots(), np.linspace(edges[-1] / 400, edges[-1], 200)
        axes.bar(
            edges[:-1],
            100 * observed / widths,
            widths,
            align="edge",
            color=drawing.PALE,
            edgecolor="white",
            label=label,
        )
        for place, (name, model) in enumerate(curves.items()):
            density = 100 * np.diff(model.cdf(speeds)) / np.diff(speeds)
            axes.plot((speeds[1:] + speeds[:-1]) / 2, density, label=name, **_line(place))
        top = min(axes.get_ylim()[1], 160 * (observed / widths).max())
        axes.set(
            xlabel=_("Wind speed (m/s)"),
            ylabel=_("Share of the time (% per m/s)"),
            xlim=(0, edges[-1]),
            ylim=(0, top),
        )
        drawing.legend(figure, 2 if len(curves) > 2 else 3)

    commonest = int(np.argmax(observed))
    alt = _("The commonest speeds are {range}, for {share} of the time.").format(
        range=labels.between(edges[commonest], edges[commonest + 1], "m/s"),
        share=labels.percent(observed[commonest]),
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
    return Chart("histogram", title, alt, draw, Table(title, columns, rows.tolist()), 3.4)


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
    return Chart("cumulative", title, alt, draw, Table(title, columns, rows.tolist()), 2.9)


def graphical(result: Result) -> Chart | None:
    fit, points = result["periods"]["all"]["fits"]["gm"], result["graphical_points"]
    if not fit["k"] or not points:
        return None
    x, y = np.array(points).T
    line = fit["k"] * (x - np.log(fit["c_ms"]))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.plot(
            x, y, "o", color=drawing.INK, markerfacecolor="white", label=_("Measured"), zorder=3
        )
        axes.plot(x, line, label=_("Least-squares line"), **_line(0))
        axes.set(xlabel="ln v", ylabel="ln(−ln(1 − F))")
        drawing.legend(figure)

    alt = _("Weibull winds would lie on the line, which gives k = {k} and c = {c}.").format(
        k=format_number(fit["k"], 2), c=amount(fit["c_ms"], "m/s", 2)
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
    months = months_of(result["periods"])
    methods = [
        key
        for key in ("given", *RANKED)
        if sum(bool(p["fits"].get(key, {}).get("k")) for p in months.values()) > 1
    ]
    if not methods:
        return None

    def value(period: dict[str, Any], method: str, key: str) -> float | None:
        return period["fits"].get(method, {}).get(key)

    def draw(figure: Any) -> None:
        for axes, key, label in zip(
            figure.subplots(2, sharex=True),
            ("k", "c_ms"),
            (_("Shape k"), _("Scale c (m/s)")),
            strict=True,
        ):
            for style, method in zip(drawing.LINES, methods, strict=False):
                line = by_month({month: value(p, method, key) for month, p in months.items()})
                axes.plot(
                    *line, label=fit_name(method) if key == "k" else None, linewidth=1.2, **style
                )
            axes.set_ylabel(label)
            month_axis(axes)
        drawing.legend(figure, 3)

    shapes = [k for p in months.values() for method in methods if (k := value(p, method, "k"))]
    alt = _("Across months and methods, k runs from {range}.").format(
        range=labels.between(min(shapes), max(shapes), "")
    )
    title = _("Weibull k and c by month and method")
    columns = [
        Column(_("Period")),
        *(Column(f"k, {m}", places=2) for m in methods),
        *(Column(f"c, {m}", "m/s", 2) for m in methods),
    ]
    rows = [
        [
            period_name(key),
            *(value(p, method, name) for name in ("k", "c_ms") for method in methods),
        ]
        for key, p in of_kind(result["periods"], "month")
    ]
    return Chart("monthly-parameters", title, alt, draw, Table(title, columns, rows), 4.4)


def power_densities(result: Result) -> Chart | None:
    months = months_of(result["periods"])
    if len(months) < 2:
        return None
    names = {
        "power_density_w_m2": _("Measured")
        if result["data"]["kind"] == "series"
        else _("From the table"),
        "weibull_power_density_w_m2": "Weibull",
        "rayleigh_power_density_w_m2": "Rayleigh",
        "mean_speed_power_density_w_m2": _("Of the mean speed"),
    }

    def draw(figure: Any) -> None:
        axes, (first, *others) = figure.subplots(), names
        axes.bar(
            list(months),
            [p[first] for p in months.values()],
            color=drawing.PALE,
            width=0.7,
            label=names[first],
        )
        for style, key in zip(drawing.LINES, others, strict=False):
            axes.plot(
                *by_month({month: p[key] for month, p in months.items()}), label=names[key], **style
            )
        axes.set_ylabel(_("Power density (W/m²)"))
        month_axis(axes)
        drawing.legend(figure)

    whole = result["periods"]["all"]
    alt = _("Over the whole record: {list}.").format(
        list=labels.listed(f"{name} {amount(whole[key], 'W/m²')}" for key, name in names.items())
    )
    title = _("Measured and fitted power density")
    columns = [Column(_("Period")), *(Column(name, "W/m²") for name in names.values())]
    rows = [
        [period_name(key), *map(p.get, names)]
        for key, p in of_kind(result["periods"], "month", "season", "all")
    ]
    return Chart("power-density", title, alt, draw, Table(title, columns, rows), 3.0)
