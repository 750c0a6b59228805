"""Charts of the wind with height: profile, shear and turbulence."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.labels import amount, metres
from assessments.report.parts import (
    Cell,
    Chart,
    Column,
    Rows,
    Table,
    share,
)
from webcommon import drawing
from webcommon.numbers import format_number
from windcalc.assessment.result import Result
from windcalc.mast import TURBULENCE_CATEGORIES, design_turbulence
from windcalc.power_density import CLASS_BOUNDS_W_M2

BANDS = ("#ffffff", "#eef2f5", "#dfe6eb", "#cfd9e0", "#bfccd5", "#afbfca", "#9fb2c0")


def profile(result: Result) -> Chart:
    rows: Rows = [
        [level.height_m, level.mean_ms, level.power_density_w_m2] for level in result.height_profile
    ]
    heights, speeds, powers = np.array(rows).T

    def draw(figure: Any) -> None:
        left, right = figure.subplots(1, 2, sharey=True)
        left.plot(speeds, heights, **drawing.LINES[0])
        left.set(
            xlabel=_("Mean wind speed (m/s)"),
            ylabel=_("Height (m)"),
            xlim=(0, 1.1 * speeds.max() or 1),
            ylim=(0, 160),
        )
        # Classes are defined at 10 m and 50 m; the bands between and beyond follow a power law.
        levels, reach = np.linspace(5, 160, 40), max(1.1 * powers.max(), 700)
        low, high = (np.array(CLASS_BOUNDS_W_M2[z], float)[:, None] for z in (10, 50))
        bounds = np.vstack(
            [
                0 * levels,
                low * (high / low) ** (np.log(levels / 10) / np.log(5)),
                reach + 1e5 + 0 * levels,
            ]
        )
        for place in range(7):
            lower, upper = np.minimum(bounds[place : place + 2], reach)
            right.fill_betweenx(levels, lower, upper, color=BANDS[place], linewidth=0)
            # Each number stands as high up as its band still shows whole.
            row = min(int(np.sum(bounds[min(place + 1, 6)] < 0.9 * reach)) - 1, len(levels) - 2)
            if row > 0 and upper[row] - lower[row] > 0.035 * reach:
                middle = (lower[row] + upper[row]) / 2
                right.text(middle, levels[row], str(place + 1), ha="center", va="center", size=8)
        right.plot(powers, heights, **drawing.LINES[0])
        right.set(xlabel=_("Power density (W/m²)"), xlim=(0, reach), title=_("Wind class"))
        right.grid(visible=False)

    alt = _("From {low} to {high}, the mean speed goes from {slow} to {fast}.").format(
        low=metres(heights[0]),
        high=metres(heights[-1]),
        slow=amount(speeds[0], "m/s", 1),
        fast=amount(speeds[-1], "m/s", 1),
    )
    title = _("Speed and power density with height")
    columns = [
        Column(_("Height"), "m", 0),
        Column(_("Mean"), "m/s", 2),
        Column(_("Power density"), "W/m²"),
    ]
    return Chart("height-profile", title, alt, draw, Table(title, columns, rows), 3.4)


def shear(result: Result) -> Chart | None:
    measured = result.shear
    if measured.exponent is None:
        return None
    sectors = len(measured.by_sector or [])
    candidates = [
        (_("Hour of the day"), measured.by_hour, list(range(24)), 6),
        (_("Month"), measured.by_month, list(range(1, 13)), 2),
        (
            _("Direction (°)"),
            measured.by_sector,
            [round(360 * n / sectors) for n in range(sectors)],
            max(1, sectors // 4),
        ),
    ]
    panels = [
        (label, values, places, every)
        for label, values, places, every in candidates
        if values and any(value is not None for value in values)
    ]
    if not panels:
        return None

    def draw(figure: Any) -> None:
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (label, values, places, every) in zip(row, panels, strict=True):
            axes.axhline(measured.exponent, color=drawing.GREY, linestyle="--", linewidth=1)
            axes.plot(places, np.array(values, float), **drawing.LINES[0])
            axes.set(xlabel=label, xticks=places[::every])
        row[0].set_ylabel(_("Shear exponent α"))

    rows: list[list[Cell]] = [
        [label, place, value]
        for label, values, places, _every in panels
        for place, value in zip(places, values, strict=True)
    ]
    known = [value for panel in panels for value in panel[1] if value is not None]
    alt = _("Around its overall {overall}, the exponent runs from {low} to {high}.").format(
        overall=format_number(measured.exponent, 2),
        low=format_number(min(known), 2),
        high=format_number(max(known), 2),
    )
    title = _("Shear by hour, month and direction")
    table = Table(title, [Column(_("By")), Column(_("At"), places=0), Column("α", places=3)], rows)
    return Chart("shear", title, alt, draw, table, 2.5)


def turbulence(result: Result) -> Chart | None:
    measured = result.turbulence
    rows: Rows = [[each.speed_ms, each.n, each.mean, each.representative] for each in measured.bins]
    if not rows or measured.height_m is None:
        return None
    speeds, _counts, means, representative = np.array(rows).T

    def draw(figure: Any) -> None:
        axes, along = figure.subplots(), np.linspace(3, max(speeds.max(), 15), 60)
        for name, reference in TURBULENCE_CATEGORIES.items():
            limit = [100 * design_turbulence(reference, speed) for speed in along]
            axes.plot(along, limit, color=drawing.GREY, linewidth=0.8)
            axes.annotate(
                name,
                (along[0], limit[0]),
                (-3, 0),
                ha="right",
                textcoords="offset points",
                va="center",
                fontsize=7.5,
            )
        axes.plot(speeds, 100 * means, label=_("Mean"), **drawing.LINES[0])
        axes.plot(
            speeds,
            100 * representative,
            label=_("Representative (mean + 1.28 σ)"),
            **drawing.LINES[1],
        )
        axes.set(xlabel=_("Wind speed (m/s)"), ylabel=_("Turbulence intensity (%)"), ylim=(0, None))
        drawing.legend(figure)

    alt = _(
        "Representative turbulence runs from {range}; the thin lines are the IEC categories."
    ).format(range=labels.between(100 * representative.min(), 100 * representative.max(), "%"))
    title = _("Turbulence at {height}").format(height=metres(measured.height_m))
    columns = [
        Column(_("Speed"), "m/s", 0),
        Column(_("Records"), places=0),
        share(_("Mean")),
        share(_("Representative")),
    ]
    return Chart("turbulence", title, alt, draw, Table(title, columns, rows), 3.4)
