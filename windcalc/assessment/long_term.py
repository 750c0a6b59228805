"""The long-term correction: a climate of the site's own days, to the reference's measure."""

from dataclasses import dataclass, replace

import numpy as np

from windcalc import long_term, timeline
from windcalc.arrays import Floats, Ints
from windcalc.assessment.options import Options
from windcalc.assessment.periods import SensorPeriods, aligned_values, usable
from windcalc.assessment.result.uncertainty import LongTerm
from windcalc.climate import Climate, Period, Subperiod, normalised
from windcalc.data import sensor_selection
from windcalc.data.dataset import Channel, Dataset
from windcalc.errors import CannotCompute
from windcalc.long_term import McpModel, means_over
from windcalc.messages import Message, message
from windcalc.notices import Notice, notice
from windcalc.period_keys import month_groups, month_key
from windcalc.sample import Sample

MONTH_HOURS = [timeline.hours_in([month]) for month in timeline.MONTHS]


@dataclass
class Correction:
    figures: LongTerm
    span_s: int = timeline.DAY
    analogue_days: list[tuple[Ints, Floats]] | None = None  # for each month, if the relation holds

    def climate(self, winds: SensorPeriods) -> Climate:
        """Every anemometer takes the same days and factors, so the mast's shear is kept."""
        if self.analogue_days is None:
            return winds.climate
        numbers = long_term.span_numbers(winds.channel.times, self.span_s)
        parts = []
        for month, (spans, factors) in enumerate(self.analogue_days, 1):
            starts, ends = np.searchsorted(numbers, spans), np.searchsorted(numbers, spans + 1)
            sizes = ends - starts
            if not sizes.any():
                return winds.climate
            rows = np.repeat(starts - np.cumsum(sizes) + sizes, sizes) + np.arange(sizes.sum())
            speeds = winds.channel.values[rows] * np.repeat(factors, sizes)
            # Each day weighs the same, however many records it has.
            sample = Sample.merged(speeds, np.repeat(1 / np.maximum(sizes, 1), sizes))
            own = winds.recorded.get(month_key(month))
            parts.append(Subperiod(sample, own.air_density if own else winds.air.density))
        periods = {
            key: Period(
                timeline.hours_in(months),
                [parts[month - 1] for month in months],
                normalised([MONTH_HOURS[month - 1] for month in months]),
                winds.fit,
            )
            for key, months in month_groups(winds.options.seasons).items()
        }
        return Climate(winds.channel.height_m or 0, periods)

    def notices(self) -> list[Notice]:
        figures = self.figures
        if figures.reason:
            return [notice("reference_declined", reason=figures.reason)]
        found = [notice("clock_offset", hours=hours)] if (hours := figures.clock_offset_h) else []
        if figures.break_year and figures.break_share:
            step = {"year": figures.break_year, "percent": round(100 * figures.break_share)}
            found.append(notice("reference_break", **step))
        return found


def declined(reference: Dataset, options: Options, reason: Message) -> Correction:
    name = reference.site.name or reference.site.id
    return Correction(LongTerm(options.long_term.method, name, reason=reason))


def correction(
    site: Channel, offset_s: int | None, reference: Dataset, options: Options
) -> Correction:
    """`site` is in its station's standard time, `offset_s` ahead of UTC."""
    found = declined(reference, options, message("reference_has_no_speeds"))
    channels = [
        c.on_clock(False, reference.site.utc_offset_s) for c in reference.channels if not c.typical
    ]
    main = sensor_selection.main_speed(channels)
    if site.typical:
        found.figures.reason = message("typical_year_has_no_dates")
    if main is None or site.typical or not len((speed := usable(main)).times):
        return found
    directions = aligned_values(speed, channels, "direction")
    figures = found.figures
    if speed.resolution == site.resolution == "fine":
        theirs = reference.site.utc_offset_s
        in_utc = reference.channels[0].utc and theirs is None
        if offset_s is not None and (in_utc or theirs is not None):
            speed = _later(speed, offset_s - (theirs or 0))
        hourly = (means_over(timeline.HOUR, c.times, c.values) for c in (site, speed))
        figures.clock_offset_h = long_term.clock_offset(*hourly)
        speed = _later(speed, figures.clock_offset_h * timeline.HOUR)

    span = found.span_s = long_term.comparison_span(site.step_s, speed.step_s)
    ours = means_over(span, site.times, site.values)
    long = means_over(span, speed.times, speed.values, directions)
    relation = McpModel.between(ours, long, options.long_term.sectors)
    figures.compared_on = "daily_means" if span == timeline.DAY else "monthly_means"
    figures.overlap_days, figures.reference_years = (
        relation.overlap_days,
        len(long.spans) * span / timeline.YEAR,
    )
    figures.r2 = None if relation.correlation is None else relation.correlation**2
    try:
        relation.check()
    except CannotCompute as error:
        figures.reason = error.message
        return found
    method = options.long_term.method
    months = relation.monthly_winds(method)
    figures.reason, figures.sectors = None, relation.sector_count
    figures.slope, figures.offset_ms = relation.line(method)
    figures.cross_validated_error_pct = 100 * relation.cross_validated_error(method)
    figures.measured_mean_ms = float(site.values.mean())
    figures.mean_ms = float(np.average([month.mean() for month in months], weights=MONTH_HOURS))
    figures.break_year, figures.break_share = long_term.largest_break(long) or (None, None)
    found.analogue_days = [long_term.analogue_days(ours, month) for month in months]
    return found


def _later(channel: Channel, seconds: int) -> Channel:
    return replace(channel, times=channel.times + np.timedelta64(seconds, "s"))
