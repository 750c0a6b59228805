"""What is doubtful about a time series."""

import numpy as np

from assessments.engine.notices import notice
from assessments.engine.result import Data, PeriodFigures
from assessments.engine.winds import Winds
from stations.record import Channel, Record
from windcalc import timeline
from windcalc.notices import Notice


def series_notices(
    record: Record, original: Channel, winds: Winds, data: Data, whole: PeriodFigures
) -> list[Notice]:
    speed, found = winds.channel, []
    if speed.resolution != "fine":
        found.append(notice("averaged_data"))
    elif _misses_part_of_day(speed):
        found.append(notice("hours_uneven"))
    if original.utc and record.site.utc_offset_s is None:
        found.append(notice("times_in_utc"))
    if len(speed.values) < 100 and speed.resolution == "fine":
        found.append(notice("few_records", count=len(speed.values)))
    if (whole.coverage or 0) < 0.8:
        found.append(notice("low_coverage", percent=round(100 * (whole.coverage or 0))))
    if _mixes_steps(speed):
        found.append(notice("steps_mixed"))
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


def _mixes_steps(speed: Channel) -> bool:
    """Whether a tenth of the months keep a step at least twice or half the usual one."""
    starts = np.flatnonzero(np.diff(timeline.month_numbers(speed.times))) + 1
    months = np.split(timeline.seconds(speed.times), starts)
    steps = np.array([np.median(np.diff(month[:200])) for month in months if len(month) > 20])
    return bool(len(steps)) and bool(np.mean(np.abs(np.log2(steps / np.median(steps))) >= 1) >= 0.1)
