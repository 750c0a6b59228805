"""Change a station's values or flags.

A `StationUpdate` is worked out from what is stored, with no lock held. It commits only if the
station has not been revised meanwhile, and is otherwise worked out again.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from django.db import transaction
from django.db.models import F

from stations.models import Block, Flag, Month, Series, Station
from stations.timeseries import load
from windcalc import timeline
from windcalc.arrays import Mask
from windcalc.data import merging, sensor_selection
from windcalc.data.dataset import Channel, mean_of, of_quantity
from windcalc.io import parquet
from windcalc.io.parquet import History
from windcalc.quality.control import apply_quality_control

MAX_CONFLICTS_LISTED = 50
MONTH_FIELDS = ("year", "month", "used", "flagged", "coverage", "mean", "max")


class ConcurrentUpdate(Exception):
    """Another writer revised the station first."""


@dataclass
class Added:
    """This counts an import's new, repeated and conflicting values, and lists some conflicts."""

    new: int = 0
    repeated: int = 0
    conflicting: int = 0
    conflicts: list[dict[str, Any]] = field(default_factory=list)


@dataclass(eq=False)
class SeriesChange:
    """This holds one series during an update, with the blocks and months to be written."""

    series: Series
    history: History
    changed: Mask  # the rows whose block must be written
    blocks: dict[int, bytes] = field(default_factory=dict)
    months: list[tuple[Any, ...]] = field(default_factory=list)


class StationUpdate:
    """An update changes a station's values and flags in memory, and then writes them."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.imports = load.imports_in_force(station)
        self.flags = list(Flag.objects.filter(station=station, undone=False))
        series = list(station.series_set.all())
        histories = load.histories(series)
        self.entries = [
            SeriesChange(
                stored, histories[stored.pk], np.zeros(len(histories[stored.pk].times), bool)
            )
            for stored in series
        ]

    def _channel(self, entry: SeriesChange) -> Channel:
        return load.as_channel(entry.series, entry.history[entry.history.in_force(self.imports)])

    def add(self, incoming: list[Channel], import_id: int) -> Added:
        """Add an import's channels to the station's series, and count what they changed.

        New values supersede the held ones, which stay in the history.
        """
        added = Added()
        held = {entry: self._channel(entry) for entry in self.entries}
        incoming = _at_known_height(list(map(self._as_corrected, incoming)), list(held.values()))
        unmatched = list(self.entries)
        for channel in incoming:
            series = merging.matching_series(
                channel, incoming, [entry.series for entry in unmatched]
            )
            series = series or _reuse_emptied_series(
                channel,
                [candidate.series for candidate in unmatched if not len(held[candidate].times)],
            )
            if entry := next(
                (candidate for candidate in unmatched if candidate.series is series), None
            ):
                unmatched.remove(entry)
                channel = channel.on_clock(entry.series.utc, self.station.utc_offset_s)
                _count_overlap(added, entry.series, held[entry], channel)
                entry.series.height_assumed &= channel.height_assumed
                entry.series.unit_in_file = channel.unit_in_file
            else:
                entry = SeriesChange(
                    self._new_series(channel), History.joined([]), np.zeros(0, bool)
                )
                self.entries.append(entry)
                added.new += len(channel.times)
            ids = np.full(len(channel.times), import_id)
            rows = History(channel.times, channel.values, channel.flags, ids)
            entry.history = History.joined([entry.history, rows])
            entry.changed = entry.history.imports == import_id
        self.imports.append(import_id)
        return added

    def _as_corrected(self, channel: Channel) -> Channel:
        """Apply a height that an analyst corrected to a later file that still gives the old one."""
        for series in (entry.series for entry in self.entries):
            as_imported = (series.name, series.quantity, series.height_in_file_m)
            if _stated_height(channel) and as_imported == (
                channel.name,
                channel.quantity,
                channel.height_m,
            ):
                return replace(channel, height_m=series.height_m)
        return channel

    def _new_series(self, channel: Channel) -> Series:
        copied = (
            "name",
            "quantity",
            "height_m",
            "height_assumed",
            "unit_in_file",
            "utc",
            "typical",
        )
        details = {name: getattr(channel, name) for name in copied}
        details["height_in_file_m"] = _stated_height(channel)
        return Series(station=self.station, organisation_id=self.station.organisation_id, **details)

    def recompute(self) -> None:
        """Check quality over the whole dataset, and get everything ready to be written."""
        offset = self.station.utc_offset_s
        checked = apply_quality_control([self._channel(entry) for entry in self.entries], offset)
        final = [load.with_manual_flags(channel, self.flags) for channel in checked]
        main = sensor_selection.main_speed(final)
        for entry, automatic, channel in zip(self.entries, checked, final, strict=True):
            history, rows = entry.history, entry.history.in_force(self.imports)
            entry.changed[rows] |= history.flags[rows] != automatic.flags
            history.flags[rows] = automatic.flags
            years = (block for block in history.by_year() if entry.changed[block[1]].any())
            entry.blocks = {year: parquet.encode(history[year_rows]) for year, year_rows in years}
            entry.months = list(_month_rows(channel.on_clock(False, offset)))
            _summarise(entry.series, channel, channel is main)

    def write(self) -> None:
        """Write the update, or raise `ConcurrentUpdate`. Call this inside a transaction."""
        unchanged = Station.objects.filter(pk=self.station.pk, revision=self.station.revision)
        if not unchanged.update(revision=F("revision") + 1):
            raise ConcurrentUpdate
        for entry in self.entries:
            series = entry.series
            series.save()
            series.blocks.filter(year__in=entry.blocks).delete()
            for year, data in entry.blocks.items():
                Block.objects.create(series=series, year=year, data=data)
            stored = {row[1:]: row[0] for row in series.months.values_list("pk", *MONTH_FIELDS)}
            new_rows = [row for row in entry.months if stored.pop(row, None) is None]
            Month.objects.filter(pk__in=stored.values()).delete()
            Month.objects.bulk_create(
                Month(series=series, **dict(zip(MONTH_FIELDS, row, strict=True)))
                for row in new_rows
            )


def revise(
    station: Station,
    change: Callable[[StationUpdate], object],
    then: Callable[[], object],
    within: Callable[[], AbstractContextManager[Any]] = transaction.atomic,
) -> None:
    """Apply a change to a station, and start again if another writer got there first.

    `change` edits the `StationUpdate`; `then` writes whatever must commit together with it.
    """
    while True:
        station.refresh_from_db()
        update = StationUpdate(station)
        change(update)
        update.recompute()
        try:
            with within():
                update.write()
                then()
        except ConcurrentUpdate:
            continue
        station.refresh_from_db()
        return


def _stated_height(channel: Channel) -> float | None:
    return None if channel.height_assumed else channel.height_m


def _reuse_emptied_series(channel: Channel, emptied: list[Series]) -> Series | None:
    """Reuse an emptied series, so that a file read again with another height keeps its flags."""
    for series in emptied:
        if all(
            getattr(series, key) == getattr(channel, key) for key in ("name", "quantity", "typical")
        ):
            series.height_m, series.height_in_file_m = channel.height_m, _stated_height(channel)
            series.height_assumed = channel.height_assumed
            return series
    return None


def _at_known_height(incoming: list[Channel], held: list[Channel]) -> list[Channel]:
    """Give channels without a height that of the station's anemometer, if it has just one."""
    speeds = of_quantity(held, "speed")
    if len({speed.height_m for speed in speeds}) != 1 or speeds[0].height_assumed:
        return incoming
    known = speeds[0]
    return [
        replace(channel, height_m=known.height_m, height_assumed=False)
        if channel.height_assumed and channel.typical == known.typical
        else channel
        for channel in incoming
    ]


def _count_overlap(added: Added, series: Series, held: Channel, new: Channel) -> None:
    overlap = merging.overlap(held, new)
    added.new += overlap.new
    added.repeated += overlap.repeated
    added.conflicting += len(overlap.conflicts)
    rows = overlap.conflicts[: max(0, MAX_CONFLICTS_LISTED - len(added.conflicts))]
    before = timeline.align(new.times[rows], held.times, held.values)
    for second, old, value in zip(
        timeline.seconds(new.times[rows]), before, new.values[rows], strict=True
    ):
        time = series.shown_time(int(second))
        added.conflicts.append(
            {"series": series.name, "time": time, "before": float(old), "after": float(value)}
        )


def _summarise(series: Series, channel: Channel, main: bool) -> None:
    series.valid, series.flagged = len(channel.values), int(np.count_nonzero(channel.flags))
    series.main = main
    if series.valid:
        series.step_s = channel.step_s
        series.first_s, series.last_s = timeline.seconds(channel.times[[0, -1]]).tolist()
        series.mean, series.max = (
            mean_of(channel.values, channel.quantity),
            float(channel.values.max()),
        )


def _month_rows(channel: Channel) -> Iterator[tuple[Any, ...]]:
    if not len(channel.times):
        return
    step, used = channel.step_s or timeline.HOUR, channel.where(channel.flags == 0)
    coverage = {}
    if len(used.times):
        months, covered, hours = timeline.monthly_cover(used.times, step)
        coverage = dict(zip(months.tolist(), (covered / hours).tolist(), strict=True))
    month_numbers = timeline.month_numbers(channel.times)
    starts = np.flatnonzero(np.diff(month_numbers, prepend=month_numbers[0] - 1))
    for start, end in zip(starts, [*starts[1:], len(month_numbers)], strict=True):
        month_number, values = (
            int(month_numbers[start]),
            channel.values[start:end][channel.flags[start:end] == 0],
        )
        mean, maximum = (
            (mean_of(values, channel.quantity), float(values.max()))
            if len(values)
            else (None, None)
        )
        counts = len(values), int(end - start) - len(values)
        yield (
            month_number // 12 + 1970,
            month_number % 12 + 1,
            *counts,
            coverage.get(month_number, 0.0),
            mean,
            maximum,
        )
