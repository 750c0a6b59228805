"""Which of a station's series to rely on, and which belong together."""

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

import numpy as np

from windcalc.data.dataset import Channel, of_quantity
from windcalc.timeline import DAY

# A sensor is usable with this share of the good records of the fullest one.
USABLE_SHARE = 0.5


def main_speed(channels: Sequence[Channel]) -> Channel | None:
    """Return the highest usable anemometer, or None.

    Of two at one height, the first is chosen unless it is less complete.
    """
    sensors = usable_speeds(channels)
    return sensors[-1] if sensors else None


def usable_speeds(channels: Sequence[Channel], share: float = USABLE_SHARE) -> list[Channel]:
    """Return one anemometer for each height, from the lowest up, all of the same kind.

    Each has at least `share` of the good records of the most complete one.
    """
    speeds = [speed for speed in of_quantity(channels, "speed") if speed.height_m is not None]
    speeds = [speed for speed in speeds if np.ptp(speed.values) > 0] or speeds
    if not speeds:
        return []
    best = max(speeds, key=_preference)
    speeds = [speed for speed in speeds if same_kind(speed, best)]
    enough = share * max(map(_good_record_count, speeds))
    speeds = [speed for speed in speeds if _good_record_count(speed) >= enough]
    heights = sorted({speed.height_m or 0 for speed in speeds})
    return [fullest([speed for speed in speeds if speed.height_m == height]) for height in heights]


def same_kind(a: Channel, b: Channel) -> bool:
    """Return whether two channels have the same resolution, and both or neither are typical."""
    return (a.typical, a.resolution) == (b.typical, b.resolution)


def fullest(channels: Sequence[Channel]) -> Channel:
    """Return the first channel with at least 99% of the good records of the most complete one."""
    enough = 0.99 * max(map(_good_record_count, channels))
    return next(channel for channel in channels if _good_record_count(channel) >= enough)


def _good_record_count(channel: Channel) -> int:
    return int(np.count_nonzero(channel.flags == 0))


def _preference(channel: Channel) -> tuple[bool, int, bool]:
    """Rank a whole year first, then fine records before means, then measured before typical."""
    span = (channel.times[-1] - channel.times[0]) / np.timedelta64(1, "s")
    fineness = ("monthly", "daily", "fine").index(channel.resolution)
    return bool(span >= 330 * DAY), fineness, not channel.typical


def nearest(channels: Iterable[Channel], quantity: str, speed: Channel) -> Channel | None:
    """Return the series of a quantity that is nearest in height to an anemometer, or None.

    Only series with at least 90% of the good records of the most complete one are considered.
    """
    candidates = [
        channel for channel in of_quantity(channels, quantity) if same_kind(channel, speed)
    ]
    if not candidates:
        return None
    enough = 0.9 * max(map(_good_record_count, candidates))
    return min(
        (channel for channel in candidates if _good_record_count(channel) >= enough),
        key=lambda channel: abs((channel.height_m or 2) - (speed.height_m or 0)),
    )


def companion(channels: Sequence[Channel], quantity: str, speed: Channel) -> Channel | None:
    """Return the gust, σ or turbulence series that belongs to this anemometer, or None.

    It is the one at the same height with the most similar name.
    """
    candidates = [
        channel
        for channel in of_quantity(channels, quantity)
        if channel.height_m == speed.height_m and same_kind(channel, speed)
    ]
    best = max(candidates, key=lambda channel: _name_similarity(channel, speed), default=None)
    rivals = [
        channel for channel in of_quantity(channels, "speed") if channel.height_m == speed.height_m
    ]
    if best and any(
        _name_similarity(best, rival) > _name_similarity(best, speed) for rival in rivals
    ):
        return None
    return best


def _name_similarity(a: Channel, b: Channel) -> float:
    first, second = (
        re.sub(r"avg|mean|std|sd|max|gust", "", channel.name.lower()) for channel in (a, b)
    )
    return SequenceMatcher(None, first, second).ratio()
