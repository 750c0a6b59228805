"""Lets the pages of stations, which know nothing of runs, show them."""

from collections.abc import Iterable
from typing import Any

from django import template

from accounts.models import User
from assessments.models import Run
from assessments.report.labels import class_name, decision_name
from stations.models import Station

register = template.Library()
register.filter("class_name", class_name)
register.filter("decision_name", decision_name)


@register.simple_tag
def with_headlines(user: User, stations: Iterable[Station]) -> list[tuple[Station, Run | None]]:
    stations = list(stations)
    runs = {run.station_id: run for run in Run.headlines(user).filter(station__in=stations)}
    return [(station, runs.get(station.pk)) for station in stations]


@register.simple_tag
def runs_of(user: User, **filters: Any) -> list[Run]:
    return list(Run.listed(user).filter(**filters)[:20])
