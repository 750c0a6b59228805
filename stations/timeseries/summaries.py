"""The counts and means that are kept beside a series' values, for pages and for SQL users."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from stations.models import Series
from windcalc import timeline
from windcalc.data.dataset import Channel, mean_of

MONTH_FIELDS = ("year", "month", "used", "flagged", "coverage", "mean", "max")


def summarise(series: Series, channel: Channel, main: bool) -> None:
    """Set a series' figures from all of its values."""
    series.valid, series.flagged = len(channel.values), int(np.count_nonzero(channel.flags))
    series.main, series.sums = main, _sums(channel)
    if series.valid:
        series.step_s = channel.step_s
        series.first_s, series.last_s = timeline.seconds(channel.times[[0, -1]]).tolist()
        series.mean, series.max = _mean(series), float(channel.values.max())


def summarise_change(series: Series, before: Channel, after: Channel) -> bool:
    """Update a series' figures from one stretch of it, to which values were added.

    Return False if that takes the whole series: it has no sums yet, or its maximum was replaced.
    """
    if not len(after.values):
        return True
    highest, lost_highest = float(after.values.max()), before.values.max(initial=-np.inf)
    if not series.sums or series.max is None or highest < series.max <= lost_highest:
        return False
    series.valid += len(after.values) - len(before.values)
    series.sums = (np.add(series.sums, _sums(after)) - _sums(before)).tolist()
    first_s, last_s = timeline.seconds(after.times[[0, -1]]).tolist()
    series.first_s = first_s if series.first_s is None else min(series.first_s, first_s)
    series.last_s = last_s if series.last_s is None else max(series.last_s, last_s)
    series.mean, series.max = _mean(series), max(series.max, highest)
    return True


def _sums(channel: Channel) -> list[float]:
    if channel.quantity != "direction":
        return [float(channel.values.sum())]
    radians = np.radians(channel.values)
    return [float(np.sin(radians).sum()), float(np.cos(radians).sum())]


def _mean(series: Series) -> float | None:
    if series.quantity != "direction":
        return float(series.sums[0] / series.valid)
    if np.hypot(*series.sums) < 1e-9 * series.valid:  # the directions cancel out
        return None
    return float(np.degrees(np.arctan2(*series.sums)).round(9) % 360)


def month_rows(channel: Channel, step_s: int | None) -> Iterator[tuple[Any, ...]]:
    """Yield the `MONTH_FIELDS` of each month that has values."""
    if not len(channel.times):
        return
    first, last = channel.times[[0, -1]].astype("datetime64[M]")
    months = np.arange(first, last + 2)
    bounds = np.searchsorted(channel.times, months.astype(channel.times.dtype))
    used_times, coverage = channel.times[channel.flags == 0], {}
    if len(used_times):
        numbers, covered, hours = timeline.monthly_cover(used_times, step_s or timeline.HOUR)
        coverage = dict(zip(numbers.tolist(), (covered / hours).tolist(), strict=True))
    for number, start, end in zip(months.astype(int).tolist(), bounds, bounds[1:], strict=False):
        if start == end:
            continue
        values = channel.values[start:end][channel.flags[start:end] == 0]
        yield (
            number // 12 + 1970,
            number % 12 + 1,
            len(values),
            int(end - start) - len(values),
            coverage.get(number, 0.0),
            mean_of(values, channel.quantity) if len(values) else None,
            float(values.max()) if len(values) else None,
        )
