"""A farm's layout, from and as CSV or GeoJSON."""

import json
import re

import numpy as np

from windcalc.arrays import Floats
from windcalc.geography import Position, to_degrees, to_metres
from windcalc.io.errors import ReadError
from windcalc.io.parsing.vocabulary import role, spaced
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import head_lines, separators, split
from windcalc.messages import message

MAX_BYTES = 1_000_000


def read_layout(text: str, site: Position) -> Floats:
    """Return metres east and north of the site.

    A table has the columns latitude and longitude, or east and north in metres from the site.
    """
    try:
        if text.lstrip().startswith("{"):
            shapes = [feature["geometry"] for feature in json.loads(text)["features"]]
            points = [shape["coordinates"][:2] for shape in shapes if shape["type"] == "Point"]
            longitudes, latitudes = np.array(points, float).T
            positions = np.column_stack(to_metres(site, latitudes, longitudes))
        else:
            positions = _from_table(head_lines(text.strip()), site)
    except (ValueError, LookupError, TypeError, RecursionError):
        raise ReadError(message("layout_unreadable")) from None
    if not np.isfinite(positions).all():
        raise ReadError(message("layout_unreadable"))
    return positions.round(1)


def _from_table(lines: list[str], site: Position) -> Floats:
    separator = next(iter(separators(lines)))
    header, *rows = (split(line, separator) for line in lines if line.strip())
    names = [role(name) or re.split(r"[ (]", spaced(name))[0] for name in header]

    def column(*wanted: str) -> Floats:
        index = [name in wanted for name in names].index(True)
        return np.array([number(row[index]) for row in rows], float)

    if "latitude" in names:
        return np.column_stack(to_metres(site, column("latitude"), column("longitude")))
    return np.column_stack([column("east", "x"), column("north", "y")])


def layout_file(positions: list[list[float]], site: Position, kind: str) -> bytes:
    """Return the layout as "csv" or "geojson"."""
    east, north = np.array(positions).T
    places = np.column_stack([*to_degrees(site, east, north), east, north]).round(7).tolist()
    if kind == "csv":
        rows = (",".join(map(str, [count, *place])) for count, place in enumerate(places, 1))
        return "\r\n".join(["number,latitude,longitude,east_m,north_m", *rows, ""]).encode()
    features = [
        {
            "type": "Feature",
            "properties": {"number": count},
            "geometry": {"type": "Point", "coordinates": [place[1], place[0]]},
        }
        for count, place in enumerate(places, 1)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()
