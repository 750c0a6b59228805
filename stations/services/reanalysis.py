"""Fetch reanalysis as an ordinary import. It is never mixed into a station's measured record."""

from typing import Any

import pydantic
from django.core.files.base import ContentFile
from django.db import transaction

from accounts import audit
from accounts.models import User
from jobs.models import JobFailed
from stations.models import Import, Station
from stations.services import imports, uploads
from stations.timeseries.load import imports_in_force
from webcommon.errors import validation_error, validation_errors
from windcalc.io.fetch.reanalysis import Request, fetch_reanalysis
from windcalc.io.fetch.services import FetchError
from windcalc.io.options import ReaderOptions
from windcalc.messages import message
from windcalc.validation import field_errors


def request_for(place: Any, source: str, start: int, end: int) -> Request:
    """`place` is a station or a site."""
    if place.latitude is None or place.longitude is None:
        raise validation_error(message("station_without_position"))
    try:
        position = {"latitude": place.latitude, "longitude": place.longitude}
        return Request.model_validate({"source": source, "start": start, "end": end, **position})
    except pydantic.ValidationError as error:
        problems = field_errors(error).values()
        raise validation_errors(
            {problem.field or "start": problem for problem in problems}
        ) from None


def station_for(user: User, place: Any, request: Request) -> Station:
    """Return the station that holds this source's wind for the place, and make it if need be."""
    code = f"{request.source} {request.latitude:.3f} {request.longitude:.3f}"
    same = {"organisation": place.organisation, "code": code, "archived_at": None}
    station: Station | None = Station.objects.filter(**same).first()
    if station is None:
        station = Station(
            name=f"{place.name[:180]} ({request.service.name})",
            latitude=request.latitude,
            longitude=request.longitude,
            timezone=getattr(place, "timezone", "") or f"UTC{round(request.longitude / 15):+}",
            **same,
        )
        audit.save(user, station)
    return station


@transaction.atomic
def start(user: User, station: Station, request: Request) -> Import:
    """Import into the station if it has no other data, and else into a station beside it."""
    earlier = Import.objects.filter(station=station, undone=False, status__in=("queued", "running"))
    sources = (earlier | imports_in_force(station)).order_by().values_list("fetch", flat=True)
    has_other = any(not fetch or fetch["source"] != request.source for fetch in sources.iterator())
    if has_other or station.summary_set.filter(undone=False).exists():
        station = station_for(user, station, request)
    return imports.start(
        Import, user, station.organisation, station, [], ReaderOptions(), fetch=request.model_dump()
    )


def download(job: Import) -> None:
    """Give the import its file, unless an earlier attempt did."""
    if job.fetch is None or job.uploads.exists():
        return
    request = Request.from_stored(job.fetch)
    try:
        content = fetch_reanalysis(request, lambda done: job.set_progress(0.5 * done))
    except FetchError as error:
        raise JobFailed(error.message) from None
    file = ContentFile(content, request.file_name)
    job.uploads.add(uploads.save_upload(file, job.organisation, job.created_by))
