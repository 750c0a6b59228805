"""What is doubtful about a time series."""

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Mask
from windcalc.assessment.periods import SensorPeriods
from windcalc.assessment.result.resource import Data, PeriodFigures
from windcalc.data.dataset import Channel, Dataset, of_quantity
from windcalc.data.sensor_selection import same_kind
from windcalc.notices import Notice, notice


def series_notices(
    dataset: Dataset, original: Channel, winds: SensorPeriods, data: Data, whole: PeriodFigures
) -> list[Notice]:
    speed = winds.channel
    found = _step_notices(speed) + _unused_notices(dataset, original)
    if len(speed.values) > 20 and not np.ptp(speed.values):
        found.append(notice("speeds_constant"))
    if original.utc and dataset.site.utc_offset_s is None:
        found.append(notice("times_in_utc"))
    if len(speed.values) < 100 and speed.resolution == "fine":
        found.append(notice("few_records", count=len(speed.values)))
    if (whole.coverage or 0) < 0.8:
        found.append(notice("low_coverage", percent=round(100 * (whole.coverage or 0))))
    if (whole.calm_share or 0) > 0.25:
        found.append(notice("many_calms", percent=round(100 * (whole.calm_share or 0))))
    if winds.options.quality == "off" and (doubted := np.count_nonzero(original.flags)):
        found.append(notice("quality_off", count=int(doubted)))
    elif data.with_flagged and data.flagged:
        powers = data.with_flagged.power_density_w_m2, whole.power_density_w_m2
        before, after = (float(f"{power:.3g}") for power in powers)
        found.append(
            notice("records_flagged", count=data.flagged, with_flagged=before, without=after)
        )
    return found


def _misses_part_of_day(speed: Channel) -> bool:
    """Whether nine hours running hold next to no records, in a record of several days."""
    if np.ptp(timeline.seconds(speed.times)) < 3 * timeline.DAY:
        return False
    counts = np.bincount(timeline.hour_of_day(speed.times), minlength=24)
    windows = np.convolve(np.tile(counts, 2), np.ones(9), "valid")
    return bool(windows.min() < 0.1 * counts.sum())


def _monthly_steps(speed: Channel) -> tuple[Floats, Floats]:
    """The usual step of each month that has one, and its number of records."""
    starts = np.flatnonzero(np.diff(timeline.month_numbers(speed.times))) + 1
    months = [m for m in np.split(timeline.seconds(speed.times), starts) if len(m) > 20]
    steps = [np.median(np.diff(month[:200])) for month in months]
    return np.array(steps, float), np.array([len(month) for month in months], float)


def _step_notices(speed: Channel) -> list[Notice]:
    """A tenth of the months, or of the records, is enough to matter."""
    steps, counts = _monthly_steps(speed)

    def many(months: Mask) -> bool:
        return bool(months.any() and max(months.mean(), counts @ months / counts.sum()) >= 0.1)

    daily = counts @ (steps >= timeline.DAY) >= max(0.1 * counts.sum(), 1)
    codes = {
        "averaged_data": speed.resolution != "fine" or daily,
        "hours_uneven": speed.resolution == "fine" and _misses_part_of_day(speed),
        "steps_mixed": len(steps) and many(np.abs(np.log2(steps / np.median(steps))) >= 1),
    }
    return [notice(code) for code, applies in codes.items() if applies]


def _unused_notices(dataset: Dataset, used: Channel) -> list[Notice]:
    """Records of different kinds are never mixed, so one kind may be left aside."""
    others = [c for c in of_quantity(dataset.channels, "speed") if not same_kind(c, used)]
    return [notice("series_unused", series=other.name) for other in others[:1]]
