"""What the data viewer's script is told about a station, and the readings that it asks for."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.permissions import get_permitted_or_404, user_of
from stations import exports, queries, thinning
from stations.models import Series, Station
from webcommon.pages import first_number, ids_in
from webcommon.translation import sensor_name
from windcalc.data.dataset import Channel
from windcalc.quality import FLAG_NAMES, QualityFlag

MAX_SENSORS = 8
MIN_WIDTH, DEFAULT_WIDTH, MAX_WIDTH = 100, 1000, 2000


def shown_sensors(request: HttpRequest, series: Series, sensors: list[Series]) -> list[Series]:
    """Return those in `?show=`; or else the series, with the nearest vane if it is a speed."""
    asked = ids_in(request.GET.getlist("show"))
    if chosen := [each for each in sensors if each.pk in asked]:
        return chosen[:MAX_SENSORS]
    vanes = [s for s in sensors if s.quantity == "direction" and s.typical == series.typical]
    vanes.sort(key=lambda vane: abs((vane.height_m or 0) - (series.height_m or 0)))
    return [series, *(vanes[:1] if series.quantity == "speed" else ())]


def script_settings(station: Station, sensors: list[Series]) -> dict[str, Any]:
    """Times are seconds since 1970, in the station's standard time."""

    def described(series: Series) -> dict[str, Any]:
        offset_s = (station.utc_offset_s or 0) if series.utc else 0
        return {
            "id": series.pk,
            "name": sensor_name(series.name),
            "unit": series.unit,
            "isDirection": series.quantity == "direction",
            "isTypical": series.typical,
            "first": (series.first_s or 0) + offset_s,
            "last": (series.last_s or 0) + offset_s,
            "step": series.step_s or 3600,
        }

    return {
        "address": reverse("stations:plot", args=[station.pk]),
        "sensors": list(map(described, sensors)),
        "maxSensors": MAX_SENSORS,
        "flags": {QualityFlag[key.upper()].value: _(name) for key, name in FLAG_NAMES.items()},
        "words": {
            "empty": _("There are no values in this period."),
            "failed": _("The readings did not arrive. Try again."),
            "thinned": _(
                "Thinned, with the highest and lowest readings kept. Zoom in to see them all."
            ),
            "whole": _("Every reading is shown."),
            "pairs": _("Pairs of readings that are not flagged: {count}"),
            "selected": _("Selected: {start} – {end}"),
        },
    }


def _channel(request: HttpRequest, series: Series) -> Channel:
    period = queries.period_of(series, request.GET.get("start"), request.GET.get("end"))
    return exports.values_between(series, *period).on_clock(False, series.station.utc_offset_s)


def plot(request: HttpRequest, pk: int) -> HttpResponse:
    """Answer with the `series` from `start` to `end`; with `scatter`, one against the other."""
    station = get_permitted_or_404(Station, user_of(request), pk)
    ids = ids_in(request.GET.getlist("series"))[:MAX_SENSORS]
    sensors = station.series_set.in_bulk(ids)
    if sensors.keys() != set(ids):
        raise Http404
    try:
        channels = [_channel(request, sensors[each]) for each in ids]
    except ValidationError as error:
        return JsonResponse({"detail": error.messages[0]}, status=400)
    if "scatter" in request.GET and len(channels) == 2:
        content = thinning.scatter_plot(*channels)
    else:
        width = first_number(request, "width")
        width = DEFAULT_WIDTH if width is None else min(max(width, MIN_WIDTH), MAX_WIDTH)
        content = thinning.time_plot(channels, width)
    return HttpResponse(content, content_type="application/json")
