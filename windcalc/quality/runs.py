"""Find stuck sensors, which hold one value far longer than the station's own weather allows.

A run is a series of equal values. It is marked only if it has at least eight records and is four
times as long as the station's usual long run. Monthly means are never marked. Speeds are in m/s and
directions in degrees. The limits are our own judgement.
"""

import numpy as np

from windcalc.arrays import Floats, Ints, Mask
from windcalc.rose import reporting_step
from windcalc.timeline import DAY, HOUR, MONTH

# A still cup reads 0, or the offset of its calibration.
STILL_MS = 0.5
LIGHT_MS = 2.0
MIN_RECORDS = 8
# A steady monsoon can hold one point of a coarse compass for weeks.
VANE_HOURS_BY_STEP = {0.0: 6, 10.0: 72, 22.5: 240, 45.0: 2400}


def runs_of(values: Floats | Mask) -> tuple[Ints, Ints]:
    """Return the index of the start and the length of each run of equal values."""
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    return starts, np.diff(starts, append=len(values))


def _unusual(lengths: Ints, among: Mask, min_length: float, percentile: float) -> Mask:
    """Mark the runs of `min_length` or more that are also four times the usual long run."""
    min_length = max(min_length, MIN_RECORDS)
    long = among & (lengths >= min_length)
    if not long.any():
        return long
    # Long runs belong to the climate only where they are common.
    usual = lengths[among if long.sum() >= 20 else among & ~long]
    return long & (lengths >= 4 * (np.percentile(usual, percentile) if len(usual) else 1))


def stuck_anemometer(speeds: Floats, step_s: int) -> Mask:
    """Return a mask of the records in which an anemometer holds one speed for too long.

    The limit is six hours in general, one day for light wind up to 2 m/s, and three days for a
    still anemometer, which reads up to 0.5 m/s.
    """
    starts, lengths = runs_of(speeds)
    if step_s >= MONTH or len(starts) == 1:
        return np.zeros(len(speeds), bool)
    level = speeds[starts]
    still = level <= STILL_MS
    stuck = _unusual(lengths, still, 3 * DAY / step_s, 95)
    held = _unusual(lengths, ~still, 6 * HOUR / step_s, 99)
    stuck |= held & ((level > LIGHT_MS) | (lengths * step_s >= DAY))
    return np.repeat(stuck, lengths)


def stuck_vane(directions: Floats, speeds: Floats, step_s: int) -> Mask:
    """Return a mask of the records in which a vane holds one direction while the wind blows.

    A vane rests in a calm, so records with a speed up to 2 m/s do not count towards the length of a
    run. The limit is six hours, or longer for directions that are reported in steps; see
    `VANE_HOURS_BY_STEP`.
    """
    starts, lengths = runs_of(directions)
    if step_s >= MONTH:
        return np.zeros(len(directions), bool)
    blowing = np.add.reduceat((~(speeds <= LIGHT_MS)).astype(np.int64), starts)
    step = reporting_step(directions)
    if not step and not np.any(directions % 5):  # too few values to show their step
        step = 10.0 if len(np.unique(directions)) > 1 else 0.0
    min_length = VANE_HOURS_BY_STEP[step] * HOUR / step_s
    return np.repeat(_unusual(blowing, blowing > 0, min_length, 99), lengths)


# Released names, which scripts may still use.
FEWEST_RECORDS = MIN_RECORDS
