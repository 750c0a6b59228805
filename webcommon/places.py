"""Natural Earth's outlines and names, for the portal's maps and a report's."""

import json
from functools import cache
from typing import Any

from babel import Locale
from django.conf import settings
from django.utils.translation import get_language, to_locale

Place = tuple[str, float, float]  # name, latitude and longitude


@cache
def _stored(name: str) -> Any:
    return json.loads((settings.WINDSITE_MAP_DATA / f"{name}.json").read_text("utf-8"))


def outlines() -> list[list[list[float]]]:
    """Return each piece of land as a ring of longitudes and latitudes."""
    return [shape["coordinates"][0] for shape in _stored("countries")["geometries"]]


def countries() -> list[Place]:
    """Return where to write each country's name, in the reader's language; the largest first."""
    names = Locale.parse(to_locale(get_language() or "en")).territories
    return [(names.get(code, code), *at) for code, *at in _stored("places")["countries"]]


@cache
def towns() -> list[Place]:
    """Return the towns, in Latin letters; the most important first."""
    return list(map(tuple, _stored("places")["towns"]))
