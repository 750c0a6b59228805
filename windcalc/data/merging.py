"""Join new records to those already held, by the same rules in memory and in the database."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeVar

import numpy as np

from windcalc.arrays import Ints, Times
from windcalc.data.dataset import Channel
from windcalc.timeline import align

# The boom or channel in a name: Spd80mN, WS_80m_B, Ch2_Anem.
_SENSOR = re.compile(r"\dm[ _]?([nsew]{1,2}|[ab])(?![a-z])|\b(ch\d+)|(cup|sonic|lidar)")


class Described(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def quantity(self) -> str: ...
    @property
    def height_m(self) -> float | None: ...
    @property
    def typical(self) -> bool: ...
    @property
    def resolution(self) -> str: ...


Held = TypeVar("Held", bound=Described)


def matching_series(
    channel: Channel, incoming: Sequence[Channel], held: Sequence[Held]
) -> Held | None:
    """The held series that a new channel carries on: same name, or the only one of its kind."""

    def alike(other: Described) -> bool:
        same = (other.quantity, other.height_m, other.typical)
        # A record or two show no step, and so fit any resolution.
        fits = other.resolution == channel.resolution or len(channel.times) < 3
        return fits and same == (channel.quantity, channel.height_m, channel.typical)

    candidates = [series for series in held if alike(series)]
    for series in candidates:
        if series.name.casefold() == channel.name.casefold():
            return series
    if len(candidates) == 1 and sum(map(alike, incoming)) == 1:
        ours, theirs = (_SENSOR.search(each.name.lower()) for each in (channel, candidates[0]))
        if not ours or not theirs or ours.groups() == theirs.groups():
            return candidates[0]
    return None


def latest(times: Times) -> Ints:
    """Row numbers in time order; of rows with one time, only the last."""
    order = np.argsort(times, kind="stable")
    return order[np.append(times[order][1:] != times[order][:-1], True)[: len(order)]]


@dataclass(frozen=True)
class Overlap:
    """How a new channel compares with what is held."""

    new: int
    repeated: int
    conflicts: Ints  # rows of the new channel that differ from the held value


def overlap(held: Channel, new: Channel) -> Overlap:
    before = align(new.times, held.times, held.values)
    known = ~np.isnan(before)
    same = np.isclose(before, new.values, rtol=1e-6, atol=1e-6)
    return Overlap(int((~known).sum()), int(same.sum()), np.flatnonzero(known & ~same))


def joined(held: Channel, new: Channel) -> Channel:
    """Both as one; where they share a time, the new value stands."""
    times = np.concatenate([held.times, new.times])
    rows = latest(times)
    return replace(
        held,
        times=times[rows],
        values=np.concatenate([held.values, new.values])[rows],
        flags=np.concatenate([held.flags, new.flags])[rows],
    )
