"""A small map of where the station or the site is."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.parts import Chart, Column, Rows, Table
from webcommon import drawing, places
from windcalc.assessment.result import Result
from windcalc.geography import distance_km

HALF_HEIGHT_DEG = 2.2
KM_PER_DEGREE = 111.2
SCALE_KM = 100
SEA, LAND, BORDER = "#dcebf5", "#f7f5ee", "#9aa5ad"


def location(result: Result, width_in: float = drawing.WIDTH_IN) -> Chart | None:
    place = result.site or result.station
    if place.latitude is None or place.longitude is None:
        return None
    centre, height_in = np.array([place.longitude, place.latitude]), 2.4
    squeeze = max(np.cos(np.radians(place.latitude)), 0.1)
    reach = HALF_HEIGHT_DEG * np.array([width_in / height_in / squeeze, 1])

    def draw(figure: Any) -> None:
        axes = figure.add_subplot(facecolor=SEA, xticks=(), yticks=())
        for ring in map(np.array, places.outlines()):
            if (ring.min(0) < centre + reach).all() and (ring.max(0) > centre - reach).all():
                axes.fill(*ring.T, facecolor=LAND, edgecolor=BORDER, linewidth=0.6)
        west, south = centre - reach
        bar = west + 0.1 * reach[0] + np.array([0, SCALE_KM / KM_PER_DEGREE / squeeze])
        axes.plot(bar, [south + 0.2] * 2, color=drawing.INK, linewidth=2, solid_capstyle="butt")
        axes.text(bar[0], south + 0.3, f"{SCALE_KM} km", fontsize=7)
        _write_names(
            axes, centre, reach, np.array([width_in, height_in]), places.towns()[nearest[0]]
        )
        axes.plot(*centre, "*", color=drawing.RED, markeredgecolor="white", markersize=14)
        axes.set(xlim=(west, west + 2 * reach[0]), ylim=(south, south + 2 * reach[1]))
        axes.spines[:].set(visible=True, color=BORDER)

    names, latitudes, longitudes = ([town[n] for town in places.towns()] for n in range(3))
    distances = distance_km((place.latitude, place.longitude), latitudes, longitudes)
    nearest = np.argsort(distances)[:3]
    rows: Rows = [[str(names[index]), float(distances[index])] for index in nearest]
    alt = _("The star is {distance} from {town}. The map is from Natural Earth.").format(
        distance=labels.amount(distances[nearest[0]], "km", 0), town=names[nearest[0]]
    )
    title = _("Location")
    table = Table(title, [Column(_("Town")), Column(_("Distance"), "km", 0)], rows)
    name = "location" if width_in == drawing.WIDTH_IN else "location-small"
    return Chart(name, title, alt, draw, table, height_in, width_in=width_in)


def _write_names(axes: Any, centre: Any, reach: Any, size_in: Any, nearest: places.Place) -> None:
    """Write each name that fits and covers no other. Boxes are in inches from the middle."""
    star, scale = (np.zeros(2), (0.08, 0.08)), (-0.4 * size_in, (0.45, 0.15))
    taken: list[tuple[Any, Any]] = [star, scale]
    countries = set(places.countries())
    for place in dict.fromkeys([nearest, *places.countries(), *places.towns()]):
        name, latitude, longitude = place
        at = ((longitude, latitude) - centre) / reach * size_in / 2
        if (np.abs(at) > size_in / 2).any():
            continue
        half = np.array([0.033 * len(name) + 0.03, 0.075])
        for rise in (0.1, -0.1, 0.18, -0.18):
            middle = at + np.array([0, rise])
            is_inside = (np.abs(middle) + half < size_in / 2 - 0.05).all()
            if is_inside and all((np.abs(middle - m) > half + h).any() for m, h in taken):
                taken.append((middle, half))
                look = {"color": drawing.GREY, "weight": "bold"} if place in countries else {}
                spot = centre + middle * 2 / size_in * reach
                axes.text(*spot, name, fontsize=7, ha="center", va="center", **look)
                if place not in countries:
                    axes.plot(longitude, latitude, "o", color=drawing.INK, markersize=2)
                break
