"""One anemometer's usable records, sorted into the periods of the year."""

from calendar import isleap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windcalc import timeline
from windcalc.air import Air
from windcalc.arrays import Floats, Ints
from windcalc.assessment.options import Options
from windcalc.climate import Climate, Period, Subperiod, normalised
from windcalc.data import sensor_selection
from windcalc.data.dataset import Channel, Dataset
from windcalc.fitting import Fits, fit_sample
from windcalc.goodness import bin_edges, bin_width
from windcalc.period_keys import month_groups, month_key, parse_key, year_key
from windcalc.sample import Sample
from windcalc.weibull import Wind

# With less than this of one month's hours, a month would carry its full weight on a few records.
MIN_MONTH_SHARE = 0.1


def local_channels(dataset: Dataset, options: Options) -> list[Channel]:
    """In the station's standard time, and flagged as the options want."""
    channels = [channel.on_clock(False, dataset.site.utc_offset_s) for channel in dataset.channels]
    if options.quality == "auto":
        return channels
    return [replace(channel, flags=np.zeros_like(channel.flags)) for channel in channels]


def usable(channel: Channel) -> Channel:
    """Without flagged values. A negative speed is no speed, even with quality control off."""
    valid = channel.flags == 0
    return channel.where(valid & (channel.values >= 0) if channel.quantity == "speed" else valid)


def aligned_values(speed: Channel, channels: Sequence[Channel], quantity: str) -> Floats | None:
    """The nearest series of a quantity, at the times of an anemometer's records."""
    other = sensor_selection.nearest(channels, quantity, speed)
    if other is None:
        return None
    other = usable(other)
    return timeline.align(speed.times, other.times, other.values)


@dataclass
class SensorPeriods:
    channel: Channel
    air: Air
    options: Options
    exact: bool = True  # otherwise speeds within 0.01 m/s are merged

    @cached_property
    def width(self) -> float:
        return bin_width(self.sample("all"), self.options.bin_width_ms)

    @cached_property
    def rows(self) -> dict[str, Ints]:
        """The records of each period that has any."""
        numbers = timeline.month_numbers(self.channel.times)
        starts = np.flatnonzero(np.diff(numbers, prepend=numbers[0] - 1))
        spans: dict[str, list[Ints]] = {key: [] for key in month_groups(self.options.seasons)}
        if (self.channel.step_s or 0) >= timeline.YEAR:  # yearly means say nothing of months
            spans = {"all": []}
        groups = {
            key: months
            for key, months in month_groups(self.options.seasons).items()
            if key in spans
        }
        for rows in np.split(np.arange(len(numbers)), starts[1:]):
            year, month = divmod(int(numbers[rows[0]]), 12)
            keys = [key for key, months in groups.items() if month + 1 in months]
            for key in keys if self.channel.typical else (*keys, year_key(year + 1970)):
                spans.setdefault(key, []).append(rows)
        return {key: np.concatenate(parts) for key, parts in spans.items() if parts}

    @cached_property
    def recorded(self) -> dict[str, Period]:
        """Each period's records as they are."""
        groups = month_groups(self.options.seasons)
        return {
            key: Period(
                timeline.hours_in(groups.get(key, timeline.MONTHS)),
                [self._part(rows)],
                [1],
                self.fit,
            )
            for key, rows in self.rows.items()
        }

    @cached_property
    def cover(self) -> tuple[Ints, Floats, Floats]:
        return timeline.monthly_cover(self.channel.times, self.channel.step_s or timeline.HOUR)

    @cached_property
    def months(self) -> list[int]:
        """The calendar months with enough data to stand in a mean year."""
        numbers, covered, _ = self.cover
        hours = np.bincount(numbers % 12, covered, 12)
        enough = [
            m for m in timeline.MONTHS if hours[m - 1] >= MIN_MONTH_SHARE * timeline.hours_in([m])
        ]
        return enough or [month for month in timeline.MONTHS if hours[month - 1]]

    @cached_property
    def climate(self) -> Climate:
        """The mean year, in which each month weighs by its days, however many records it has."""
        periods = dict(self.recorded)
        if self.options.month_weights == "balanced" and month_key(self.months[0]) in periods:
            for key, group in month_groups(self.options.seasons).items():
                months = [month for month in group if month in self.months]
                if not months:
                    periods.pop(key, None)
                elif len(group) > 1:
                    parts = [self.recorded[month_key(month)].parts[0] for month in months]
                    shares = normalised([timeline.hours_in([month]) for month in months])
                    periods[key] = Period(timeline.hours_in(group), parts, shares, self.fit)
        return Climate(self.channel.height_m or 0, periods)

    def sample(self, key: str) -> Sample:
        wind = self.recorded[key].wind
        assert isinstance(wind, Sample)
        return wind

    def coverage(self, key: str) -> float:
        """Of the record's span for "all"; of whole months and years otherwise."""
        numbers, covered, hours = self.cover
        if key == "all":
            step = self.channel.step_s or timeline.HOUR
            span = np.ptp(timeline.seconds(self.channel.times)) + step
            total = hours.sum() if step >= timeline.MONTH else span / timeline.HOUR
        elif parse_key(key).kind == "year":
            year = int(parse_key(key).name)
            covered, total = covered[numbers // 12 == year - 1970], 24 * (365 + isleap(year))
        else:
            own = np.isin(numbers % 12 + 1, month_groups(self.options.seasons)[key])
            covered, total = covered[own], hours[own].sum()
            if self.channel.typical:
                total = timeline.hours_in(month_groups(self.options.seasons)[key])
        return min(float(covered.sum() / total), 1.0)

    def _part(self, rows: Ints) -> Subperiod:
        densities = None if self.air.by_record is None else self.air.by_record[rows]
        density = self.air.density if densities is None else float(densities.mean())
        sample = Sample.of if self.exact else Sample.merged
        return Subperiod(sample(self.channel.values[rows], densities=densities), density)

    def fit(self, wind: Wind) -> Fits:
        assert isinstance(wind, Sample)
        include = self.options.calms == "include"
        return fit_sample(
            wind, bin_edges(wind, self.width), self.options.calm_threshold_ms, include
        )
