"""Change a station's values or flags.

A `StationUpdate` is worked out from what is stored, with no lock held. It commits only if the
station has not been revised meanwhile, and is otherwise worked out again.

A short change to a long record loads only the years around it. Quality control then sees the two
months on either side, and sets the flags of the ten days on either side.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from django.db import transaction
from django.db.models import F, Sum
from django.db.models.functions import Length

from stations.models import Block, Flag, Month, Series, Station
from stations.timeseries import load, summaries
from stations.timeseries.summaries import MONTH_FIELDS
from windcalc import timeline
from windcalc.arrays import Ints, Mask
from windcalc.data import merging, sensor_selection
from windcalc.data.dataset import Channel
from windcalc.io import parquet
from windcalc.io.parquet import History
from windcalc.quality import QualityFlag
from windcalc.quality.control import apply_quality_control
from windcalc.quality.runs import runs_of

MAX_CONFLICTS_LISTED = 50
MAX_SMALL_VALUES = 200_000  # of a station that is always worked out whole
MIN_RECORDS_FOR_SPAN = 10_000
MAX_APPEND_S = 31 * timeline.DAY
CONTEXT_S, RECHECKED_S = 60 * timeline.DAY, 10 * timeline.DAY
Span = tuple[int, int]  # the first and the last second of a change


class ConcurrentUpdate(Exception):
    """Another writer revised the station first."""


class NeedsWholeRecord(Exception):
    """The change cannot be worked out from the years around it."""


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
    before: Channel | None = None  # if values were added to a span: the values that it had
    blocks: dict[int, bytes] = field(default_factory=dict)
    months: list[tuple[Any, ...]] = field(default_factory=list)


class StationUpdate:
    """An update changes a station's values and flags in memory, and then writes them."""

    def __init__(self, station: Station, span: Span | None = None) -> None:
        self.station, self.span = station, span
        self.undone = load.undone_imports(station)
        flags, years = Flag.objects.filter(station=station, undone=False), None
        if span:
            self.context = np.array([span[0] - CONTEXT_S, span[1] + CONTEXT_S], "datetime64[s]")
            start_s, end_s = timeline.seconds(self.context).tolist()
            flags = flags.filter(end_s__gte=start_s, start_s__lte=end_s)
            first, last = (self.context.astype("datetime64[Y]").astype(int) + 1970).tolist()
            years = range(first, last + 1)
        self.flags = list(flags)
        series = list(station.series_set.all())
        histories = load.histories(series, years)
        self.entries = [
            SeriesChange(stored, history, np.zeros(len(history.times), bool))
            for stored, history in zip(series, histories.values(), strict=True)
        ]

    def _rows(self, entry: SeriesChange) -> Ints | slice:
        """The rows in force: all of them, or those around the span."""
        if not self.span:
            return entry.history.current_rows(self.undone)
        start, end = np.searchsorted(entry.history.times, self.context)
        return np.arange(start, end)[entry.history[start:end].current_rows(self.undone)]

    def _channel(self, entry: SeriesChange) -> Channel:
        return load.as_channel(entry.series, entry.history[self._rows(entry)])

    def add(self, incoming: list[Channel], import_id: int, under: Sequence[int] = ()) -> Added:
        """Add an import's channels to the station's series, and count what they changed.

        New values supersede those of imports that were submitted earlier, which stay stored; but
        not those of the imports in `under`.
        """
        added = Added()
        held = {entry: self._channel(entry) for entry in self.entries}
        known = [
            e.series for e in self.entries if len(held[e].times) or (self.span and e.series.valid)
        ]
        incoming = _at_known_height(list(map(self._as_corrected, incoming)), known)
        unmatched = list(self.entries)
        for channel in incoming:
            series = merging.matching_series(
                channel, incoming, [entry.series for entry in unmatched]
            )
            series = series or _reuse_emptied_series(
                channel,
                [candidate.series for candidate in unmatched if candidate.series not in known],
            )
            if entry := next(
                (candidate for candidate in unmatched if candidate.series is series), None
            ):
                unmatched.remove(entry)
                entry.before = held[entry]
                channel = channel.on_clock(entry.series.utc, self.station.utc_offset_s)
                _count_overlap(added, entry.series, held[entry], channel)
                entry.series.height_assumed &= channel.height_assumed
                entry.series.unit_in_file = channel.unit_in_file
            elif self.span:
                raise NeedsWholeRecord
            else:
                entry = SeriesChange(
                    self._new_series(channel), History.joined([]), np.zeros(0, bool)
                )
                self.entries.append(entry)
                added.new += len(channel.times)
            ids = np.broadcast_to(import_id, len(channel.times))
            rows = History(channel.times, channel.values, channel.flags, ids)
            entry.history = entry.history.with_import(rows, import_id, under)
            entry.changed = entry.history.imports == import_id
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
        """Check quality, and get everything ready to be written."""
        offset = self.station.utc_offset_s
        channels = [self._channel(entry) for entry in self.entries]
        if not self.span or any(entry.before for entry in self.entries):
            channels = self._checked(channels)
        final = [load.with_manual_flags(channel, self.flags) for channel in channels]
        main = None if self.span else sensor_selection.main_speed(final)
        for entry, channel in zip(self.entries, final, strict=True):
            history, series = entry.history, entry.series
            years = (block for block in history.by_year() if entry.changed[block[1]].any())
            entry.blocks = {year: parquet.encode(history[year_rows]) for year, year_rows in years}
            if not self.span:
                summaries.summarise(series, channel, channel is main)
            elif entry.before and not summaries.summarise_change(series, entry.before, channel):
                raise NeedsWholeRecord
            local = channel.on_clock(False, offset)
            if months := self._months():
                numbers = timeline.month_numbers(local.times)
                local = local.where((numbers >= months[0]) & (numbers <= months[1]))
            entry.months = list(summaries.month_rows(local, series.step_s))

    def _checked(self, channels: list[Channel]) -> list[Channel]:
        """Run quality control, and put its flags into the histories."""
        checked = apply_quality_control(channels, self.station.utc_offset_s)
        if self.span:
            checked = [_near_span(*pair, self.span) for pair in zip(channels, checked, strict=True)]
        for entry, channel in zip(self.entries, checked, strict=True):
            rows, flags = self._rows(entry), entry.history.flags.copy()
            flags[rows] = channel.flags
            entry.changed |= flags != entry.history.flags
            entry.history = replace(entry.history, flags=flags)
        return checked

    def _months(self) -> tuple[int, int] | None:
        """The first and the last month that the change can reach, counted from January 1970."""
        if not self.span:
            return None
        reach_s = RECHECKED_S + timeline.DAY
        ends = np.array([self.span[0] - reach_s, self.span[1] + reach_s], "datetime64[s]")
        first, last = timeline.month_numbers(ends).tolist()
        return first, last

    def write(self) -> None:
        """Write the update, or raise `ConcurrentUpdate`. Call this inside a transaction."""
        unchanged = Station.objects.filter(pk=self.station.pk, revision=self.station.revision)
        is_due = bool(self.span) and self.station.refresh_due
        if not unchanged.update(revision=F("revision") + 1, refresh_due=is_due):
            raise ConcurrentUpdate
        for entry in self.entries:
            series = entry.series
            stored = self._stored_months(series) if series.pk else {}
            if self.span:
                flagged = MONTH_FIELDS.index("flagged")
                series.flagged += sum(row[flagged] for row in entry.months)
                series.flagged -= sum(row[flagged] for row in stored)
            series.save()
            series.blocks.filter(year__in=entry.blocks).delete()
            for year, data in entry.blocks.items():
                Block.objects.create(series=series, year=year, data=data)
            new_rows = [row for row in entry.months if stored.pop(row, None) is None]
            Month.objects.filter(pk__in=stored.values()).delete()
            Month.objects.bulk_create(
                Month(series=series, **dict(zip(MONTH_FIELDS, row, strict=True)))
                for row in new_rows
            )

    def _stored_months(self, series: Series) -> dict[tuple[Any, ...], int]:
        rows = series.months.all()
        if months := self._months():
            rows = rows.alias(number=12 * (F("year") - 1970) + F("month") - 1).filter(
                number__range=months
            )
        return {row[1:]: row[0] for row in rows.values_list("pk", *MONTH_FIELDS)}


def is_small(station: Station) -> bool:
    """Return whether the station's whole record, with any undone values, is quick to work out."""
    blocks = Block.objects.filter(series__station=station)
    values = station.series_set.aggregate(total=Sum("valid"))["total"] or 0
    return values <= MAX_SMALL_VALUES and (
        (blocks.aggregate(size=Sum(Length("data")))["size"] or 0) <= 10 * MAX_SMALL_VALUES
    )


def span_of(station: Station, channels: list[Channel]) -> Span | None:
    """Return the span of a few new records for a long series, and None for any other change."""
    ends = [
        end for channel in channels for end in timeline.seconds(channel.times[[0, -1]]).tolist()
    ]
    if not ends or max(ends) - min(ends) > MAX_APPEND_S:
        return None
    steps = station.series_set.filter(valid__gte=MIN_RECORDS_FOR_SPAN).values_list(
        "step_s", flat=True
    )
    # A day on either side allows for the series' clock.
    is_long = bool(steps) and all((step or 0) < timeline.DAY for step in steps)
    return (min(ends) - timeline.DAY, max(ends) + timeline.DAY) if is_long else None


def revise(
    station: Station,
    change: Callable[[StationUpdate], object] = lambda update: None,
    then: Callable[[], object] = lambda: None,
    within: Callable[[], AbstractContextManager[Any]] = transaction.atomic,
    span: Span | None = None,
) -> None:
    """Apply a change to a station, and start again if another writer got there first.

    `change` edits the `StationUpdate`; `then` writes whatever must commit together with it. With a
    `span`, only the years around it are loaded, unless the change proves to need more.
    """
    while True:
        station.refresh_from_db()
        update = StationUpdate(station, span)
        try:
            change(update)
            update.recompute()
            with within():
                update.write()
                then()
        except NeedsWholeRecord:
            span = None
        except ConcurrentUpdate:
            pass
        else:
            station.refresh_from_db()
            return


def _near_span(stored: Channel, checked: Channel, span: Span) -> Channel:
    """Take the new flags near the span only. A sensor that was stuck stays so until it moves."""
    if not len(stored.times):
        return checked
    clock, (starts, lengths) = timeline.seconds(stored.times), runs_of(stored.values)
    was_stuck = np.bitwise_or.reduceat(stored.flags & np.uint8(QualityFlag.STUCK), starts)
    is_near = (clock >= span[0] - RECHECKED_S) & (clock <= span[1] + RECHECKED_S)
    flags = np.where(is_near, checked.flags | np.repeat(was_stuck, lengths), stored.flags)
    return replace(checked, flags=flags)


def _stated_height(channel: Channel) -> float | None:
    return None if channel.height_assumed else channel.height_m


def _reuse_emptied_series(channel: Channel, emptied: list[Series]) -> Series | None:
    """Reuse an emptied series, so that a file read again with another height keeps its flags."""
    for series in emptied:
        if all(
            getattr(series, key) == getattr(channel, key) for key in ("name", "quantity", "typical")
        ):
            is_corrected = not series.height_assumed and series.height_m != series.height_in_file_m
            if is_corrected and (channel.height_assumed or channel.height_m == series.height_m):
                return series  # an analyst's height goes over the file's silence
            series.height_m, series.height_in_file_m = channel.height_m, _stated_height(channel)
            series.height_assumed = channel.height_assumed
            return series
    return None


def _at_known_height(incoming: list[Channel], held: list[Series]) -> list[Channel]:
    """Give channels without a height that of the station's anemometer, if it has just one."""
    speeds = [series for series in held if series.quantity == "speed"]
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
