"""Wind roses."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.labels import period_name
from assessments.report.parts import Chart, Column, Plot, Rows, Table, share
from webcommon import drawing
from windcalc.assessment.result import Result
from windcalc.period_keys import of_kind
from windcalc.rose import Rose

LABEL_BEARINGS = (225, 135, 315, 45)


def _rose(axes: Any, rose: Rose, title: str, most: float, small: bool) -> None:
    """Drawn on plain axes: polar ones take ten times as long. `most` sets the scale."""
    from matplotlib.patches import Circle, Wedge

    width, petals = 360 / len(rose.frequency), np.maximum(rose.frequency, rose.energy)
    # The rings are labelled where the petals are shortest, and away from the compass points.
    nearest = [round(degrees / width) % len(petals) for degrees in LABEL_BEARINGS]
    crowding = (petals + np.roll(petals, 1) + np.roll(petals, -1))[nearest]
    bearing = np.radians(LABEL_BEARINGS[int(crowding.argmin())])
    ring = next(
        size
        for size in (0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.4)
        if most / size <= (3 if small else 4)
    )
    edge = ring * np.ceil(most / ring)
    for radius in np.arange(ring, edge + ring / 2, ring):
        axes.add_artist(Circle((0, 0), radius, fill=False, edgecolor="#cfd6dc", linewidth=0.7))
        if not small or radius > edge - ring / 2:
            axes.text(
                radius * np.sin(bearing),
                radius * np.cos(bearing),
                labels.percent(radius),
                fontsize=7,
                color=drawing.GREY,
                ha="center",
                va="center",
                bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5},
            )
    for centre, time, energy in zip(rose.directions_deg, rose.frequency, rose.energy, strict=True):
        middle = 90 - centre
        axes.add_artist(
            Wedge((0, 0), time, middle - 0.46 * width, middle + 0.46 * width, facecolor=drawing.SKY)
        )
        axes.add_artist(
            Wedge(
                (0, 0), energy, middle - 0.17 * width, middle + 0.17 * width, facecolor=drawing.INK
            )
        )
    for degrees in (0,) if small else (0, 90, 180, 270):
        x, y = 1.11 * edge * np.sin(np.radians(degrees)), 1.11 * edge * np.cos(np.radians(degrees))
        axes.text(x, y, labels.compass(degrees), ha="center", va="center", fontsize=8)
    axes.set(
        xlim=(-1.2 * edge, 1.2 * edge),
        ylim=(-1.2 * edge, 1.2 * edge),
        aspect="equal",
        xticks=(),
        yticks=(),
    )
    axes.set_axis_off()
    axes.set_title(title[:30], pad=4, fontweight="bold", fontsize=8.5)


def roses(result: Result, kind: str) -> Chart | None:
    by_period = {key: p.rose for key, p in of_kind(result.periods, kind) if p.rose}
    if len(by_period) < (1 if kind == "all" else 2):
        return None
    across = min(len(by_period), 4)
    down = -(-len(by_period) // across)

    def draw(figure: Any) -> None:
        from matplotlib.patches import Patch

        for place, (key, rose) in enumerate(by_period.items(), 1):
            _rose(
                figure.add_subplot(down, across, place),
                rose,
                "" if kind == "all" else period_name(key),
                max(max(*each.frequency, *each.energy) for each in by_period.values()),
                across > 2,
            )
        keys = [
            Patch(color=drawing.SKY, label=_("Share of the time")),
            Patch(color=drawing.INK, label=_("Share of the energy")),
        ]
        drawing.legend(figure, handles=keys)

    def chief(rose: Rose, shares: list[float]) -> str:
        return labels.compass(rose.directions_deg[int(np.argmax(shares))])

    if kind == "all":
        rose = by_period["all"]
        alt = _(
            "The wind comes most often from {often}, and most of its energy from {energy}."
        ).format(often=chief(rose, rose.frequency), energy=chief(rose, rose.energy))
    else:
        chiefs = (
            f"{period_name(key)} {chief(rose, rose.energy)}" for key, rose in by_period.items()
        )
        alt = _("Where most energy comes from: {list}.").format(list=labels.listed(chiefs))
    title = {
        "all": _("Wind rose"),
        "season": _("Wind roses by season"),
        "month": _("Wind roses by month"),
    }[kind]
    columns = [
        Column(_("Period")),
        Column(_("From"), "°", 0),
        share(_("Time")),
        share(_("Energy")),
        Column(_("Mean"), "m/s", 1),
    ]
    rows: Rows = [
        [period_name(key), *row]
        for key, rose in by_period.items()
        for row in zip(rose.directions_deg, rose.frequency, rose.energy, rose.mean_ms, strict=True)
    ]
    name = "rose" if kind == "all" else f"roses-by-{kind}"
    return Chart(
        name,
        title,
        alt,
        draw,
        Table(title, columns, rows),
        0.3 + down * (1.9 if across > 2 else 3.2),
        Plot("radar", (2, 3), 1) if kind == "all" else None,
    )
