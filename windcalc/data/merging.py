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
    """This is what a `Channel` and a stored series have in common, for matching them."""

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
    """Return the held series that a new channel continues, or None.

    It is the series of the same kind that has the same name, or else the only one of its kind.
    """

    def is_same_kind(other: Described) -> bool:
        kind = (other.quantity, other.height_m, other.typical)
        # A record or two show no step, and so fit any resolution.
        resolution_fits = other.resolution == channel.resolution or len(channel.times) < 3
        return resolution_fits and kind == (channel.quantity, channel.height_m, channel.typical)

    candidates = [series for series in held if is_same_kind(series)]
    for series in candidates:
        if series.name.casefold() == channel.name.casefold():
            return series
    if len(candidates) == 1 and sum(map(is_same_kind, incoming)) == 1:
        new_sensor, held_sensor = (
            _SENSOR.search(series.name.lower()) for series in (channel, candidates[0])
        )
        if not new_sensor or not held_sensor or new_sensor.groups() == held_sensor.groups():
            return candidates[0]
    return None


def latest(times: Times) -> Ints:
    """Return row numbers in time order. Of rows with the same time, only the last is kept."""
    order = np.argsort(times, kind="stable")
    return order[np.append(times[order][1:] != times[order][:-1], True)[: len(order)]]


@dataclass(frozen=True)
class Overlap:
    """An overlap says how a new channel compares with the values that are already held."""

    new: int
    repeated: int
    conflicts: Ints  # rows of the new channel that differ from the held value


def overlap(held: Channel, new: Channel) -> Overlap:
    """Find which values of `new` are new, which repeat those of `held`, and which conflict."""
    held_values = align(new.times, held.times, held.values)
    known = ~np.isnan(held_values)
    same = np.isclose(held_values, new.values, rtol=1e-6, atol=1e-6)
    return Overlap(int((~known).sum()), int(same.sum()), np.flatnonzero(known & ~same))


def joined(held: Channel, new: Channel) -> Channel:
    """Join two channels into one. Where they share a time, the new value is kept."""
    times = np.concatenate([held.times, new.times])
    follows = len(held.times) and len(new.times) and new.times[0] > held.times[-1]
    rows = slice(None) if follows else latest(times)
    return replace(
        held,
        times=times[rows],
        values=np.concatenate([held.values, new.values])[rows],
        flags=np.concatenate([held.flags, new.flags])[rows],
    )
