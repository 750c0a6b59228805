"""A NetCDF file of version 3 or 4 as a table, with a row for each time and grid point."""

import io
import re
from collections.abc import Collection
from dataclasses import dataclass
from math import prod
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windcalc.arrays import Floats, Times
from windcalc.geography import Position, distance_km
from windcalc.io import limits
from windcalc.io.errors import NoWind, ReadError, quoted
from windcalc.io.tables.table import Table
from windcalc.messages import message

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"\x89HDF")
_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_TIME_UNIT = re.compile(
    r"(second|minute|hour|day)s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?))?"
)
_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")


@dataclass(frozen=True)
class Variable:
    data: Any  # an array that is read only when it is sliced
    attributes: dict[str, Any]

    def text(self, name: str, default: str = "") -> str:
        value = self.attributes.get(name, default)
        return value.decode(errors="replace") if isinstance(value, bytes) else str(value)

    def values(self) -> Floats:
        """Return the numbers, unpacked, with NaN for those that are missing."""
        packed = np.asarray(self.data[:] if self.data.shape else self.data[()])
        values = packed.astype(float)
        for mark in ("_FillValue", "missing_value"):
            values[np.isin(packed, self.attributes.get(mark, []))] = np.nan
        scale, offset = (
            float(np.ravel(self.attributes.get(name, default))[0])
            for name, default in (("scale_factor", 1), ("add_offset", 0))
        )
        return values * scale + offset


def read_grid(data: bytes, wanted: Collection[str], near: Position | None) -> Table:
    """Read the variables whose lower-case names are `wanted`.

    With `near`, only the two grid points nearest to it are kept.
    """
    try:
        with np.errstate(all="ignore"):
            return _table(_variables(data), wanted, near)
    except ReadError:
        raise
    except Exception as error:  # both libraries fail in many ways on a damaged file
        raise ReadError(message("netcdf_damaged")) from error


def _variables(data: bytes) -> dict[str, Variable]:
    if data.startswith(b"CDF"):
        from scipy.io import netcdf_file

        with netcdf_file(io.BytesIO(data), mmap=False) as classic:
            return {n: Variable(v.data, dict(v._attributes)) for n, v in classic.variables.items()}
    import pyfive

    file = pyfive.File(io.BytesIO(data))
    members = {name: file[name] for name in list(file)[: limits.MAX_COLUMNS]}
    return {n: Variable(m, dict(m.attrs)) for n, m in members.items() if hasattr(m, "shape")}


def _table(variables: dict[str, Variable], wanted: Collection[str], near: Position | None) -> Table:
    chosen = {name: each for name, each in variables.items() if name.lower() in wanted}
    if not chosen:
        listed = ", ".join(map(quoted, list(variables)[:12]))
        raise NoWind(message("netcdf_without_wind", variables=listed))
    limits.check_bytes(4 * sum(prod(each.data.shape) for each in chosen.values()))
    times = _times(_axis(variables, "valid_time", "time"))
    north, east = (
        _axis(variables, *names).values().ravel()
        for names in (("latitude", "lat"), ("longitude", "lon"))
    )
    limits.check_rows(len(north) * len(east))
    latitudes, longitudes = (each.ravel() for each in np.meshgrid(north, east, indexing="ij"))
    points = np.arange(len(latitudes))
    if near:
        points = np.argsort(distance_km(near, latitudes, longitudes), kind="stable")[:2]
    elif len(points) > limits.MAX_STATIONS:
        raise ReadError(message("too_many_grid_points", count=len(points)), asks="latitude")
    limits.check_rows(len(points) * len(times))

    columns = {
        "time": pc.cast(pa.array(np.tile(times, len(points))), pa.string()),
        "latitude": _cells(np.repeat(latitudes[points], len(times))),
        "longitude": _cells(np.repeat((longitudes[points] + 180) % 360 - 180, len(times))),
    }
    for name, variable in chosen.items():
        layers = _layers(name, variable.values(), len(times), (len(north), len(east)))
        columns[name] = _cells(layers[:, points].T.ravel())
    return Table(
        list(columns), list(columns.values()), np.zeros(len(points) * len(times), np.int64)
    )


def _axis(variables: dict[str, Variable], *names: str) -> Variable:
    for name in names:
        if name in variables:
            limits.check_rows(prod(variables[name].data.shape))
            return variables[name]
    raise ReadError(message("netcdf_without_axis", axis=names[-1]))


def _times(axis: Variable) -> Times:
    match = _TIME_UNIT.match(axis.text("units"))
    if not match or axis.text("calendar", "standard") not in _CALENDARS:
        raise ReadError(message("netcdf_time_unknown", unit=quoted(axis.text("units"))))
    year, month, day, hour, minute = (int(part or 0) for part in match.groups()[1:])
    epoch = np.datetime64(f"{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}", "s")
    seconds = np.round(axis.values().ravel() * _SECONDS[match[1]])
    if not np.all(np.abs(seconds) < 1e11):
        raise ValueError
    return np.asarray(epoch + seconds.astype("timedelta64[s]"))


def _layers(name: str, values: Floats, steps: int, grid: tuple[int, int]) -> Floats:
    """A row for each time. ERA5 may hold its final and its early release as two layers."""
    shape = tuple(size for size in values.shape if size != 1)
    plain = tuple(size for size in (steps, *grid) if size != 1)
    if shape == plain:
        return values.reshape(steps, -1)
    if values.shape == (steps, 2, *grid) and np.isnan(values).any(axis=1).all():
        return np.asarray(np.fmax(values[:, 0], values[:, 1])).reshape(steps, -1)
    raise ReadError(message("netcdf_shape_unknown", variable=quoted(name)))


def _cells(values: Floats) -> Any:
    return pc.fill_null(pc.cast(pa.array(values.round(6), from_pandas=True), pa.string()), "")
