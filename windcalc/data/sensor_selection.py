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
    """The topmost usable anemometer; of two at one height, the first unless it is less complete."""
    sensors = usable_speeds(channels)
    return sensors[-1] if sensors else None


def usable_speeds(channels: Sequence[Channel], share: float = USABLE_SHARE) -> list[Channel]:
    """One anemometer for each height, from the lowest up, all of one kind of record."""
    speeds = [c for c in of_quantity(channels, "speed") if c.height_m is not None]
    speeds = [c for c in speeds if np.ptp(c.values) > 0] or speeds
    if not speeds:
        return []
    best = max(speeds, key=_merit)
    speeds = [c for c in speeds if same_kind(c, best)]
    enough = share * max(map(_good_records, speeds))
    speeds = [c for c in speeds if _good_records(c) >= enough]
    heights = sorted({c.height_m or 0 for c in speeds})
    return [fullest([c for c in speeds if c.height_m == height]) for height in heights]


def same_kind(a: Channel, b: Channel) -> bool:
    return (a.typical, a.resolution) == (b.typical, b.resolution)


def fullest(channels: Sequence[Channel]) -> Channel:
    enough = 0.99 * max(map(_good_records, channels))
    return next(c for c in channels if _good_records(c) >= enough)


def _good_records(channel: Channel) -> int:
    return int(np.count_nonzero(channel.flags == 0))


def _merit(channel: Channel) -> tuple[bool, int, bool]:
    """A whole year first, then fine records before means, then measured before typical."""
    span = (channel.times[-1] - channel.times[0]) / np.timedelta64(1, "s")
    fineness = ("monthly", "daily", "fine").index(channel.resolution)
    return bool(span >= 330 * DAY), fineness, not channel.typical


def nearest(channels: Iterable[Channel], quantity: str, speed: Channel) -> Channel | None:
    """The series of a quantity that is nearest in height to an anemometer, among the complete."""
    found = [c for c in of_quantity(channels, quantity) if same_kind(c, speed)]
    if not found:
        return None
    enough = 0.9 * max(map(_good_records, found))
    return min(
        (c for c in found if _good_records(c) >= enough),
        key=lambda c: abs((c.height_m or 2) - (speed.height_m or 0)),
    )


def companion(channels: Sequence[Channel], quantity: str, speed: Channel) -> Channel | None:
    """The gust, σ or turbulence series of this very anemometer: its height and closest name."""
    found = [
        c
        for c in of_quantity(channels, quantity)
        if c.height_m == speed.height_m and same_kind(c, speed)
    ]
    best = max(found, key=lambda c: _likeness(c, speed), default=None)
    rivals = [c for c in of_quantity(channels, "speed") if c.height_m == speed.height_m]
    if best and any(_likeness(best, rival) > _likeness(best, speed) for rival in rivals):
        return None
    return best


def _likeness(a: Channel, b: Channel) -> float:
    first, second = (re.sub(r"avg|mean|std|sd|max|gust", "", c.name.lower()) for c in (a, b))
    return SequenceMatcher(None, first, second).ratio()
