"""Files in, series out. Formats are recognised by their content, never by a file's name."""

from collections.abc import Iterable
from dataclasses import replace

from windcalc.data import merging
from windcalc.data.dataset import Record, Site
from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.io.document import read_document
from windcalc.io.errors import ReadError, quoted
from windcalc.io.notices import notice
from windcalc.io.options import ReaderOptions, Remembered
from windcalc.io.parsing.columns import NoWind
from windcalc.io.read_result import Reading
from windcalc.io.tables.unpack import Document, documents
from windcalc.notices import unique_notices

__all__ = ["ReadError", "ReaderOptions", "Reading", "read_files"]


def read_files(
    files: Iterable[tuple[str, bytes]],
    options: ReaderOptions | None = None,
    remembered: Remembered | None = None,
) -> Reading:
    """Read (name, content) pairs into one record for each station that they name."""
    options = options or ReaderOptions()
    readings: list[Reading] = []
    for name, data in files:
        try:
            readings += _read_file(data, options, remembered or {})
        except ReadError as error:
            error.file = f"{name} ({error.file})" if error.file else name
            raise
    records = _by_station([record for reading in readings for record in reading.records])
    zone = parse_zone(options.timezone) if options.timezone else None
    given = Site(
        None,
        options.name,
        options.latitude,
        options.longitude,
        options.elevation,
        standard_offset(zone) if zone else None,
    )
    for record in records:
        record.site, record.notices = given.over(record.site), unique_notices(record.notices)
    for later in readings[1:]:
        readings[0].skipped.count += later.skipped.count
        readings[0].skipped.lines += later.skipped.lines
    return replace(readings[0], records=_wanted(records, options.station))


def _read_file(data: bytes, options: ReaderOptions, remembered: Remembered) -> list[Reading]:
    """Every sheet or member that holds wind."""
    readings, passed = [], []
    parts = _sheets_wanted(documents(data), options.sheet)
    for document in parts:
        try:
            readings.append((document, read_document(document, options, remembered)))
        except ReadError as error:
            error.file = ", ".join(filter(None, [document.member, document.sheet]))
            if not isinstance(error, NoWind) and not (
                document.member and len(parts) > 1 and not error.asks
            ):
                raise
            passed.append(error)
    if not readings:
        raise next((error for error in passed if not isinstance(error, NoWind)), passed[0])
    # A sheet of monthly statistics beside the record is only a digest of it.
    readings = [each for each in readings if each[1].records[0].channels] or readings
    _check_sheets_agree(readings)
    for fault in passed:
        if not isinstance(fault, NoWind):
            for record in readings[0][1].records:
                record.notices.append(notice("part_skipped", part=fault.file, reason=fault.message))
    return [reading for _, reading in readings]


def _sheets_wanted(parts: list[Document], sheet: str | None) -> list[Document]:
    names = [part.sheet for part in parts if part.sheet is not None]
    if not sheet or not names:
        return parts
    wanted = [part for part in parts if (part.sheet or "").casefold() == sheet.casefold()]
    if not wanted and sheet.isdecimal():
        wanted = parts[int(sheet) - 1 : int(sheet)]
    if not wanted:
        listed = ", ".join(map(quoted, names))
        raise ReadError(
            f"There is no sheet {quoted(sheet)}. The sheets are {listed}.", asks="sheet"
        )
    return wanted


def _check_sheets_agree(readings: list[tuple[Document, Reading]]) -> None:
    """Sheets may carry one record on, a year each; sheets that overlap are different places."""
    sheets = [(part.sheet, r) for part, reading in readings if part.sheet for r in reading.records]
    for place, (name, record) in enumerate(sheets):
        for other_name, other in sheets[:place]:
            if (
                other_name != name
                and _identity(record) == _identity(other)
                and _clash(record, other)
            ):
                raise ReadError(
                    f"The sheets {quoted(other_name or '')} and {quoted(name or '')} give "
                    "different winds for the same times. Choose one sheet.",
                    asks="sheet",
                )


def _clash(record: Record, other: Record) -> bool:
    speeds = [[c for c in each.channels if c.quantity == "speed"] for each in (record, other)]
    if not all(speeds):
        return True
    found = merging.overlap(speeds[0][0], speeds[1][0])
    return speeds[0][0].resolution == speeds[1][0].resolution and len(found.conflicts) > 2


def _identity(record: Record) -> str | None:
    return record.site.id or record.site.name


def _by_station(records: list[Record]) -> list[Record]:
    """Records that name no station belong to the one that is named."""
    named = {_identity(record) for record in records} - {None}
    stations: dict[str | None, Record] = {}
    for record in records:
        key = _identity(record) if len(named) > 1 else None
        if key in stations:
            _merge(stations[key], record)
        else:
            stations[key] = record
    return list(stations.values())


def _merge(held: Record, new: Record) -> None:
    offsets = [s.utc_offset_s for s in (held.site, new.site) if s.utc_offset_s is not None]
    held.site = replace(held.site.over(new.site), utc_offset_s=min(offsets, default=None))
    held.summary = new.summary or held.summary
    held.notices += new.notices
    before, conflicts = list(held.channels), 0
    for channel in new.channels:
        if earlier := merging.continued(channel, new.channels, before):
            channel = channel.on_clock(earlier.utc, held.site.utc_offset_s)
            if channel.quantity == "speed":
                conflicts += len(merging.overlap(earlier, channel).conflicts)
            held.channels[before.index(earlier)] = merging.joined(earlier, channel)
        else:
            held.channels.append(channel)
    if conflicts:
        held.notices.append(notice("values_conflict", count=conflicts))


def _wanted(records: list[Record], station: str | None) -> list[Record]:
    if not station or not any(map(_identity, records)):
        return records

    def plain(text: str | None) -> str:
        return (text or "").casefold().lstrip("0")  # spreadsheets drop leading zeros

    found = [r for r in records if plain(station) in (plain(r.site.id), plain(r.site.name))]
    if not found:
        listed = ", ".join(quoted(_identity(record) or "") for record in records[:20])
        message = (
            f"There is no wind for station {quoted(station)}. The stations with wind are {listed}."
        )
        raise ReadError(message, asks="station")
    return found
