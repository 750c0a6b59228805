"""Compute wind roses.

A direction is where the wind comes from, in degrees clockwise from north. Speeds are in m/s. The
treatment of directions that are reported in steps is our own judgement.
"""

from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.sample import EDGE_TOLERANCE


@dataclass(frozen=True)
class Rose:
    """The wind in each direction sector.

    Attributes
    ----------
    directions_deg : The centre of each sector.
    frequency : The share of time in each sector. These shares and `calm_share` sum to 1.
    energy : The share of Σv³ in each sector. These shares alone sum to 1.
    mean_ms : The mean speed in each sector, or None for an empty sector.
    calm_share : The share of time that is calm, or None for the rose of a frequency table.
    mean_direction_deg : The vector mean of the directions, weighted by speed.
    """

    directions_deg: list[float]
    frequency: list[float]
    energy: list[float]
    mean_ms: list[float | None]
    calm_share: float | None
    mean_direction_deg: float | None


def reporting_step(directions: Floats) -> float:
    """Return the step in which directions are reported: 45°, 22.5°, 10°, or 0 for none.

    A step is accepted if over 98 % of the directions lie within 0.5° of a multiple of it. Fewer
    than five distinct directions cannot show a step.
    """
    if len(np.unique(directions[:5000])) < 5:
        return 0.0
    for step in (45.0, 22.5, 10.0):
        off = np.abs(directions / step - np.rint(directions / step)) * step
        if np.mean(off <= 0.5) > 0.98:
            return step
    return 0.0


def sector_of(directions: Floats, count: int) -> Floats:
    """Return the sector of each direction, among `count` equal sectors.

    Sector 0 is centred on north, and the numbers rise clockwise. NaN stays NaN.
    """
    return np.floor(directions * count / 360 + 0.5) % count


def vector_mean(directions: Floats, weights: Floats) -> float | None:
    """Return the weighted mean direction in degrees, or None if the vectors cancel out.

    The mean is atan2(Σ w sin θ, Σ w cos θ), for directions θ with weights w.
    """
    angles = np.radians(directions)
    return _bearing(weights @ np.sin(angles), weights @ np.cos(angles), weights.sum())


def _bearing(east: Floats, north: Floats, total_weight: float) -> float | None:
    if np.hypot(east, north) < 1e-9 * total_weight:
        return None
    return float(np.round(np.degrees(np.arctan2(east, north)), 9) % 360)


class Sectors:
    """A record that is sorted into `count` sectors once, to give the rose of any part of it.

    The first sector is centred on north. A direction that is reported in steps stands for the arc
    around it, and is shared among the sectors which that arc overlaps. NaN is a missing direction.
    A record is `usable` if it has a direction and its speed is above the calm threshold.
    """

    def __init__(
        self, speeds: Floats, directions: Floats, count: int = 12, calm_threshold: float = 0.0
    ) -> None:
        self.speeds, self.count = speeds, count
        self.calm: Mask = speeds <= calm_threshold + EDGE_TOLERANCE
        self.usable: Mask = ~self.calm & (directions >= 0) & (directions <= 360)
        self.directions = np.where(self.usable, directions, 0.0)
        angles = np.radians(self.directions)
        self._east, self._north = np.sin(angles), np.cos(angles)
        step, width = reporting_step(directions[self.usable]), 360 / count
        centres = np.arange(count) * width
        if step:
            arcs = round(360 / step)
            self.cell: Ints = np.rint(self.directions / step).astype(np.int64) % arcs
            apart = np.abs((np.arange(arcs)[:, None] * step - centres + 180) % 360 - 180)
            self.overlap = np.clip((step + width) / 2 - apart, 0, min(step, width)) / step
        else:
            self.cell = np.floor(self.directions / width + 0.5).astype(np.int64) % count
            self.overlap = np.eye(count)

    def totals(self, index: Ints, weights: Floats | None = None) -> Floats:
        """Return the sum of `weights` in each sector, or the number of records without weights.

        `index` must select usable records only, and `weights` has one value for each of them.
        """
        return np.bincount(self.cell[index], weights, len(self.overlap)) @ self.overlap

    def by_bin(self, bins: Ints, count: int, weights: Floats) -> Floats:
        """Return the summed weights of the usable records, as a table of speed bins × sectors.

        `bins` gives the speed bin of every record, from 0 to `count` − 1.
        """
        arcs, used = len(self.overlap), self.usable
        cells = np.bincount(bins[used] * arcs + self.cell[used], weights[used], count * arcs)
        return cells.reshape(count, arcs) @ self.overlap

    def rose(self, index: Ints) -> Rose | None:
        """Return the rose of the records at `index`, or None if none of them is usable."""
        used = index[self.usable[index]]
        if not len(used):
            return None
        speeds = self.speeds[used]
        # Calms come from all records: counting them among those with a direction only would
        # swell their share wherever the vane was out.
        calm_share = float(self.calm[index].mean())
        counts, sums = self.totals(used), self.totals(used, speeds)
        cubes = self.totals(used, speeds * speeds * speeds)
        return Rose(
            directions_deg=(np.arange(self.count) * 360 / self.count).tolist(),
            frequency=(counts / counts.sum() * (1 - calm_share)).tolist(),
            energy=(cubes / cubes.sum()).tolist(),
            mean_ms=[float(s / n) if n else None for s, n in zip(sums, counts, strict=True)],
            calm_share=calm_share,
            mean_direction_deg=_bearing(
                speeds @ self._east[used], speeds @ self._north[used], speeds.sum()
            ),
        )


def table_rose(edges: Floats, shares: Floats, offset_deg: float = 0.0) -> Rose:
    """Return the rose of a frequency table. Each bin counts at its middle speed.

    Parameters
    ----------
    edges : The edges of the speed bins, in m/s.
    shares : A table of speed bins × sectors that sums to 1.
    offset_deg : The centre of the first sector.
    """
    middles = (edges[:-1] + edges[1:]) / 2
    frequency, sums, cubes = shares.sum(axis=0), middles @ shares, middles**3 @ shares
    directions = (offset_deg + np.arange(len(frequency)) * 360 / len(frequency)) % 360
    return Rose(
        directions_deg=directions.tolist(),
        frequency=frequency.tolist(),
        energy=(cubes / cubes.sum()).tolist(),
        mean_ms=[float(s / n) if n else None for s, n in zip(sums, frequency, strict=True)],
        calm_share=None,
        mean_direction_deg=vector_mean(directions, sums),
    )
