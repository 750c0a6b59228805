"""Move a wind from land of one roughness to another, by the geostrophic drag law.

The law is that of Troen and Petersen, "European Wind Atlas", and was not checked against the book.
Roughness lengths and heights are in metres.
"""

import numpy as np
from numpy.typing import ArrayLike

from windcalc import timeline
from windcalc.arrays import Floats, Times

KARMAN, DRAG_A, DRAG_B = 0.4, 1.8, 4.5
EARTH_ROTATION = 7.2921e-5
MIN_LATITUDE = 10  # the law fails at the equator; between 3° and 15° this choice matters by 2 %
OPEN_GROUND_M = 0.03
# After DTU's table for land cover.
LAND_COVER_M = {
    "water": 0.0002,
    "bare": 0.005,
    "grass": OPEN_GROUND_M,
    "crops": 0.1,
    "shrubs": 0.3,
    "built": 0.5,
    "trees": 1.5,
}
MIN_WINDY_MS, MIN_WINDY_DAYS = 6, 30


def roughness_factor(
    speed_ms: float, height_m: float, old_m: ArrayLike, new_m: ArrayLike, latitude: float
) -> Floats:
    """Return the speed over the new roughness, as a multiple of that over the old.

    The wind G above the boundary layer is the same over both:
    u* = κu / ln(z/z₀), and G = (u*/κ) · √((ln(u*/(f z₀)) − A)² + B²).
    """
    old, new = np.broadcast_arrays(np.asarray(old_m, float), np.asarray(new_m, float))
    coriolis = 2 * EARTH_ROTATION * np.sin(np.radians(max(abs(latitude), MIN_LATITUDE)))
    old_log, new_log = (np.maximum(np.log(height_m / length), 1) for length in (old, new))

    def drag(friction: Floats, length: Floats) -> Floats:
        return np.asarray(
            np.hypot(np.log(friction / (coriolis * length)) - DRAG_A, DRAG_B) / KARMAN
        )

    old_friction = KARMAN * max(speed_ms, 0.1) / old_log
    geostrophic = old_friction * drag(old_friction, old)
    friction = 0.04 * geostrophic
    for _ in range(12):
        friction = geostrophic / drag(friction, new)
    return np.where(old == new, 1.0, friction * new_log / (old_friction * old_log))


def roughness_from_gusts(
    times: Times, speeds: Floats, gusts: Floats, height_m: float
) -> float | None:
    """Return z₀ = z · exp(−2.64/(F − 1)), after Wieringa, or None with too few windy days.

    F is the mean ratio of a day's highest gust to its highest hour, where that reaches 6 m/s.
    """
    known = ~np.isnan(gusts)
    hours, index = np.unique(timeline.seconds(times[known]) // timeline.HOUR, return_inverse=True)
    if not len(hours):
        return None
    means = np.bincount(index, speeds[known]) / np.bincount(index)
    days = np.flatnonzero(np.diff(hours // 24, prepend=hours[0] // 24 - 1))
    highest_hour = np.maximum.reduceat(means, days)
    highest_gust = np.maximum.reduceat(gusts[known], np.searchsorted(index, days))
    is_windy = highest_hour >= MIN_WINDY_MS
    if is_windy.sum() < MIN_WINDY_DAYS:
        return None
    ratio = float(np.mean(highest_gust[is_windy] / highest_hour[is_windy]))
    return float(height_m * np.exp(-2.64 / (ratio - 1))) if ratio > 1.2 else None
