"""A series over time, with its flags."""

from typing import Any

import numpy as np
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from webcommon import drawing
from windcalc.data.dataset import Channel
from windcalc.data.quantities import QUANTITIES
from windcalc.timeline import seconds

SLOTS = 500


def outline(channel: Channel) -> dict[str, Any]:
    """The lowest and highest value in each of 500 slots of time, so that no spike is lost."""
    clock = seconds(channel.times)
    width = max(channel.step_s or 1, -(-int(np.ptp(clock) + 1) // SLOTS))
    slot = (clock - clock[0]) // width
    shape: dict[str, Any] = {
        "start_s": int(clock[0]),
        "slot_s": width,
        "unit": QUANTITIES[channel.quantity].unit,
    }
    shape["typical"] = channel.typical
    for name, rows in (("kept", channel.flags == 0), ("flagged", channel.flags != 0)):
        starts = np.flatnonzero(np.diff(slot[rows], prepend=-1))
        ends = [
            each.reduceat(channel.values[rows], starts).tolist()
            for each in (np.minimum, np.maximum)
        ]
        shape[name] = [slot[rows][starts].tolist(), *ends]
    return shape


def series_chart(shape: dict[str, Any]) -> bytes:
    def times(slots: Any) -> Any:
        return (shape["start_s"] + np.array(slots, np.int64) * shape["slot_s"]).astype(
            "datetime64[s]"
        )

    def draw(figure: Any) -> None:
        from matplotlib.dates import AutoDateLocator, num2date

        axes = figure.subplots()
        slots, low, high = shape["kept"]
        count = max([*slots, *shape["flagged"][0]]) + 1
        band = np.full((2, count), np.nan)
        band[:, slots] = low, high
        axes.fill_between(
            times(range(count)), *band, color=drawing.BLUE, linewidth=0.9, label=_("Kept")
        )
        if len(slots) < 0.5 * count or count < 100:
            axes.plot(times(slots), high, ".", color=drawing.BLUE)
        slots, _low, high = shape["flagged"]
        if slots:
            axes.plot(times(slots), high, "x", color=drawing.RED, label=_("Flagged"))
            drawing.legend(figure)
        days = count * shape["slot_s"] / 86400
        form = "j M H:i" if days < 5 else "j M" if shape["typical"] or days < 200 else "M Y"
        axes.xaxis.set_major_locator(AutoDateLocator(minticks=3, maxticks=7))
        axes.xaxis.set_major_formatter(lambda day, _place: date_format(num2date(day), form))
        axes.set_ylabel(shape["unit"])

    return drawing.render(draw, height_in=2.6)
