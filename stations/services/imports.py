"""Start an import, commit what it read to its station, and undo it."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import BigIntegerField
from django.db.models.functions import Coalesce
from django.dispatch import Signal

from accounts import audit
from accounts.models import Event, Organisation, User
from jobs.dispatch import submit
from jobs.models import JobFailed, Status
from stations.models import Import, Station, Summary, Upload
from stations.models.imports import FileJob
from stations.timeseries import load
from stations.timeseries.refresh import after_edit
from stations.timeseries.write import NeedsWholeRecord, StationUpdate, revise, span_of
from windcalc.data.dataset import Dataset, Site
from windcalc.data.timezones import offset_text
from windcalc.io import logger_payload
from windcalc.io.options import ReaderOptions
from windcalc.io.read_result import ReadResult
from windcalc.messages import message
from windcalc.notices import Notice, notice

# Sent inside the transaction that completes an import, with `job` and `summary`.
imported = Signal()
REMEMBERED = {
    "height",
    "unit",
    "date_order",
    "calendar",
    "timezone",
    "speed",
    "direction",
    "columns",
}
FAR_DEGREES = 1.0


class ImportCommit:
    """This stores the dataset that an import read in its station."""

    def __init__(
        self, job: Import, station: Station, read_result: ReadResult, dataset: Dataset
    ) -> None:
        self.job, self.station, self.read_result, self.dataset = job, station, read_result, dataset
        self.replaced: list[Import] = []
        job.station = station
        job.options = read_result.options.model_dump(exclude_defaults=True)

    def run(self) -> None:
        """Commit the import, or record that it duplicates an earlier one."""
        try:
            span = span_of(self.station, self.dataset.channels)
            revise(self.station, self.change, self.finish, self.job.finishing, span)
        except _Duplicate as duplicate:
            with self.job.finishing():
                self.job.duplicate_of = duplicate.original
                self.job.values_added = self.job.values_conflicting = 0
                self.job.values_repeated = sum(
                    len(channel.values) for channel in self.dataset.channels
                )
                self.job.conflicts, self.job.warnings, self.job.provenance = [], [], {}
                self.job.save()
                summary = Summary.objects.filter(imported=duplicate.original).first()
                imported.send(Import, job=self.job, summary=summary)

    def change(self, update: StationUpdate) -> None:
        """Add the dataset to the update, and note on the job what it changed.

        The same files add nothing; with other options, or a later version of the reader, they
        replace their first import.
        """
        job, station = self.job, self.station
        same = load.imports_in_force(station).filter(checksum=job.checksum, duplicate_of=None)
        # A logger may send a value again after another one, and that is no repeat.
        is_logger = job.format == logger_payload.FORMAT
        self.replaced = [] if is_logger else list(same.order_by())
        for previous in self.replaced:
            is_same = (previous.options, previous.reader_version) == (
                job.options,
                job.reader_version,
            )
            if is_same or previous.pk > job.pk:
                raise _Duplicate(previous)
        if self.replaced and update.span:
            raise NeedsWholeRecord
        update.undone += [previous.pk for previous in self.replaced]
        notices = list(self.dataset.notices) + _position_notices(station, self.dataset.site)
        _fill_in(station, self.dataset.site, job.options.get("timezone"))
        added = update.add(self.dataset.channels, job.pk, _submitted_since_first_reading(job))
        if is_logger and not (added.new or added.conflicting) and (sent := same.order_by()[:1]):
            raise _Duplicate(sent[0])
        if added.conflicting:
            notices.append(notice("values_conflict", count=added.conflicting))
        job.values_added, job.values_repeated = added.new, added.repeated
        job.values_conflicting, job.conflicts = added.conflicting, added.conflicts
        job.warnings = [asdict(warning) for warning in notices]
        job.provenance = asdict(self.dataset.provenance)

    def finish(self) -> None:
        """Save the job, the station's details and any table, in the update's transaction."""
        job, user = self.job, self.job.created_by
        station = Station.objects.get(pk=self.station.pk)
        if station.archived_at:
            raise JobFailed(message("station_archived_during_import"))
        _fill_in(station, self.dataset.site, job.options.get("timezone"))
        if to_remember := {key: value for key, value in job.options.items() if key in REMEMBERED}:
            station.remembered = {**station.remembered, self.read_result.layout: to_remember}
        audit.save(user, station)
        for previous in self.replaced:
            _mark_undone(user, previous, True)
        job.save()
        audit.log(user, Event.Verb.CREATED, job)
        summary = None
        if self.dataset.summary:
            content = self.dataset.summary.model_dump(exclude_defaults=True)
            summary = Summary(
                station=station,
                organisation=station.organisation,
                content=content,
                source=str(job),
                imported=job,
                created_at=job.created_at,
            )
            audit.save(user, summary)
        imported.send(Import, job=job, summary=summary)


def _submitted_since_first_reading(job: Import) -> list[int]:
    if job.first_reading_id is None:
        return []
    others = Import.objects.filter(station=job.station).alias(
        place=Coalesce("first_reading", "pk", output_field=BigIntegerField())
    )
    return list(others.filter(place__gt=job.first_reading_id).values_list("pk", flat=True))


class _Duplicate(Exception):
    def __init__(self, original: Import) -> None:
        self.original = original


def _position_notices(station: Station, site: Site) -> list[Notice]:
    if (
        station.latitude is None
        or station.longitude is None
        or site.latitude is None
        or site.longitude is None
    ):
        return []
    degrees_apart = max(
        abs(station.latitude - site.latitude), abs(station.longitude - site.longitude)
    )
    position = {"latitude": site.latitude, "longitude": site.longitude}
    return [notice("place_differs", **position)] if degrees_apart > FAR_DEGREES else []


def _fill_in(station: Station, site: Site, zone: str | None) -> None:
    """Fill the station's blank details from a file, and overwrite nothing."""
    for name in ("latitude", "longitude", "elevation_m"):
        if getattr(station, name) is None:
            setattr(station, name, getattr(site, name))
    station.code = station.code or site.id or ""
    if not station.timezone and (zone or site.utc_offset_s is not None):
        station.timezone = zone or f"UTC{offset_text(site.utc_offset_s or 0)}"


def _mark_undone(user: User | None, job: Import, undone: bool) -> None:
    job.undone = undone
    audit.save(user, job, Event.Verb.UNDONE if undone else Event.Verb.RESTORED)
    Summary.objects.filter(imported=job).update(undone=undone)


def set_undone(user: User, job: Import, undone: bool) -> None:
    """Take an import out of force, which brings back what it superseded; or put it back."""
    if job.status != Status.SUCCEEDED or job.undone == undone or job.station is None:
        return

    with transaction.atomic():
        _mark_undone(user, job, undone)
        after_edit(job.station)


Kind = TypeVar("Kind", bound=FileJob)


@transaction.atomic
def start(
    kind: type[Kind],
    user: User | None,
    organisation: Organisation,
    station: Station | None,
    files: Sequence[Upload],
    options: ReaderOptions,
    **fields: Any,
) -> Kind:
    """Create an import or a preview of these files, and submit it to a worker."""
    explicit_options = options.model_dump(exclude_defaults=True)
    job = kind(
        organisation=organisation,
        created_by=user,
        station=station,
        options=explicit_options,
        **fields,
    )
    job.save()
    job.uploads.set(files)
    submit(job)
    return job
