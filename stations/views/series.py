"""A series with its flags."""

from typing import Any
from urllib.parse import urlencode

import numpy as np
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.permissions import get_permitted_or_404, has_permission, user_of
from stations import charts, exports, queries
from stations.forms.stations import FlagForm, SeriesForm
from stations.models import Flag, Series
from stations.services import editing
from stations.views import viewer
from webcommon.forms import posted
from webcommon.pages import image
from webcommon.translation import month_label, sensor_name
from windcalc.data.dataset import Channel
from windcalc.quality import FLAG_NAMES, flag_keys
from windcalc.quality.runs import runs_of
from windcalc.timeline import MONTHS, seconds

MAX_PERIODS_LISTED = 100


def calendar(series: Series) -> dict[str, Any]:
    """Coverage for each year and month."""
    months = {(each.year, each.month): each for each in series.months.all()}
    years = [year for year, _month in months]
    rows = []
    for year in range(min(years), max(years) + 1) if years else ():
        percents = [
            round(100 * months[year, m].coverage) if (year, m) in months else None for m in MONTHS
        ]
        cells = [
            (percent, 0 if not percent else 1 + (percent >= 50) + (percent >= 90))
            for percent in percents
        ]
        rows.append((_("Typical") if series.typical else str(year), cells))
    return {"months": [month_label(month) for month in MONTHS], "rows": rows}


def _shown(request: HttpRequest, series: Series) -> Channel:
    period = queries.period_of(series, request.GET.get("start"), request.GET.get("end"))
    return exports.values_between(series, *period)


def _flagged_periods(series: Series, channel: Channel) -> list[dict[str, Any]]:
    if not channel.flags.any():
        return []
    clock, (starts, lengths) = seconds(channel.times), runs_of(channel.flags != 0)
    flagged = [
        (start, length)
        for start, length in zip(starts, lengths, strict=True)
        if channel.flags[start]
    ]
    return [
        {
            "start": series.shown_time(int(clock[start])),
            "end": series.shown_time(int(clock[start + length - 1])),
            "count": int(length),
            "highest": float(channel.values[start : start + length].max()),
            "reasons": [
                _(FLAG_NAMES[key])
                for key in flag_keys(
                    int(np.bitwise_or.reduce(channel.flags[start : start + length]))
                )
            ],
        }
        for start, length in sorted(sorted(flagged, key=lambda run: -run[1])[:MAX_PERIODS_LISTED])
    ]


def _same_view(request: HttpRequest, series: Series) -> str:
    """The series' page, with the zoom and the sensors that the request came from."""
    view = {name: request.GET[name] for name in ("start", "end", "show") if request.GET.get(name)}
    return f"{series.get_absolute_url()}?{urlencode(view)}".rstrip("?")


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, data = user_of(request), posted(request)
    series = get_permitted_or_404(Series, user, pk, "view" if data is None else "change")
    sensors = list(series.station.series_set.filter(Q(valid__gt=0) | Q(pk=pk)))
    selected = {"start": request.GET.get("from"), "end": request.GET.get("to")}
    form = FlagForm(data, series, sensors, initial=selected)
    if form.is_valid():
        try:
            flags = editing.add_flags(user, **form.cleaned_data)
            names = ", ".join(sensor_name(flag.series.name) for flag in flags)
            messages.success(request, _("Applied to: {sensors}.").format(sensors=names))
            return redirect(_same_view(request, series))
        except ValidationError as error:
            form.add_error(None, error)
    try:
        channel, problem = _shown(request, series), ""
    except ValidationError as error:
        channel, problem = None, error.messages[0]
    context = {
        "series": series,
        "station": series.station,
        "can_change": has_permission(user, "change", series),
        "problem": problem,
        "has_values": bool(channel and len(channel.times)),
        "periods": _flagged_periods(series, channel) if channel else [],
        "flags": Flag.objects.filter(station=series.station)
        .select_related("created_by", "series__station")
        .reverse()[:200],
        "sensors": sensors,
        "shown": viewer.shown_sensors(request, series, sensors),
        "viewer": viewer.script_settings(series.station, sensors),
        "calendar": calendar(series),
        "form": form,
    }
    return render(request, "stations/series.html", context)


def _or_404(request: HttpRequest, pk: int) -> tuple[Series, Channel]:
    series = get_permitted_or_404(Series, user_of(request), pk)
    try:
        return series, _shown(request, series)
    except ValidationError:
        raise Http404 from None


def chart(request: HttpRequest, pk: int) -> HttpResponse:
    series, channel = _or_404(request, pk)
    if not len(channel.times):
        raise Http404
    shape = charts.outline(channel.on_clock(False, series.station.utc_offset_s))
    return image(charts.series_chart(shape), "svg")


def values(request: HttpRequest, pk: int) -> Any:
    series, channel = _or_404(request, pk)
    return exports.values_file(series, exports.ValueRows(series, channel))


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    form = SeriesForm(
        posted(request), instance=get_permitted_or_404(Series, user_of(request), pk, "change")
    )
    if form.is_valid():
        try:
            editing.save_series(user_of(request), form.instance)
            return redirect(form.instance)
        except ValidationError as error:
            form.add_error(None, error)
    return render(request, "form.html", {"form": form, "title": _("Edit the sensor")})


@require_POST
def undo_flag(request: HttpRequest, pk: int) -> HttpResponse:
    flag = get_permitted_or_404(Flag, user_of(request), pk, "change")
    editing.undo_flag(user_of(request), flag)
    return redirect(_same_view(request, flag.series))
