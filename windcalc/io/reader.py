"""Files in, series out. Formats are recognised by their content, never by a file's name."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from windcalc.arrays import Times
from windcalc.data import merging
from windcalc.data.dataset import Dataset, Site
from windcalc.data.timezones import parse_zone, short_time, standard_offset
from windcalc.geography import Position, distance_km, position_name
from windcalc.io.document import read_document
from windcalc.io.errors import NoWind, ReadError, as_choices, quoted
from windcalc.io.options import ReaderOptions, Remembered
from windcalc.io.parsing.metadata import station_key
from windcalc.io.read_result import ReadResult, Skipped, station_choices
from windcalc.io.tables.unpack import Document, documents
from windcalc.messages import message
from windcalc.notices import notice, unique_notices

# Raised whenever a file may be read otherwise than before, so that importing it again replaces it.
READER_VERSION = 2
MAX_GRID_DISTANCE_KM = 100


def read_files(
    files: Iterable[tuple[str, bytes]],
    options: ReaderOptions | None = None,
    remembered: Remembered | None = None,
    near: Position | None = None,
) -> ReadResult:
    """Read (name, content) pairs into one dataset for each station that they name.

    Of a model's grid points, only the one nearest to the options' position is kept, or to `near`.
    """
    options = options or ReaderOptions()
    if options.latitude is not None and options.longitude is not None:
        near = options.latitude, options.longitude
    read_results: list[ReadResult] = []
    names: list[str] = []
    for name, data in files:
        try:
            parts = documents(data)
            del data  # a large file would otherwise stay in memory beside its text
            read_results += _read_file(parts, options, remembered or {}, near)
            del parts
        except ReadError as error:
            error.file = f"{name} ({error.file})" if error.file else name
            raise
        names += [name] * (len(read_results) - len(names))
    datasets = _merge_by_station(
        [dataset for read_result in read_results for dataset in read_result.datasets]
    )
    datasets = _select_station(datasets, options.station)
    if near and not options.station:
        datasets = _nearest_grid_point(datasets, near)
    zone = parse_zone(options.timezone) if options.timezone else None
    site_from_options = Site(
        None,
        options.name,
        options.latitude,
        options.longitude,
        options.elevation,
        standard_offset(zone) if zone else None,
    )
    for dataset in datasets:
        dataset.site, dataset.notices = (
            site_from_options.over(dataset.site),
            unique_notices(dataset.notices),
        )
    skipped = read_results[0].skipped
    if len(read_results) > 1:
        skipped = Skipped.of_files(zip(names, (r.skipped for r in read_results), strict=True))
    return replace(read_results[0], skipped=skipped, datasets=datasets)


def _read_file(
    all_parts: list[Document], options: ReaderOptions, remembered: Remembered, near: Position | None
) -> list[ReadResult]:
    """Read every sheet or archive member that holds wind."""
    read_results, errors = [], []
    parts = _select_sheets(all_parts, options.sheet)
    for document in parts:
        try:
            read_results.append((document, read_document(document, options, remembered, near)))
        except ReadError as error:
            error.file = ", ".join(filter(None, [document.member, document.sheet]))
            if not isinstance(error, NoWind) and not (
                document.member and len(parts) > 1 and not error.asks
            ):
                raise
            errors.append(error)
    if not read_results:
        raise next((error for error in errors if not isinstance(error, NoWind)), errors[0])
    # A sheet of monthly statistics beside a time series is only a summary of it.
    read_results = [pair for pair in read_results if pair[1].datasets[0].channels] or read_results
    _check_sheets_agree(read_results)
    for fault in errors:
        if not isinstance(fault, NoWind):
            for dataset in read_results[0][1].datasets:
                dataset.notices.append(
                    notice("part_skipped", part=fault.file, reason=fault.message)
                )
    return [read_result for _, read_result in read_results]


def _select_sheets(parts: list[Document], sheet: str | None) -> list[Document]:
    names = [part.sheet for part in parts if part.sheet is not None]
    if not sheet or not names:
        return parts
    wanted = [part for part in parts if (part.sheet or "").casefold() == sheet.casefold()]
    if not wanted and sheet.isdecimal():
        wanted = parts[int(sheet) - 1 : int(sheet)]
    if not wanted:
        listed = ", ".join(map(quoted, names))
        problem = message("unknown_sheet", sheet=quoted(sheet), sheets=listed)
        raise ReadError(problem, asks="sheet", choices=as_choices(names))
    return wanted


def _check_sheets_agree(read_results: list[tuple[Document, ReadResult]]) -> None:
    """Refuse sheets that overlap: they are different places. Sheets may follow on, a year each."""
    sheets = [
        (part.sheet, dataset)
        for part, read_result in read_results
        if part.sheet
        for dataset in read_result.datasets
    ]
    for index, (name, dataset) in enumerate(sheets):
        for other_name, other in sheets[:index]:
            if (
                other_name != name
                and _identity(dataset) == _identity(other)
                and _speeds_conflict(dataset, other)
            ):
                raise ReadError(
                    message(
                        "sheets_disagree",
                        sheet=quoted(other_name or ""),
                        other_sheet=quoted(name or ""),
                    ),
                    asks="sheet",
                    choices=as_choices(sheet for sheet, _dataset in sheets),
                )


def _speeds_conflict(dataset: Dataset, other: Dataset) -> bool:
    speeds = [
        [channel for channel in compared.channels if channel.quantity == "speed"]
        for compared in (dataset, other)
    ]
    if not all(speeds):
        return True
    overlap = merging.overlap(speeds[0][0], speeds[1][0])
    return speeds[0][0].resolution == speeds[1][0].resolution and len(overlap.conflicts) > 2


def _identity(dataset: Dataset) -> str | None:
    return station_key(dataset.site.id or dataset.site.name) or None


def _merge_by_station(datasets: list[Dataset]) -> list[Dataset]:
    """Merge the datasets of each station. Those that name no station belong to the named one."""
    identities = {_identity(dataset) for dataset in datasets} - {None}
    stations: dict[str | None, Dataset] = {}
    for dataset in datasets:
        key = _identity(dataset) if len(identities) > 1 else None
        if key in stations:
            _merge(stations[key], dataset)
        else:
            stations[key] = dataset
    return list(stations.values())


def _merge(existing: Dataset, new: Dataset) -> None:
    offsets = [
        site.utc_offset_s for site in (existing.site, new.site) if site.utc_offset_s is not None
    ]
    existing.site = replace(existing.site.over(new.site), utc_offset_s=min(offsets, default=None))
    existing.summary = new.summary or existing.summary
    existing.notices += new.notices
    existing.provenance |= new.provenance
    earlier_channels, conflicts = list(existing.channels), list[Times]()
    for channel in new.channels:
        if earlier := merging.matching_series(channel, new.channels, earlier_channels):
            channel = channel.on_clock(earlier.utc, existing.site.utc_offset_s)
            if channel.quantity == "speed":
                conflicts.append(channel.times[merging.overlap(earlier, channel).conflicts])
            existing.channels[earlier_channels.index(earlier)] = merging.joined(earlier, channel)
        else:
            existing.channels.append(channel)
    if count := sum(map(len, conflicts)):
        existing.notices.append(notice("values_conflict", count=count))
        first = short_time(np.concatenate(conflicts).min())
        existing.notices.append(notice("conflict_located", time=first))


def _nearest_grid_point(datasets: list[Dataset], near: Position) -> list[Dataset]:
    places = [(d.site.latitude, d.site.longitude) for d in datasets if d.provenance.modelled]
    if len(datasets) < 2 or sum(None not in place for place in places) < len(datasets):
        return datasets
    distances_km = distance_km(near, *np.array(places, float).T)
    nearest, away_km = datasets[int(distances_km.argmin())], round(float(distances_km.min()), 1)
    code = "grid_point_far" if away_km > MAX_GRID_DISTANCE_KM else "grid_point_chosen"
    name = position_name(nearest.site.latitude or 0, nearest.site.longitude or 0)
    nearest.notices.append(notice(code, name=name, distance_km=away_km))
    return [nearest]


def _select_station(datasets: list[Dataset], station: str | None) -> list[Dataset]:
    if not station or not any(map(_identity, datasets)):
        return datasets

    matches = [
        dataset
        for dataset in datasets
        if station_key(station) in map(station_key, (dataset.site.id, dataset.site.name))
    ]
    if not matches:
        listed = ", ".join(quoted(d.site.id or d.site.name or "") for d in datasets[:20])
        problem = message("unknown_station", station=quoted(station), stations=listed)
        raise ReadError(problem, asks="station", choices=station_choices(datasets))
    return matches
