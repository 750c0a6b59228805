"""Charts of the station's own record: its course, and its steps, drift and failures."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.parts import Chart, Column, Plot, Rows, Table, share
from webcommon import drawing
from windcalc.assessment.result.record import RecordChecks
from windcalc.assessment.result.resource import Data


def _years(dates: list[str]) -> np.ndarray:
    """Dates such as 2012-07 or 2012-07-15 as years with a fraction."""
    return 1970 + np.array(dates, "datetime64[D]").astype(float) / 365.2425


def levels(checks: RecordChecks) -> Chart | None:
    if not checks.months:
        return None

    def draw(figure: Any) -> None:
        axes, years = figure.subplots(), _years(checks.months) + 1 / 24
        percent, fitted = 100 * np.array(checks.levels), 100 * np.array(checks.fitted)
        axes.plot(years, percent, ".", color=drawing.SKY, markersize=4, label=_("Each month"))
        axes.plot(years, fitted, color=drawing.INK, drawstyle="steps-mid", label=_("Level"))
        for place, step in enumerate(checks.steps):
            year = _years([step.month])[0]
            axes.axvline(year, color=drawing.RED, linestyle="--", linewidth=1)
            is_late = year > years.mean()
            axes.annotate(
                f" {step.month}: {labels.change(step.ratio - 1)} ",
                (year, 0.98 - 0.08 * (place % 3)),
                xycoords=("data", "axes fraction"),
                horizontalalignment="right" if is_late else "left",
                verticalalignment="top",
            )
        for place, failure in enumerate(checks.failures):
            axes.axvspan(
                *_years([failure.start, failure.end]),
                color=drawing.ORANGE,
                alpha=0.4,
                label=None if place else _("Failure"),
            )
        axes.set(ylabel=_("Wind (% of the usual for the month)"), ylim=(0, 1.25 * percent.max()))
        first, last = np.ceil(axes.get_xlim()[0]), axes.get_xlim()[1]
        ticks = np.arange(first, last, (last - first) // 10 + 1)
        axes.set_xticks(ticks, [f"{year:.0f}" for year in ticks])
        drawing.legend(figure)

    title = _("The wind month by month, with the seasons taken out")
    alt = _("The level is {first} of the usual at the start, and {last} at the end.").format(
        first=labels.percent(checks.fitted[0]), last=labels.percent(checks.fitted[-1])
    )
    rows: Rows = [[*row] for row in zip(checks.months, checks.levels, checks.fitted, strict=True)]
    columns = [Column(_("Month")), share(_("Wind"), 0), share(_("Level"), 0)]
    return Chart("record", title, alt, draw, Table(title, columns, rows), plot=Plot("line", (1, 2)))


def over_time(data: Data) -> Chart | None:
    if data.timeline is None or len(data.timeline.means_ms) < 3:
        return None
    step_days, means = data.timeline.step_days, data.timeline.means_ms
    days = np.datetime64(data.timeline.start) + step_days * np.arange(len(means))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.plot(days, np.array(means, float), ".-", color=drawing.BLUE, lw=1, markersize=2)
        axes.set(ylabel=_("Wind speed (m/s)"), ylim=(0, None))
        drawing.date_axis(axes, step_days * len(means), data.typical_year)

    title = _("The wind over time")
    alt = _("Each point is the mean over {span}. A gap is a time with no usable record.").format(
        span=labels.days(step_days)
    )
    rows: Rows = [
        [day[5:] if data.typical_year else day, mean]
        for day, mean in zip(map(str, days), means, strict=True)
    ]
    table = Table(title, [Column(_("From")), Column(_("Mean"), "m/s", 2)], rows)
    return Chart("time-series", title, alt, draw, table, 2.3, Plot("line"))
