"""Read a station's dataset from the database."""

import operator
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np
from django.db.models import QuerySet

from jobs.models import Status
from stations.models import Block, Flag, Import, Series, Station, Summary
from windcalc import quality
from windcalc.data import sensor_selection
from windcalc.data.dataset import Channel, Dataset, Provenance
from windcalc.io import logger_payload, parquet
from windcalc.io.parquet import History
from windcalc.notices import Notice, notice
from windcalc.timeline import seconds


def undone_imports(station: Station) -> list[int]:
    """Return the ids of the imports whose stored values are out of force."""
    undone = Import.objects.filter(station=station, undone=True).order_by()
    return list(undone.values_list("pk", flat=True))


def imports_in_force(station: Station) -> QuerySet[Import]:
    in_force: QuerySet[Import] = Import.objects.filter(
        station=station, status=Status.SUCCEEDED, undone=False
    )
    return in_force


def histories(series: Sequence[Series], years: range | None = None) -> dict[int, History]:
    """Load the history of each series, by its id, for all years or only these."""
    blocks = Block.objects.filter(series__in=series).order_by("series", "year")
    if years is not None:
        blocks = blocks.filter(year__gte=years.start, year__lt=years.stop)
    parts = defaultdict(list)
    for series_id, data in blocks.values_list("series", "data"):
        parts[series_id].append(parquet.decode(data))
    return {stored.pk: History.joined(parts.pop(stored.pk, [])) for stored in series}


def as_channel(series: Series, rows: History) -> Channel:
    """Make a channel from a series and the rows of its history that are in force."""
    return Channel(
        name=series.name,
        quantity=series.quantity,
        height_m=series.height_m,
        times=rows.times,
        values=rows.values,
        flags=rows.flags,
        unit_in_file=series.unit_in_file,
        utc=series.utc,
        typical=series.typical,
        height_assumed=series.height_assumed,
        series_id=series.pk,
        quality_checked=True,
    )


def with_manual_flags(channel: Channel, flags: Iterable[Flag]) -> Channel:
    """Apply manual flags to a channel, in order. Each flags its period, or clears all its flags."""
    bits = channel.flags.copy()
    for flag in flags:
        if flag.series_id == channel.series_id:
            start, end = np.searchsorted(seconds(channel.times), (flag.start_s, flag.end_s + 1))
            flagging = flag.kind == Flag.Kind.FLAG
            bits[start:end] = (
                bits[start:end] | np.uint8(quality.QualityFlag.MANUAL) if flagging else 0
            )
    return replace(channel, flags=bits)


def channels(
    station: Station, series: Sequence[Series], years: range | None = None
) -> list[Channel]:
    """Load the values in force of these series, with automatic and manual flags."""
    undone, history_by_id = undone_imports(station), histories(series, years)
    flags = list(Flag.objects.filter(station=station, undone=False))
    return [
        with_manual_flags(
            as_channel(
                stored, (history := history_by_id.pop(stored.pk))[history.current_rows(undone)]
            ),
            flags,
        )
        for stored in series
    ]


def load(station: Station, summary: Summary | None = None) -> Dataset:
    """Load a station's dataset: the given table; else its series; else its latest table.

    `station` is refreshed to match the data that were loaded.
    """
    while True:
        station.refresh_from_db()
        dataset = _dataset(station, summary)
        if Station.objects.filter(pk=station.pk, revision=station.revision).exists():
            return dataset


def _dataset(station: Station, summary: Summary | None) -> Dataset:
    series = [] if summary else list(station.series_set.filter(valid__gt=0))
    if not series:
        summary = summary or station.summary_set.filter(undone=False).first()
        if summary is None:
            return Dataset(station.site)
        source = Import.objects.filter(pk=summary.imported_id or 0)
        return Dataset(station.site, [], summary.table, _notices(source), _provenance(source))
    stored = channels(station, series)
    imports = _of_series(station)
    # The height can be corrected after the import, so the series has the last word on it.
    main = sensor_selection.main_speed(stored)
    provenance = replace(_provenance(imports), height_assumed=bool(main and main.height_assumed))
    notices = [warning for warning in _notices(imports) if warning.code != "height_assumed"]
    if provenance.height_assumed:
        notices.append(notice("height_assumed"))
    return Dataset(station.site, stored, None, notices, provenance)


def source_names(station: Station, summary: Summary | None = None) -> list[str]:
    """Return the names of the files behind what `load` gives, or the source of its table."""
    if summary or not station.series_set.filter(valid__gt=0).exists():
        summary = summary or station.summary_set.filter(undone=False).first()
        return [str(summary)] if summary else []
    imports = _of_series(station).filter(duplicate_of=None).order_by("pk")
    named = imports.values_list("uploads__name", flat=True)
    # A logger's many appends all have one name.
    names = [
        *named.exclude(format=logger_payload.FORMAT),
        *named.filter(format=logger_payload.FORMAT)[:1],
    ]
    return list(dict.fromkeys(filter(None, names)))


def _of_series(station: Station) -> QuerySet[Import]:
    tables = station.summary_set.exclude(imported=None).values("imported")
    return imports_in_force(station).exclude(pk__in=tables)


def _provenance(imports: QuerySet[Import]) -> Provenance:
    stored = imports.order_by().values_list("provenance", flat=True).distinct()
    return reduce(operator.or_, (Provenance(**fields) for fields in stored), Provenance())


def _notices(imports: QuerySet[Import]) -> list[Notice]:
    """Return the latest notice of each kind."""
    stored = (
        imports.exclude(warnings=[]).order_by("pk").values_list("warnings", flat=True).iterator()
    )
    return list(
        {warning["code"]: Notice(**warning) for warnings in stored for warning in warnings}.values()
    )
