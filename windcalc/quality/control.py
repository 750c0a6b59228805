"""Run the quality checks on a station's channels, first on each alone and then between them."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import log

import numpy as np

from windcalc.arrays import Floats, Mask
from windcalc.data import sensor_selection
from windcalc.data.dataset import Channel, Dataset, Flags, of_quantity
from windcalc.quality import QualityFlag, comparison, outliers, runs
from windcalc.timeline import HOUR, align

MAX_THREADED_RECORDS = 1_000_000


def apply_quality_control(
    channels: Sequence[Channel], utc_offset_s: int | None = None
) -> list[Channel]:
    """Return the channels with their automatic flags computed again. Earlier flags are dropped.

    `utc_offset_s` is the offset of the station's time from UTC. It is needed to compare a channel
    that is in UTC with one that is in local time.
    """
    # numpy works outside the interpreter's lock, but each thread takes memory of its own.
    is_long = any(len(channel.values) > MAX_THREADED_RECORDS for channel in channels)
    with ThreadPoolExecutor(1 if is_long else 2) as pool:
        alone = list(pool.map(lambda c: replace(c, flags=_own_flags(c)), channels))
        flags = pool.map(lambda c: _cross_sensor_flags(c, alone, utc_offset_s), alone)
        return [
            replace(channel, flags=channel_flags, quality_checked=True)
            for channel, channel_flags in zip(alone, flags, strict=True)
        ]


def with_quality_control(dataset: Dataset) -> Dataset:
    """Return the dataset with quality control applied, unless every channel already had it.

    The flags that the dataset already has are kept.
    """
    if all(channel.quality_checked for channel in dataset.channels):
        return dataset
    checked = apply_quality_control(dataset.channels, dataset.site.utc_offset_s)
    pairs = zip(checked, dataset.channels, strict=True)
    return replace(
        dataset, channels=[replace(new, flags=new.flags | old.flags) for new, old in pairs]
    )


def _bits(mask: Mask, flag: QualityFlag) -> Flags:
    return mask * np.uint8(flag)


def _own_flags(channel: Channel) -> Flags:
    values, step = channel.values, channel.step_s or HOUR
    flags = _bits(outliers.out_of_range(values, channel.quantity), QualityFlag.RANGE)
    if not (flags == 0).any():
        return flags
    if channel.quantity in ("speed", "gust"):
        flags |= _bits(outliers.disguised_markers(values), QualityFlag.MARKER)
        flags |= _bits(runs.stuck_anemometer(values, step), QualityFlag.STUCK)
        if channel.quantity == "speed":
            flags |= _bits(
                outliers.spikes(channel.times, values, flags == 0, step), QualityFlag.SPIKE
            )
    elif channel.quantity in ("temperature", "pressure"):
        valid = flags == 0
        odd = outliers.implausible_air(channel.times[valid], values[valid], channel.quantity)
        flags[valid] = _bits(odd, QualityFlag.RANGE)
    return flags


def _cross_sensor_flags(
    channel: Channel, channels: list[Channel], utc_offset_s: int | None
) -> Flags:
    flags, step = channel.flags.copy(), channel.step_s or HOUR
    if not len(flags):
        return flags

    def aligned_values(other: Channel | None) -> Floats:
        if other is None:
            return np.full(len(flags), np.nan)
        other = other.where(other.flags == 0).on_clock(channel.utc, utc_offset_s)
        return align(channel.times, other.times, other.values)

    speeds = of_quantity(channels, "speed")
    if channel.quantity == "direction":
        wind = aligned_values(sensor_selection.nearest(channels, "speed", channel))
        flags |= _bits(runs.stuck_vane(channel.values, wind, step), QualityFlag.STUCK)
    elif channel.quantity == "gust":
        mean_channel = next(
            (s for s in speeds if sensor_selection.companion(channels, "gust", s) is channel), None
        )
        flags |= _bits(
            comparison.gust_below_mean(channel.values, aligned_values(mean_channel)),
            QualityFlag.GUST,
        )
    elif channel.quantity == "speed":
        peers = [aligned_values(peer) for peer in _neighbours(channel, speeds)]
        flags &= ~_bits(comparison.corroborated(channel.values, peers), QualityFlag.SPIKE)
        off = comparison.disagreement(channel.times, channel.values, peers, step)
        flags |= _bits(off, QualityFlag.DISAGREEMENT)
        if gust := sensor_selection.companion(channels, "gust", channel):
            flags |= _bits(
                comparison.mean_beyond_gust(channel.values, aligned_values(gust)), QualityFlag.GUST
            )
    return flags


def _neighbours(channel: Channel, speeds: list[Channel]) -> list[Channel]:
    """Return up to three anemometers within a factor of two in height, the nearest first.

    At night, the winds at heights that are further apart no longer follow each other.
    """

    def distance(other: Channel) -> float:
        heights = other.height_m, channel.height_m
        return abs(log(heights[0] / heights[1])) if heights[0] and heights[1] else np.inf

    # Columns of unknown height may be different stations set side by side.
    others = [s for s in speeds if s is not channel and not s.height_assumed]
    near = [
        s for s in others if sensor_selection.same_kind(s, channel) and distance(s) <= log(2.01)
    ]
    return sorted(near, key=distance)[:3]
