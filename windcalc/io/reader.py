"""Files in, series out. Formats are recognised by their content, never by a file's name."""

from collections.abc import Iterable
from dataclasses import replace

from windcalc.data import merging
from windcalc.data.dataset import Dataset, Site
from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.io.document import read_document
from windcalc.io.errors import ReadError, quoted
from windcalc.io.options import ReaderOptions, Remembered
from windcalc.io.parsing.columns import NoWind
from windcalc.io.read_result import ReadResult
from windcalc.io.tables.unpack import Document, documents
from windcalc.messages import message
from windcalc.notices import notice, unique_notices


def read_files(
    files: Iterable[tuple[str, bytes]],
    options: ReaderOptions | None = None,
    remembered: Remembered | None = None,
) -> ReadResult:
    """Read (name, content) pairs into one record for each station that they name."""
    options = options or ReaderOptions()
    read_results: list[ReadResult] = []
    for name, data in files:
        try:
            read_results += _read_file(data, options, remembered or {})
        except ReadError as error:
            error.file = f"{name} ({error.file})" if error.file else name
            raise
    datasets = _by_station(
        [dataset for read_result in read_results for dataset in read_result.datasets]
    )
    zone = parse_zone(options.timezone) if options.timezone else None
    given = Site(
        None,
        options.name,
        options.latitude,
        options.longitude,
        options.elevation,
        standard_offset(zone) if zone else None,
    )
    for dataset in datasets:
        dataset.site, dataset.notices = given.over(dataset.site), unique_notices(dataset.notices)
    for later in read_results[1:]:
        read_results[0].skipped.count += later.skipped.count
        read_results[0].skipped.lines += later.skipped.lines
    return replace(read_results[0], datasets=_wanted(datasets, options.station))


def _read_file(data: bytes, options: ReaderOptions, remembered: Remembered) -> list[ReadResult]:
    """Every sheet or member that holds wind."""
    read_results, passed = [], []
    parts = _sheets_wanted(documents(data), options.sheet)
    for document in parts:
        try:
            read_results.append((document, read_document(document, options, remembered)))
        except ReadError as error:
            error.file = ", ".join(filter(None, [document.member, document.sheet]))
            if not isinstance(error, NoWind) and not (
                document.member and len(parts) > 1 and not error.asks
            ):
                raise
            passed.append(error)
    if not read_results:
        raise next((error for error in passed if not isinstance(error, NoWind)), passed[0])
    # A sheet of monthly statistics beside the record is only a digest of it.
    read_results = [each for each in read_results if each[1].datasets[0].channels] or read_results
    _check_sheets_agree(read_results)
    for fault in passed:
        if not isinstance(fault, NoWind):
            for dataset in read_results[0][1].datasets:
                dataset.notices.append(
                    notice("part_skipped", part=fault.file, reason=fault.message)
                )
    return [read_result for _, read_result in read_results]


def _sheets_wanted(parts: list[Document], sheet: str | None) -> list[Document]:
    names = [part.sheet for part in parts if part.sheet is not None]
    if not sheet or not names:
        return parts
    wanted = [part for part in parts if (part.sheet or "").casefold() == sheet.casefold()]
    if not wanted and sheet.isdecimal():
        wanted = parts[int(sheet) - 1 : int(sheet)]
    if not wanted:
        listed = ", ".join(map(quoted, names))
        raise ReadError(message("unknown_sheet", sheet=quoted(sheet), sheets=listed), asks="sheet")
    return wanted


def _check_sheets_agree(read_results: list[tuple[Document, ReadResult]]) -> None:
    """Sheets may carry one record on, a year each; sheets that overlap are different places."""
    sheets = [
        (part.sheet, r)
        for part, read_result in read_results
        if part.sheet
        for r in read_result.datasets
    ]
    for place, (name, dataset) in enumerate(sheets):
        for other_name, other in sheets[:place]:
            if (
                other_name != name
                and _identity(dataset) == _identity(other)
                and _clash(dataset, other)
            ):
                raise ReadError(
                    message(
                        "sheets_disagree",
                        sheet=quoted(other_name or ""),
                        other_sheet=quoted(name or ""),
                    ),
                    asks="sheet",
                )


def _clash(dataset: Dataset, other: Dataset) -> bool:
    speeds = [[c for c in each.channels if c.quantity == "speed"] for each in (dataset, other)]
    if not all(speeds):
        return True
    found = merging.overlap(speeds[0][0], speeds[1][0])
    return speeds[0][0].resolution == speeds[1][0].resolution and len(found.conflicts) > 2


def _identity(dataset: Dataset) -> str | None:
    return dataset.site.id or dataset.site.name


def _by_station(datasets: list[Dataset]) -> list[Dataset]:
    """Records that name no station belong to the one that is named."""
    named = {_identity(dataset) for dataset in datasets} - {None}
    stations: dict[str | None, Dataset] = {}
    for dataset in datasets:
        key = _identity(dataset) if len(named) > 1 else None
        if key in stations:
            _merge(stations[key], dataset)
        else:
            stations[key] = dataset
    return list(stations.values())


def _merge(held: Dataset, new: Dataset) -> None:
    offsets = [s.utc_offset_s for s in (held.site, new.site) if s.utc_offset_s is not None]
    held.site = replace(held.site.over(new.site), utc_offset_s=min(offsets, default=None))
    held.summary = new.summary or held.summary
    held.notices += new.notices
    held.provenance |= new.provenance
    before, conflicts = list(held.channels), 0
    for channel in new.channels:
        if earlier := merging.matching_series(channel, new.channels, before):
            channel = channel.on_clock(earlier.utc, held.site.utc_offset_s)
            if channel.quantity == "speed":
                conflicts += len(merging.overlap(earlier, channel).conflicts)
            held.channels[before.index(earlier)] = merging.joined(earlier, channel)
        else:
            held.channels.append(channel)
    if conflicts:
        held.notices.append(notice("values_conflict", count=conflicts))


def _wanted(datasets: list[Dataset], station: str | None) -> list[Dataset]:
    if not station or not any(map(_identity, datasets)):
        return datasets

    def plain(text: str | None) -> str:
        return (text or "").casefold().lstrip("0")  # spreadsheets drop leading zeros

    found = [r for r in datasets if plain(station) in (plain(r.site.id), plain(r.site.name))]
    if not found:
        listed = ", ".join(quoted(_identity(dataset) or "") for dataset in datasets[:20])
        problem = message("unknown_station", station=quoted(station), stations=listed)
        raise ReadError(problem, asks="station")
    return found
