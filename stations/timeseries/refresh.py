"""Bring a station's automatic flags and its summaries up to date after an edit.

A manual flag or an undo is applied whenever values are read, so it holds from the moment that it is
saved. What follows from it is worked out at once if that is quick, and else by a worker.
"""

from django.db import transaction
from django.db.models import F

from jobs.dispatch import submit
from stations.models import Refresh, Station
from stations.timeseries.write import Span, is_small, revise

MAX_SPAN_S = 366 * 86400


@transaction.atomic
def after_edit(station: Station, flagged: Span | None = None) -> None:
    """Call this in the edit's transaction. `flagged` is its period, if it only changed a flag."""
    is_short = flagged is not None and 0 <= flagged[1] - flagged[0] <= MAX_SPAN_S
    # The cup that is assessed can change with a flag, which only the whole record shows.
    has_rivals = station.series_set.filter(quantity="speed").count() > 1
    if is_short and not (has_rivals and is_small(station)):
        revise(station, span=flagged)
    elif is_small(station):
        revise(station)
    else:
        Station.objects.filter(pk=station.pk).update(revision=F("revision") + 1, refresh_due=True)
        submit(Refresh.objects.create(station=station, organisation_id=station.organisation_id))


def refresh_if_due(station: Station) -> None:
    station.refresh_from_db()
    if station.refresh_due:
        revise(station)


def execute_refresh(job: Refresh) -> None:
    refresh_if_due(job.station)
    with job.finishing():
        job.delete()
