"""Questions about stations that pages and the API both ask."""

from typing import Any

from django.db.models import F, FloatField, Sum
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.permissions import get_permitted_or_404
from stations.models import Month, Series, Station
from webcommon.errors import invalid


def visible_stations(user: Any, archived: bool = False) -> Any:
    stations = Station.objects.select_related("organisation")
    return (
        stations.restrict(user, "manage").exclude(archived_at=None)
        if archived
        else stations.restrict(user)
    )


def restorable(user: User, pk: int) -> Station:
    """An archived station is there only for its admins."""
    found = Station.objects.restrict(user, "manage").filter(pk=pk).first()
    return found or get_permitted_or_404(Station, user, pk, "manage")


def period_of(series: Series, start: str | None, end: str | None) -> tuple[int, int]:
    """Both ends in the series' own clock; an end that is not given lies beyond the record."""
    ends = []
    for name, text, open_end in (("start", start, -(2**40)), ("end", end, 2**40)):
        try:
            # In an address, the + of an offset arrives as a space.
            text = text and (f"{text[:-6]}+{text[-5:]}" if text[16:][-6:-5] == " " else text)
            ends.append(series.stored_time(text, name == "end") if text else open_end)
        except (ValueError, OverflowError):
            raise invalid(
                "time_format", _("Write a time as 2024-01-31 or 2024-01-31 13:00."), name
            ) from None
    if ends[0] > ends[1]:
        raise invalid("end_before_start", _("The end lies before the start."), "end")
    return ends[0], ends[1]


def unflagged_means(station: Station) -> dict[int, float]:
    """Return each series' mean without its flagged values, by id. Directions have none."""
    months = Month.objects.filter(series__station=station, used__gt=0).exclude(
        series__quantity="direction"
    )
    total = Sum(F("mean") * F("used"), output_field=FloatField())
    sums = months.order_by().values_list("series").annotate(total=total, count=Sum("used"))
    return {pk: total / count for pk, total, count in sums}
