"""Wind roses. A direction is where the wind comes from, in degrees clockwise from north."""

from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.sample import EDGE_TOLERANCE


@dataclass(frozen=True)
class Rose:
    """Shares by sector. `frequency` and `calm_share` sum to 1; `energy` does so alone."""

    directions_deg: list[float]
    frequency: list[float]
    energy: list[float]
    mean_ms: list[float | None]
    calm_share: float | None
    mean_direction_deg: float | None


def reporting_step(directions: Floats) -> float:
    """45°, 22.5° or 10° where directions are given in such steps, else 0."""
    if len(np.unique(directions[:5000])) < 5:
        return 0.0
    for step in (45.0, 22.5, 10.0):
        off = np.abs(directions / step - np.rint(directions / step)) * step
        if np.mean(off <= 0.5) > 0.98:
            return step
    return 0.0


def sector_of(directions: Floats, count: int) -> Floats:
    """The sector of each direction, from 0 centred on north. NaN stays NaN."""
    return np.floor(directions * count / 360 + 0.5) % count


def vector_mean(directions: Floats, weights: Floats) -> float | None:
    angles = np.radians(directions)
    east, north = weights @ np.sin(angles), weights @ np.cos(angles)
    if np.hypot(east, north) < 1e-9 * weights.sum():
        return None
    return float(np.round(np.degrees(np.arctan2(east, north)), 9) % 360)


class Sectors:
    """A record sorted into sectors once, to give the rose of any part of it.

    The first sector is centred on north. A reading given in steps stands for the arc around it,
    and is shared among the sectors which that arc overlaps. NaN is a missing direction.
    """

    def __init__(
        self, speeds: Floats, directions: Floats, count: int = 12, calm_threshold: float = 0.0
    ) -> None:
        self.speeds, self.count = speeds, count
        self.calm: Mask = speeds <= calm_threshold + EDGE_TOLERANCE
        self.usable: Mask = ~self.calm & (directions >= 0) & (directions <= 360)
        self.directions = np.where(self.usable, directions, 0.0)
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
        """The sum of `weights`, or the count, of usable records in each sector."""
        return np.bincount(self.cell[index], weights, len(self.overlap)) @ self.overlap

    def by_bin(self, bins: Ints, count: int, weights: Floats) -> Floats:
        """The weight of usable records in each of `count` speed bins and each sector."""
        arcs, used = len(self.overlap), self.usable
        cells = np.bincount(bins[used] * arcs + self.cell[used], weights[used], count * arcs)
        return cells.reshape(count, arcs) @ self.overlap

    def rose(self, index: Ints) -> Rose | None:
        """The rose of these records, or None if none has both wind and a direction."""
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
            mean_direction_deg=vector_mean(self.directions[used], speeds),
        )


def table_rose(edges: Floats, shares: Floats, offset_deg: float = 0.0) -> Rose:
    """The rose of a frequency table, whose `shares` (bins × sectors) sum to 1."""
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
