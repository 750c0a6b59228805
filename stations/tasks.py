"""What a worker does with uploaded files."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from django.db import transaction
from django.db.models import Q

from accounts import audit
from accounts.models import Organisation
from jobs.models import JobFailed
from stations.charts import outline
from stations.models import Import, Preview, Station
from stations.models.imports import FileJob
from stations.services import every_station, reanalysis, uploads
from stations.services.imports import ImportCommit
from windcalc.data import sensor_selection
from windcalc.data.dataset import Dataset, Site
from windcalc.io import logger_payload
from windcalc.io.errors import ReadError
from windcalc.io.inspection import describe
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.metadata import station_key
from windcalc.io.read_result import ReadResult
from windcalc.io.reader import READER_VERSION, read_files
from windcalc.io.tables.table import Row
from windcalc.messages import message


def _read(job: FileJob, options: ReaderOptions | None = None) -> ReadResult:
    files = list(job.uploads.all())

    def contents() -> Iterator[tuple[str, bytes]]:
        for done, upload in enumerate(files):
            job.set_progress(0.05 + 0.5 * done / len(files))
            yield upload.name, uploads.content(upload)

    remembered = job.station.remembered if job.station else {}
    near = job.station.site.position if job.station else None
    return read_files(
        contents(), options or ReaderOptions.model_validate(job.options), remembered, near
    )


@contextmanager
def _failing_on_read_error(job: FileJob) -> Iterator[None]:
    try:
        yield
    except ReadError as error:
        job.update_if_claimed(asks=error.asks or "", choices=list(error.choices.items()))
        raise JobFailed(error.full_message) from None


def execute_preview(job: Preview) -> None:
    """Read a preview's files, and save a description of what they hold. No values are stored."""
    with _failing_on_read_error(job):
        read_result = _read(job)
    main = sensor_selection.main_speed(read_result.datasets[0].channels)
    job.result = describe(read_result) | {
        "options": read_result.options.model_dump(exclude_defaults=True),
        "header": read_result.header[:200],
        "first_rows": [
            [cell[:60] for cell in row[:200]] for row in _rows_of_first_station(read_result)
        ],
        "outline": outline(main.on_clock(False, read_result.datasets[0].site.utc_offset_s))
        if main
        else None,
    }
    with job.finishing():
        job.save(update_fields=["result"])


def _rows_of_first_station(read_result: ReadResult) -> list[Row]:
    """In a file of several stations, the first rows may be another's than the one that is shown."""
    site, rows = read_result.datasets[0].site, read_result.first_rows
    if len(read_result.datasets) == 1 and not read_result.options.station:
        return rows
    keys = {station_key(site.id), station_key(site.name)} - {""}
    return [row for row in rows if keys & set(map(station_key, [*row, *read_result.header]))]


def execute_import(job: Import) -> None:
    """Read an import's files or logger payload, and commit the data to the station."""
    reanalysis.download(job)
    with _failing_on_read_error(job):
        if job.format == logger_payload.FORMAT:
            posted = uploads.content(job.uploads.get())
            read_result = ReadResult(
                job.format, [logger_payload.LoggerReadings.model_validate_json(posted).dataset()]
            )
        else:
            shared = every_station.read(job, partial(_read, job)) if job.in_bulk else None
            read_result = shared or _read(job)
        dataset = _dataset_for(job.station, read_result)
    job.set_progress(0.6)
    job.format, job.checksum = read_result.format, _checksum(job, read_result.options)
    job.reader_version = READER_VERSION
    job.rows_skipped, job.skipped = read_result.skipped.count, read_result.skipped.listed
    if job.station:
        ImportCommit(job, job.station, read_result, dataset).run()
    else:
        # The station must not outlive a failed import, so here all is one transaction.
        with _failing_on_read_error(job), transaction.atomic():
            ImportCommit(job, _station_for(job, dataset.site), read_result, dataset).run()


def _checksum(job: Import, options: ReaderOptions) -> str:
    """Hash the files, and the options that choose which part of them is read."""
    checksums = sorted(upload.checksum for upload in job.uploads.all())
    return hashlib.sha256(
        repr([checksums, options.station, options.sheet, options.speed]).encode()
    ).hexdigest()


def _dataset_for(station: Station | None, read_result: ReadResult) -> Dataset:
    """Of several datasets in a file, return the one with this station's code or name."""
    if station and len(read_result.datasets) > 1:
        identifiers = {station_key(station.code), station_key(station.name)} - {""}
        for dataset in read_result.datasets:
            if identifiers & {station_key(dataset.site.id), station_key(dataset.site.name)}:
                return dataset
    return read_result.only_dataset()


def _station_for(job: Import, site: Site) -> Station:
    """Find the organisation's station of that code, or with no code that name; else make one."""
    name = site.name or site.id
    if not name:
        raise ReadError(message("station_name_missing"), asks="name")
    Organisation.objects.select_for_update().get(pk=job.organisation_id)
    matching = Q(code=site.id) if site.id else Q(name=name)
    station: Station | None = Station.objects.filter(
        matching, organisation=job.organisation_id, archived_at=None
    ).first()
    if station is None:
        station = Station(organisation_id=job.organisation_id, name=name, code=site.id or "")
        audit.save(job.created_by, station)
    return station
