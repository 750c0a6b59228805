"""A series over time, with its flags."""

from typing import Any

import numpy as np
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
    shape["typical"], shape["is_direction"] = channel.typical, channel.quantity == "direction"
    for name, rows in (("kept", channel.flags == 0), ("flagged", channel.flags != 0)):
        starts = np.flatnonzero(np.diff(slot[rows], prepend=-1))
        values = channel.values[rows]
        ends = [
            (values[starts] if shape["is_direction"] else each.reduceat(values, starts)).tolist()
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
        axes = figure.subplots()
        slots, low, high = shape["kept"]
        count = max([*slots, *shape["flagged"][0]]) + 1
        band = np.full((2, count), np.nan)
        band[:, slots] = low, high
        if shape.get("is_direction"):
            axes.plot(times(slots), high, ".", color=drawing.BLUE, label=_("Kept"))
        else:
            axes.fill_between(
                times(range(count)), *band, color=drawing.BLUE, linewidth=0.9, label=_("Kept")
            )
            if len(slots) < 0.5 * count or count < 100:
                axes.plot(times(slots), high, ".", color=drawing.BLUE)
        flagged_slots, _low, flagged = shape["flagged"]
        if flagged_slots:
            # They do not set the scale: one beyond it is drawn at its edge.
            flagged = np.clip(flagged, *axes.get_ylim()) if slots else flagged
            axes.plot(times(flagged_slots), flagged, "x", color=drawing.RED, label=_("Flagged"))
            drawing.legend(figure)
        drawing.date_axis(axes, count * shape["slot_s"] / 86400, shape["typical"])
        axes.set_ylabel(shape["unit"])

    return drawing.render(draw, height_in=2.6)
