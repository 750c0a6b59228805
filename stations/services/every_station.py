"""Import every station of a file: an import for each, which share one reading of the file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from django.db import transaction

from accounts.models import User
from jobs.dispatch import submit
from jobs.models import Status
from stations.models import Import
from stations.models.imports import FileJob
from windcalc.data.dataset import Dataset
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.metadata import station_key
from windcalc.io.read_result import ReadResult


@transaction.atomic
def start(user: User, source: FileJob, options: ReaderOptions, stations: Sequence[str]) -> Import:
    """Import these stations from an earlier job's files. Return the first import, for them all."""
    shared = options.model_dump(exclude_defaults=True, exclude={"name"})
    jobs = Import.objects.bulk_create(
        Import(
            organisation=source.organisation,
            created_by=user,
            options=shared | {"station": station},
            then_assess=True,
            in_bulk=True,
        )
        for station in stations
    )
    link, files = Import.uploads.through, list(source.uploads.all())
    link.objects.bulk_create(link(import_id=job.pk, upload=f) for job in jobs for f in files)
    Import.objects.filter(pk__in=[job.pk for job in jobs]).update(first_in_bulk=jobs[0])
    submit(*jobs)
    first: Import = jobs[0]
    return first


@dataclass
class _Reading:
    key: object
    whole: ReadResult
    by_station: dict[str, Dataset]


_latest: list[_Reading] = []  # this worker's, while imports of that file are waiting


def read(job: Import, read_whole: Callable[[ReaderOptions], ReadResult]) -> ReadResult | None:
    """Return this import's part of the file, or None if the file has no such station."""
    options = ReaderOptions.model_validate(job.options)
    for_all = options.model_copy(update={"station": None})
    key = ([upload.checksum for upload in job.uploads.all()], for_all)
    if not _latest or _latest[0].key != key:
        _latest.clear()
        whole = read_whole(for_all)
        by_station = {station_key(d.site.id or d.site.name): d for d in whole.datasets}
        _latest.append(_Reading(key, whole, by_station))
    reading = _latest[0]
    if not Import.objects.filter(status=Status.QUEUED, in_bulk=True).exists():
        _latest.clear()
    dataset = reading.by_station.get(station_key(options.station))
    return replace(reading.whole, datasets=[dataset], options=options) if dataset else None
