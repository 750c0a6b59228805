"""Read elevation maps from SRTM `.hgt` files and GeoTIFFs, and write them as GeoTIFF."""

import gzip
import io
import re
import zipfile
import zlib
from math import isqrt
from typing import Any

import numpy as np

from windcalc.io.errors import ReadError
from windcalc.messages import message
from windcalc.siting.elevation import ElevationMap

MAX_BYTES, MAX_CELLS = 100_000_000, 30_000_000
WGS_84, UTM_NORTH, UTM_SOUTH = 4326, 32600, 32700
METRE, PIXEL_IS_POINT, NO_DATA_TAG = 9001, 2, 42113
LOWEST_M, HIGHEST_M = -12_000, 9000


def read_elevation(name: str, data: bytes) -> ElevationMap:
    """Read one map, which may be in a zip or gzip file."""
    try:
        inner_name, data = _unpacked(name, data)
        return (
            _geotiff(data) if data[:4] in (b"II*\0", b"MM\0*", b"II+\0") else _hgt(inner_name, data)
        )
    except ReadError as error:
        error.file = name
        raise
    except (
        OSError,
        ValueError,
        EOFError,
        LookupError,
        RuntimeError,
        zipfile.BadZipFile,
        zlib.error,
    ):
        refusal = ReadError(message("terrain_unreadable"))
        refusal.file = name
        raise refusal from None


def _unpacked(name: str, data: bytes) -> tuple[str, bytes]:
    if data.startswith(b"\x1f\x8b"):
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    elif data.startswith(b"PK\3\4"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        name = max(archive.infolist(), key=lambda member: member.file_size).filename
        data = archive.open(name).read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ReadError(message("terrain_too_large"))
    return name, data


def _with_voids(grid: Any, no_data: float = np.nan) -> Any:
    grid = grid.astype(np.float32)
    grid[~((grid > LOWEST_M) & (grid < HIGHEST_M)) | (grid == -9999) | (grid == no_data)] = np.nan
    return grid


def _hgt(name: str, data: bytes) -> ElevationMap:
    """The name gives the south-west corner of a square of one degree."""
    side = isqrt(len(data) // 2)
    if side < 100 or 2 * side**2 != len(data):
        raise ReadError(message("terrain_unreadable"))
    corners = re.findall(r"([NS])(\d\d)([EW])(\d{3})", name.upper())
    if not corners:
        raise ReadError(message("hgt_without_corner"))
    north_south, latitude, east_west, longitude = corners[-1]
    south = int(latitude) * (1 if north_south == "N" else -1)
    west, step = int(longitude) * (1 if east_west == "E" else -1), 1 / (side - 1)
    grid = _with_voids(np.frombuffer(data, ">i2").reshape(side, side))
    return ElevationMap(grid, west, south + 1, step, step)


def _geotiff(data: bytes) -> ElevationMap:
    import tifffile

    with tifffile.TiffFile(io.BytesIO(data)) as file:
        page, keys = file.pages.first, file.geotiff_metadata or {}
        if page.size > MAX_CELLS:
            raise ReadError(message("terrain_too_large"))
        zone = _utm_zone(keys)
        if len(page.shape) != 2 or min(page.shape) < 2 or page.bitspersample < 16:
            raise ReadError(message("terrain_unreadable"))  # such as a picture of a map
        try:
            grid = page.asarray()
        except (ValueError, KeyError, ImportError, NotImplementedError):
            if file.byteorder == ">":  # Pillow misreads these without a word
                raise
            from PIL import Image

            grid = np.asarray(Image.open(io.BytesIO(data)))
        grid = _with_voids(grid, float(page.tags.valueof(NO_DATA_TAG, "nan")))
    (step_x, step_y, _), (column, row, _, x, y, _) = keys["ModelPixelScale"], keys["ModelTiepoint"]
    if not (step_x > 0 and step_y > 0):
        raise ReadError(message("terrain_unreadable"))
    half = 0 if keys.get("GTRasterTypeGeoKey") == PIXEL_IS_POINT else 0.5
    west, north = x + (half - column) * step_x, y - (half - row) * step_y
    return ElevationMap(grid, west, north, step_x, step_y, zone)


def _utm_zone(keys: dict[str, Any]) -> int | None:
    code = int(keys.get("ProjectedCSTypeGeoKey") or keys.get("GeographicTypeGeoKey") or 0)
    if not code:
        raise ReadError(message("terrain_without_datum"))
    if int(keys.get("VerticalUnitsGeoKey", METRE)) == METRE:
        if code == WGS_84 and keys.get("GTModelTypeGeoKey") != 1:
            return None
        for first, side in ((UTM_NORTH, 1), (UTM_SOUTH, -1)):
            if 1 <= code - first <= 60:
                return side * (code - first)
    raise ReadError(message("terrain_other_datum", epsg=str(code)))


def as_geotiff(geographic: ElevationMap, description: str) -> bytes:
    """Return a map in degrees as a GeoTIFF."""
    import tifffile

    keys = (1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, PIXEL_IS_POINT, 2048, 0, 1, WGS_84)
    tags: Any = [
        (33550, "d", 3, (geographic.step_x, geographic.step_y, 0)),
        (33922, "d", 6, (0, 0, 0, geographic.west, geographic.north, 0)),
        (34735, "H", len(keys), keys),
    ]
    output, grid = io.BytesIO(), geographic.elevations_m.astype(np.float32)
    tifffile.imwrite(output, grid, compression="zlib", description=description, extratags=tags)
    return output.getvalue()
