"""Edit a station, its sensors, its flags and its published tables."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts import audit
from accounts.models import Event, User
from stations.models import Flag, Series, Station, Summary
from stations.queries import period_of
from stations.timeseries.refresh import after_edit
from stations.timeseries.write import Span
from webcommon.errors import invalid
from windcalc.data.published_tables import WindSummary


@transaction.atomic
def save_station(user: User, station: Station) -> None:
    """Save a station, and recompute its monthly statistics if its offset from UTC has changed."""
    before = Station.objects.filter(pk=station.pk).first()
    audit.save(user, station)
    if before and before.utc_offset_s != station.utc_offset_s and station.series_set.exists():
        after_edit(station)  # the months have moved


def set_archived(user: User, station: Station, archived: bool) -> None:
    """Archive a station, or restore it."""
    station.archived_at = (station.archived_at or timezone.now()) if archived else None
    audit.save(user, station, Event.Verb.ARCHIVED if archived else Event.Verb.RESTORED)


@transaction.atomic
def save_series(user: User, series: Series) -> None:
    """Save changes to a series, and recompute the station if the height was changed or confirmed.

    A lone anemometer's new height holds for its gusts, σ and vane too.
    """
    before = Series.objects.get(pk=series.pk)
    if series.height_m is None and before.height_m is not None and series.quantity == "speed":
        raise invalid("height_required", _("An anemometer needs its height."), "height_m")
    if series.height_m == before.height_m and not before.height_assumed:
        audit.save(user, series)
        return
    at_same_height = list(series.station.series_set.filter(height_m=before.height_m))
    anemometers = [other.pk for other in at_same_height if other.quantity == "speed"]
    moved = [
        other.pk
        for other in at_same_height
        if other.pk == series.pk
        or anemometers == [series.pk]
        or (other.height_assumed and before.height_assumed)
    ]
    Series.objects.filter(pk__in=moved).update(height_m=series.height_m, height_assumed=False)
    Series.objects.filter(pk=series.pk).update(name=series.name, sensor=series.sensor)
    changes = {"height_m": [before.height_m, series.height_m]}
    audit.event(user, Event.Verb.CHANGED, series, changes).save()
    after_edit(series.station)
    series.refresh_from_db()


def _flagged_span(flag: Flag) -> Span:
    series = flag.series
    return max(flag.start_s, series.first_s or 0), min(flag.end_s, series.last_s or 0)


@transaction.atomic
def add_flags(
    user: User, sensors: Sequence[Series], kind: str, start: str, end: str, reason: str
) -> list[Flag]:
    """Flag one period on one or more sensors of a station, all or none, and recompute it."""
    flags = []
    for series in sensors:
        start_s, end_s = period_of(series, start, end)
        if start_s > (series.last_s or 0) or end_s < (series.first_s or 0):
            sentence = _("{sensor} has no values in this period.")
            raise invalid("period_empty", sentence, "start", sensor=series.name)
        owner = {"station": series.station, "organisation_id": series.organisation_id}
        flag = Flag(series=series, kind=kind, start_s=start_s, end_s=end_s, reason=reason, **owner)
        audit.save(user, flag)
        flags.append(flag)
    starts, ends = zip(*map(_flagged_span, flags), strict=True)
    after_edit(sensors[0].station, (min(starts), max(ends)))
    return flags


@transaction.atomic
def undo_flag(user: User, flag: Flag) -> None:
    """Undo a manual flag, and recompute the station."""

    if not flag.undone:
        flag.undone = True
        audit.save(user, flag, Event.Verb.UNDONE)
        after_edit(flag.station, _flagged_span(flag))


@transaction.atomic
def add_summary(user: User | None, station: Station, table: WindSummary, source: str) -> Summary:
    """Add a published table to a station."""
    content = table.model_dump(exclude_defaults=True)
    summary = Summary(
        station=station, organisation=station.organisation, content=content, source=source
    )
    audit.save(user, summary)
    Station.objects.filter(pk=station.pk).update(revision=F("revision") + 1)
    return summary
