"""Thin a record for the data viewer. Every point that is sent is a true reading."""

import json
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from windcalc.arrays import Floats, Ints
from windcalc.data.dataset import Channel
from windcalc.timeline import seconds

MAX_BYTES = 95_000
MAX_SLOTS = 4000  # of all channels together, which usually fit
SCATTER_CELLS = 120  # along each axis, at most


def time_plot(channels: Sequence[Channel], width: int) -> bytes:
    """Return JSON with each channel's readings, thinned to about `width` slots of time."""
    most = min(width, MAX_SLOTS // max(len(channels), 1))
    return _within_limit(lambda slots: [_thinned(channel, slots) for channel in channels], most)


def scatter_plot(across: Channel, up: Channel) -> bytes:
    """Return JSON with the readings that two channels took at the same times."""
    times, rows, other_rows = np.intersect1d(across.times, up.times, True, True)
    x, y = across.values[rows], up.values[other_rows]
    is_kept = (across.flags[rows] | up.flags[other_rows]) == 0
    summary: dict[str, Any] = {"count": int(is_kept.sum()), "r2": None}
    has_angles = "direction" in (across.quantity, up.quantity)
    if is_kept.sum() > 2 and not has_angles and np.ptp(x[is_kept]) and np.ptp(y[is_kept]):
        slope, offset = np.polyfit(x[is_kept], y[is_kept], 1)
        r2 = np.corrcoef(x[is_kept], y[is_kept])[0, 1] ** 2
        summary |= {"slope": slope, "offset": offset, "r2": r2}

    def points(cells: int) -> dict[str, Any]:
        groups = {"kept": is_kept, "flagged": ~is_kept}
        clock = seconds(times)
        return summary | {
            name: _one_for_each_cell(clock[mask], x[mask], y[mask], cells)
            for name, mask in groups.items()
        }

    return _within_limit(points, SCATTER_CELLS)


def _within_limit(content: Callable[[int], Any], detail: int) -> bytes:
    while len(sent := json.dumps(content(detail), separators=(",", ":"))) > MAX_BYTES:
        detail = int(detail * min(0.85, (MAX_BYTES / len(sent)) ** 0.5))
    return sent.encode()


def _thinned(channel: Channel, slots: int) -> dict[str, Any]:
    """Kept and flagged readings are thinned apart, so that a spike hides no true extreme."""
    clock = seconds(channel.times)
    is_whole = len(clock) <= 2 * slots
    slot_s = 0 if is_whole else int(np.ptp(clock)) // slots + 1
    plot: dict[str, Any] = {"step_s": channel.step_s, "slot_s": slot_s}
    for name, mask in (("kept", channel.flags == 0), ("flagged", channel.flags != 0)):
        rows = np.flatnonzero(mask)
        if len(rows) and not is_whole:
            in_slot = (clock[rows] - clock[0]) // slot_s
            pick = _samples if channel.quantity == "direction" else _extremes
            rows = rows[pick(channel.values[rows], np.flatnonzero(np.diff(in_slot, prepend=-1)))]
        plot[name] = {**_packed_times(clock[rows]), "values": _rounded(channel.values[rows])}
        if name == "flagged":
            plot[name]["flags"] = channel.flags[rows].tolist()
    return plot


def _extremes(values: Floats, starts: Ints) -> Ints:
    """Return the rows of the lowest and the highest value of each slot, in the order of time."""
    lengths, found = np.diff(starts, append=len(values)), []
    for extreme in (np.minimum, np.maximum):
        matches = np.flatnonzero(values == np.repeat(extreme.reduceat(values, starts), lengths))
        found.append(matches[np.searchsorted(matches, starts)])
    return np.unique(found)


def _samples(values: Floats, starts: Ints) -> Ints:
    """A direction has no extremes, so take three from each slot, at no fixed hour of the day."""
    lengths = np.diff(starts, append=len(values))
    within = np.random.default_rng(0).random((3, len(starts))) * lengths
    return np.unique(starts + within.astype(np.int64))


def _one_for_each_cell(clock: Ints, x: Floats, y: Floats, cells: int) -> dict[str, Any]:
    """Keep one pair from each cell of a grid, with the number that it stands for."""
    if not len(x):
        return {**_packed_times(clock), "x": [], "y": [], "counts": []}
    column, row = (((v - v.min()) / (np.ptp(v) or 1) * cells).astype(np.int64) for v in (x, y))
    _cells, firsts, counts = np.unique(column * (cells + 1) + row, True, return_counts=True)
    order = np.argsort(firsts)
    rows = firsts[order]
    pairs = {"x": _rounded(x[rows]), "y": _rounded(y[rows]), "counts": counts[order].tolist()}
    return {**_packed_times(clock[rows]), **pairs}


def _packed_times(clock: Ints) -> dict[str, Any]:
    """Each time is the one before it, plus so many `unit_s`. The first follows `start_s`."""
    gaps = np.diff(clock, prepend=clock[:1])
    unit_s = int(np.gcd.reduce(gaps)) or 1
    return {"start_s": int(clock[:1].sum()), "unit_s": unit_s, "gaps": (gaps // unit_s).tolist()}


def _rounded(values: Floats) -> list[float]:
    return [float(f"{value:.6g}") for value in values.tolist()]
