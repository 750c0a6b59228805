"""How hills speed the wind up, and where that cannot be known.

The model is linear and spectral, after Jackson and Hunt, "Turbulent wind flow over a low hill". It
was not checked against the paper; docs/accuracy.md compares it with measurements. x is east and y
north, in metres. A direction is where the wind comes from, in degrees.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from windcalc.arrays import Floats, Mask

STEEP_SLOPE, RIX_RADIUS_M, RIX_RAYS = 0.3, 3500, 72
LEE_SLOPE, LEE_RADIUS_M, LEE_FAN_DEG = 0.1, 2000, np.arange(-15, 16, 5)
# Up to the first RIX the model holds, and beyond the second it is worse than none.
GENTLE_RIX, MAX_RIX = 0.05, 0.15


def bilinear(grid: Floats, rows: Any, columns: Any) -> Floats:
    """Return the grid's values between its points. Beyond the grid, its edge goes on."""
    rows, columns = np.clip(rows, 0, grid.shape[-2] - 1), np.clip(columns, 0, grid.shape[-1] - 1)
    top = np.minimum(rows.astype(int), grid.shape[-2] - 2)
    left = np.minimum(columns.astype(int), grid.shape[-1] - 2)
    down, across = rows - top, columns - left
    upper, lower = (
        grid[..., row, left] * (1 - across) + grid[..., row, left + 1] * across
        for row in (top, top + 1)
    )
    return np.asarray(upper * (1 - down) + lower * down)


@dataclass(frozen=True)
class Relief:
    """Elevations on a square grid. Its first row is the southern one, and begins at (x₀, y₀)."""

    elevations_m: Floats
    cell_m: float
    x0: float = 0
    y0: float = 0
    is_cut_short: bool = False  # the map ended within 3.5 km of a place, and its edge was repeated

    def at(self, x: ArrayLike, y: ArrayLike, grid: Floats | None = None) -> Floats:
        """Return the elevation at these places, or the values of another grid like this one."""
        rows, columns = np.subtract(y, self.y0) / self.cell_m, np.subtract(x, self.x0) / self.cell_m
        return bilinear(self.elevations_m if grid is None else grid, rows, columns)

    def _rays(self, x: float, y: float, bearings: Floats, radius_m: float) -> tuple[Floats, Floats]:
        distances = np.arange(0, radius_m + 1e-6, self.cell_m)
        angles = np.radians(bearings)[..., None]
        return distances, self.at(x + distances * np.sin(angles), y + distances * np.cos(angles))

    def rix(self, x: float, y: float) -> float:
        """Return the ruggedness index: the share of 72 rays of 3.5 km that is steeper than 0.3."""
        _, profiles = self._rays(x, y, np.arange(RIX_RAYS) * 360 / RIX_RAYS, RIX_RADIUS_M)
        return float((np.abs(np.diff(profiles)) > STEEP_SLOPE * self.cell_m).mean())

    def in_lee(self, x: float, y: float, height_m: float, directions: Floats) -> Mask:
        """Return whether the upwind horizon within 2 km rises by over 0.1, averaged over ±15°."""
        distances, profiles = self._rays(x, y, directions[:, None] + LEE_FAN_DEG, LEE_RADIUS_M)
        slopes = (profiles[..., 1:] - profiles[..., :1] - height_m) / distances[1:]
        return np.asarray(slopes.max(axis=-1).mean(axis=-1) > LEE_SLOPE)

    @cached_property
    def _spectrum(self) -> tuple[Any, Floats, Floats, tuple[int, int]]:
        """Of the grid, extended by half on each side with its edge fading to the rim's mean."""
        from scipy import fft

        grid = self.elevations_m
        rim = np.concatenate([grid[0], grid[-1], grid[:, 0], grid[:, -1]])
        pads = [size // 2 for size in grid.shape]
        padded = np.pad(grid - rim.mean(), [(pad, pad) for pad in pads], "edge")
        for axis, pad in enumerate(pads):
            rise = np.sin(np.pi / 2 * np.arange(pad) / pad) ** 2
            fade = np.concatenate([rise, np.ones(grid.shape[axis]), rise[::-1]])
            padded *= np.expand_dims(fade, 1 - axis)
        rows, columns = (fft.next_fast_len(size, real=True) for size in padded.shape)
        ky = 2 * np.pi * fft.fftfreq(rows, self.cell_m)[:, None]
        kx = 2 * np.pi * fft.rfftfreq(columns, self.cell_m)
        return fft.rfft2(padded, (rows, columns)), kx, ky, (rows, columns)

    def flow(self, height_m: float, roughness_m: float) -> Floats:
        """Return the grids T_xx, T_xy and T_yy, from which `speed_up` gives every direction."""
        from scipy import fft

        spectrum, kx, ky, shape = self._spectrum
        wavenumber = np.maximum(np.hypot(kx, ky), 1e-12)
        outer = 1 / wavenumber
        inner = 0.3 * roughness_m * (outer / roughness_m) ** 0.67
        high, low = (
            np.maximum(np.log(np.maximum(length, inner) / roughness_m), 1)
            for length in (outer, height_m)
        )
        response = spectrum * ((high / low) ** 2 * np.exp(-wavenumber * height_m) / wavenumber)
        own = tuple(slice(size // 2, size // 2 + size) for size in self.elevations_m.shape)
        return np.array([fft.irfft2(response * k, shape)[own] for k in (kx * kx, kx * ky, ky * ky)])


def speed_up(flow: Floats, directions: Floats) -> Floats:
    """Return the speed as a multiple of that over flat ground. The last axis is the direction."""
    xx, xy, yy = flow[..., None]
    east, north = -np.sin(np.radians(directions)), -np.cos(np.radians(directions))
    along = east**2 * xx + 2 * east * north * xy + north**2 * yy
    across = east * north * (yy - xx) + (east**2 - north**2) * xy
    # In a steep hollow 1 + along is negative, and must not fold back into a strong wind.
    return np.asarray(np.where(along > -0.9, np.hypot(1 + along, across), 0.1))
