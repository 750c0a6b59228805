"""Elevation maps as files give them, and the square grid in metres that the flow model needs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats
from windcalc.errors import AssessmentError
from windcalc.geography import Position, to_degrees, to_metres, to_utm
from windcalc.messages import message
from windcalc.siting.terrain import LEE_RADIUS_M, RIX_RADIUS_M, Relief, bilinear

MARGIN_M = 5000
MIN_CELL_M, MAX_CELL_M, MAX_CELLS = 30, 310, 512
MAX_VOID_SHARE = 0.05


@dataclass(frozen=True)
class ElevationMap:
    """Rows run from north to south, and voids are NaN.

    `west` and `north` are the middle of the first cell: in degrees, or in metres of a UTM zone.
    """

    elevations_m: Floats
    west: float
    north: float
    step_x: float
    step_y: float
    utm_zone: int | None = None

    @property
    def cell_m(self) -> float:
        """Return the size of a cell from north to south."""
        return self.step_y * (1 if self.utm_zone else 111_000)

    def at(self, latitudes: Floats, longitudes: Floats) -> Floats:
        """Return the elevations of these places: NaN in a void, and −∞ off the map."""
        x, y = (longitudes, latitudes)
        if self.utm_zone:
            x, y = to_utm(self.utm_zone, latitudes, longitudes)
        rows, columns = (self.north - y) / self.step_y, (x - self.west) / self.step_x
        height, width = self.elevations_m.shape
        inside = (
            (rows >= -0.5) & (rows <= height - 0.5) & (columns >= -0.5) & (columns <= width - 0.5)
        )
        found = np.full(rows.shape, -np.inf)
        found[inside] = bilinear(self.elevations_m, rows[inside], columns[inside])
        return found


def relief_around(maps: Sequence[ElevationMap], origin: Position, places: Floats) -> Relief:
    """Return one grid with 5 km around each place, which is in metres from the origin.

    The maps must cover 2 km around each. Small voids and the rest take the nearest elevation.
    """
    low, high = places.min(axis=0) - MARGIN_M, places.max(axis=0) + MARGIN_M
    finest = min(each.cell_m for each in maps)
    if finest > MAX_CELL_M:
        raise AssessmentError(message("terrain_too_coarse", cell_m=round(finest)))
    cell_m = float(max(finest, MIN_CELL_M, min(np.sqrt(np.prod(high - low)) / MAX_CELLS, 90)))
    x, y = np.meshgrid(*(np.arange(a, b + cell_m, cell_m) for a, b in zip(low, high, strict=True)))
    degrees, grid = to_degrees(origin, x, y), np.full(x.shape, -np.inf)
    for each in sorted(maps, key=lambda each: each.cell_m):
        found = each.at(*degrees)
        grid = np.where(np.isfinite(grid) | (found == -np.inf), grid, found)
    is_cut_short = False
    for east, north in np.unique(places.round(-2), axis=0):
        away_m = np.hypot(x - east, y - north)
        near = grid[away_m <= LEE_RADIUS_M]
        is_cut_short |= bool((grid[away_m <= RIX_RADIUS_M] == -np.inf).any())
        latitude, longitude = (round(float(v), 3) for v in to_degrees(origin, east, north))
        code = "terrain_too_small" if (near == -np.inf).any() else "terrain_has_voids"
        if code == "terrain_too_small" or np.isnan(near).mean() > MAX_VOID_SHARE:
            raise AssessmentError(message(code, latitude=latitude, longitude=longitude))
    if not np.isfinite(grid).all():
        from scipy.ndimage import distance_transform_edt

        grid = grid[tuple(distance_transform_edt(~np.isfinite(grid), return_indices=True)[1])]
    return Relief(grid, cell_m, float(low[0]), float(low[1]), is_cut_short)


def places_of(
    site: Position, station: Position | None, turbines: Sequence[Sequence[float]]
) -> Floats:
    """Return the site, the turbines and last the station, in metres from the site."""
    return np.array([(0, 0), *turbines, to_metres(site, *(station or site))], float)
