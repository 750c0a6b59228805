"""The basis of an assessment, from a time series."""

from dataclasses import replace

import numpy as np

from assessments.engine.basis import Basis, air_notices, given_air, sample_figures
from assessments.engine.notices import notice
from assessments.engine.options import AssessmentError, Options
from assessments.engine.result import Data, PeriodFigures, Unfiltered
from assessments.engine.winds import Winds, beside, local_channels, usable
from stations import sensors
from stations.record import Channel, Record
from stations.zones import iso_time
from windcalc import timeline
from windcalc.air import Air, site_air
from windcalc.errors import CannotCompute
from windcalc.goodness import bin_edges
from windcalc.height import fitted_shear
from windcalc.notices import Notice
from windcalc.power_density import power_density
from windcalc.quality import FLAG_NAMES, Flag
from windcalc.rose import Sectors
from windcalc.sample import Sample

# Anemometers join the shear fit with this share of the fullest one's records.
MAST_SHARE = 0.8
# Closer heights than this give more of the sensors' calibration than of the shear.
LEAST_HEIGHT_RATIO = 1.2
BELIEVABLE_SHEAR = (-0.1, 0.65)


def series_basis(record: Record, options: Options) -> Basis:
    channels = local_channels(record, options)
    main = sensors.main_speed(channels)
    if main is None:
        raise AssessmentError("The station has no wind speeds. Import a file or enter a table.")
    speed = usable(main)
    if not len(speed.values):
        raise AssessmentError(
            f"Every record of {main.name} is flagged as bad, so there is nothing to assess."
        )
    measured = (beside(speed, channels, q) for q in ("temperature", "pressure", "humidity"))
    air = given_air(options) or site_air(record.site.elevation_m, *measured)
    winds = Winds(speed, air, options)
    periods = _periods(winds, channels)
    original = record.channels[channels.index(main)]
    data = _data(record, original, winds, periods["all"], channels)
    notices = air_notices(air) + _notices(record, original, winds, data, periods["all"])
    basis = Basis(data, air, periods, winds.climate, notices)
    if speed.resolution == "fine":
        table = timeline.month_hour_means(speed.times, speed.values).tolist()
        basis.month_hour_means_ms = [[None if np.isnan(v) else v for v in row] for row in table]
    _measure_shear(basis, winds, main, channels)
    return basis


def _periods(winds: Winds, channels: list[Channel]) -> dict[str, PeriodFigures]:
    speed, options = winds.channel, winds.options
    directions, temperatures = (beside(speed, channels, q) for q in ("direction", "temperature"))
    sectors = None
    if directions is not None:
        sectors = Sectors(speed.values, directions, options.sectors, options.calm_threshold_ms)
    periods = {}
    for key, period in winds.recorded.items():
        sample, rows = period.wind, winds.rows[key]
        assert isinstance(sample, Sample)
        figures = sample_figures(period, sample, bin_edges(sample, winds.width), options)
        figures.coverage = winds.coverage(key)
        figures.rose = sectors.rose(rows) if sectors else None
        if temperatures is not None and not np.isnan(temperatures[rows]).all():
            figures.temperature_c = float(np.nanmean(temperatures[rows]))
        periods[key] = figures
    return periods


def _data(
    record: Record, original: Channel, winds: Winds, whole: PeriodFigures, channels: list[Channel]
) -> Data:
    speed = winds.channel
    vane = sensors.nearest(channels, "direction", speed)
    bins = len(whole.histogram or [])
    data = Data(
        kind="series",
        height_m=speed.height_m or 0,
        records=len(original.values),
        used=len(speed.values),
        flagged=len(original.values) - len(speed.values),
        step_s=speed.step_s,
        series=speed.name,
        direction_series=vane.name if vane and whole.rose else None,
        typical_year=speed.typical,
        years=float(winds.cover[1].sum() / 8766),
        months_absent=[month for month in timeline.MONTHS if month not in winds.months],
        bin_edges_ms=(np.arange(bins + 1) * winds.width).round(9).tolist(),
    )
    if not speed.typical:
        ends = (
            iso_time(t, original.utc, record.site.utc_offset_s) for t in original.times[[0, -1]]
        )
        data.first, data.last = ends
    if data.flagged:
        counts = {
            key: int(np.count_nonzero(original.flags & Flag[key.upper()])) for key in FLAG_NAMES
        }
        if winds.options.quality == "off":
            counts = {"range": data.flagged}
        data.flags = {key: count for key, count in counts.items() if count}
        everything = np.maximum(original.values, 0)
        power = power_density(float(np.mean(everything**3)), winds.air.density)
        data.with_flagged = Unfiltered(float(everything.mean()), power)
    return data


def _notices(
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
        before, after = (float(f"{power:.4g}") for power in powers)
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


def _measure_shear(basis: Basis, winds: Winds, main: Channel, channels: list[Channel]) -> None:
    mast = [c for c in sensors.usable_speeds(channels, MAST_SHARE) if c.height_m != main.height_m]
    mast = [usable(channel) for channel in mast if not channel.height_assumed]
    speed = winds.channel
    heights = [channel.height_m or 0 for channel in (speed, *mast)]
    if main.height_assumed or max(heights) < LEAST_HEIGHT_RATIO * min(heights):
        return
    table = np.array([timeline.align(speed.times, c.times, c.values) for c in (speed, *mast)])
    concurrent = ~np.isnan(table).any(axis=0)
    if concurrent.sum() < max(10, 0.2 * len(speed.values)):
        return
    try:
        shear = fitted_shear(heights, table[:, concurrent].mean(axis=1).tolist())
    except CannotCompute:
        return
    if not BELIEVABLE_SHEAR[0] <= shear <= BELIEVABLE_SHEAR[1]:
        basis.notices.append(notice("shear_implausible", shear=round(shear, 2)))
        return
    others = (Winds(c, _air_at(c, speed, winds.air), winds.options).climate for c in mast)
    basis.shear, basis.mast = shear, [basis.climate, *others]


def _air_at(other: Channel, speed: Channel, air: Air) -> Air:
    """The main anemometer's air, at another one's times."""
    if air.by_record is None:
        return air
    densities = timeline.align(other.times, speed.times, air.by_record)
    return replace(air, by_record=np.where(np.isnan(densities), air.density, densities))
