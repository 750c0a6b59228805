"""Download the elevation around some places, from the Terrain Tiles on AWS Open Data."""

import io
from collections.abc import Sequence
from functools import partial
from itertools import product

import numpy as np

from windcalc.arrays import Floats
from windcalc.geography import Position, to_degrees
from windcalc.io.fetch.services import FetchError, Progress, Service
from windcalc.messages import message
from windcalc.siting.elevation import MARGIN_M, ElevationMap
from windcalc.siting.terrain import bilinear

SERVICE = Service(
    "Terrain Tiles", "WINDSITE_TERRAIN_URL", "https://s3.amazonaws.com", "terrain_unreachable"
)
CREDIT = "Terrain Tiles by Mapzen, with SRTM and GMTED2010 (USGS) and ETOPO1 (NOAA)"
ZOOM, TILE, MAX_TILES = 11, 256, 150
STEP_DEG = 360 / 2**ZOOM / TILE
# South, north, west and east of land that lies below the sea: Lake Assal, and the Danakil.
DEPRESSIONS = ((11.58, 11.8, 42.25, 42.48), (13.0, 14.55, 40.0, 41.0))


def fetch_terrain(origin: Position, places: Floats, progress: Progress) -> ElevationMap:
    """Return a map in degrees, with 5 km around each place, which is in metres from the origin."""
    corners = np.array([places.min(axis=0) - 1.1 * MARGIN_M, places.max(axis=0) + 1.1 * MARGIN_M])
    (south, north), (west, east) = to_degrees(origin, *corners.T)
    longitudes, latitudes = np.meshgrid(
        np.arange(west, east, STEP_DEG), np.arange(north, south, -STEP_DEG)
    )
    columns = (longitudes + 180) / STEP_DEG - 0.5
    rows = (180 - np.degrees(np.arcsinh(np.tan(np.radians(latitudes))))) / STEP_DEG - 0.5
    across, down = (
        range(int(pixels.min() // TILE), int((pixels.max() + 1) // TILE) + 1)
        for pixels in (columns, rows)
    )
    if len(across) * len(down) > MAX_TILES:
        raise FetchError(message("terrain_too_large"))
    mosaic = _mosaic(across, down, progress)
    grid = bilinear(mosaic, rows - down[0] * TILE, columns - across[0] * TILE)
    return ElevationMap(_level_sea(grid, latitudes, longitudes), west, north, STEP_DEG, STEP_DEG)


def _mosaic(across: Sequence[int], down: Sequence[int], progress: Progress) -> Floats:
    from PIL import Image

    tiles: dict[tuple[int, int], Floats] = {}
    for x, y in product(across, down):
        report = partial(progress, len(tiles) / (len(across) * len(down)))
        report()
        data = SERVICE.get(f"/elevation-tiles-prod/terrarium/{ZOOM}/{x % 2**ZOOM}/{y}.png", report)
        try:
            image = Image.open(io.BytesIO(data), formats=["PNG"])
            if image.size != (TILE, TILE):
                raise OSError
            tiles[x, y] = np.asarray(image.convert("RGB")) @ np.array([256, 1, 1 / 256]) - 32768
        except (OSError, SyntaxError, Image.DecompressionBombError):
            raise FetchError(message("reply_unreadable", service=SERVICE.name)) from None
    return np.block([[tiles[x, y] for x in across] for y in down])


def _level_sea(grid: Floats, latitudes: Floats, longitudes: Floats) -> Floats:
    """The tiles hold the depth of the sea, over which the wind meets a level surface."""
    is_land = grid >= 0
    for south, north, west, east in DEPRESSIONS:
        is_land |= (
            (south < latitudes) & (latitudes < north) & (west < longitudes) & (longitudes < east)
        )
    return np.where(is_land, grid, 0)
