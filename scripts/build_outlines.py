"""Compile the map's country outlines from Natural Earth (public domain), as packed by world-atlas.

npm pack world-atlas@2.0.2 && tar xf world-atlas-2.0.2.tgz
python -m scripts.build_outlines package/countries-50m.json
"""

import json
import sys
from pathlib import Path

import numpy as np

from windcalc.arrays import Floats

TARGET = Path(__file__).parent.parent / "windsite/static/windsite/countries.json"
# The Horn of Africa and Arabia keep their detail; the rest is thinned for a slow link.
WEST, EAST, SOUTH, NORTH = 30, 60, -3, 22


def thinned(points: Floats, tolerance: float) -> Floats:
    """Douglas and Peucker's rule. Borders are thinned once, so neighbours still meet."""
    if len(points) < 3:
        return points
    along, offsets = points[-1] - points[0], points - points[0]
    length = np.hypot(*along)
    away = np.abs(offsets @ [along[1], -along[0]]) / length if length else np.hypot(*offsets.T)
    far = int(away.argmax())
    if away[far] <= tolerance:
        return points[[0, -1]]
    return np.vstack([thinned(points[: far + 1], tolerance)[:-1], thinned(points[far:], tolerance)])


def main(source: str) -> None:
    topology = json.loads(Path(source).read_text("utf-8"))
    arcs = []
    for steps in topology["arcs"]:
        points = (
            np.cumsum(steps, axis=0) * topology["transform"]["scale"]
            + topology["transform"]["translate"]
        )
        near = (points >= (WEST, SOUTH)).all(axis=1) & (points <= (EAST, NORTH)).all(axis=1)
        arcs.append(thinned(points, 0.005 if near.any() else 0.15))

    def ring(indices: list[int]) -> list[list[float]]:
        points = np.vstack([arcs[index] if index >= 0 else arcs[~index][::-1] for index in indices])
        points[:, 0] = np.unwrap(points[:, 0], period=360)  # across the date line
        points[:, 0] += 360 * (points[:, 0].mean() < -180)
        return points[np.append(True, np.diff(points, axis=0).any(axis=1))].round(2).tolist()  # type: ignore[no-any-return]

    polygons = []
    for country in topology["objects"]["countries"]["geometries"]:
        if country["properties"]["name"] != "Antarctica":
            for rings in (
                country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]
            ):
                if len(outer := ring(rings[0])) > 3:
                    polygons.append({"type": "Polygon", "coordinates": [outer]})
    TARGET.write_text(
        json.dumps({"type": "GeometryCollection", "geometries": polygons}, separators=(",", ":"))
        + "\n"
    )


if __name__ == "__main__":
    main(sys.argv[1])
