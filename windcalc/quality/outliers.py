"""Find single readings that the station's own climate cannot explain.

Speeds are in m/s. The limits are our own judgement.
"""

import numpy as np

from windcalc.arrays import Floats, Mask, Times
from windcalc.data.quantities import QUANTITIES
from windcalc.quality.runs import runs_of
from windcalc.timeline import DAY, HOUR, month_numbers, seconds

RANGES = {name: quantity.possible for name, quantity in QUANTITIES.items()}
MAX_RAMP_S = 12 * HOUR
MIN_RECORDS = 20


def out_of_range(values: Floats, quantity: str) -> Mask:
    """Return a mask of the values that lie outside the possible range of their quantity."""
    low, high = RANGES[quantity]
    return (values < low) | (values > high)


def _strong_wind(speeds: Floats) -> float:
    """Return the 99th percentile, limited in case many bad readings have raised it."""
    upper, top = np.percentile(speeds, (90, 99))
    return float(min(top, 2 * max(upper, 1)))


def _limit(strong: float, step_s: int) -> float:
    """Return the speed that no lone reading should exceed.

    The limit is higher for daily means, because one stormy day can stand far above all others.
    """
    return max(min(2 * strong, strong + 12), strong + 7) * (1.5 if step_s >= DAY else 1)


def spikes(times: Times, speeds: Floats, trusted: Mask, step_s: int) -> Mask:
    """Return a mask of the peaks far above the climate that rest on three readings at most.

    A storm builds up and dies down through readings of its own. A bad reading stands alone, or on
    the straight ramps that a gap filler drew up to it from the readings on either side. Such ramps
    are marked with the peak, and equal readings in a peak count as one.

    The limit is twice the month's 99th percentile, but from 7 to 12 m/s above that percentile. It
    is 1.5 times as high for time steps of a day or more. The readings on either side must be under
    half of the peak, or under a quarter if the peak is within the limit of the whole record.

    `trusted` marks the records that passed the other checks. Only those set the limits.
    """
    is_spike = np.zeros(len(speeds), bool)
    if trusted.sum() < MIN_RECORDS:
        return is_spike
    overall = _limit(_strong_wind(speeds[trusted]), step_s)
    months, limits = (month_numbers(times) % 12).astype(np.int8), np.full(12, overall)
    for month in range(12):
        if len(month_speeds := speeds[trusted & (months == month)]) >= 5 * MIN_RECORDS:
            limits[month] = _limit(_strong_wind(month_speeds), step_s)
    high = speeds > limits[months]
    if not high.any():
        return is_spike

    changes = np.diff(speeds)
    drawn = (np.abs(np.diff(changes)) <= 0.15) & (np.abs(changes[1:]) >= 0.5)
    readings = np.flatnonzero(np.concatenate([[True], ~drawn, [True]]))
    clock = seconds(times)
    for start, length in zip(*runs_of(high), strict=True):
        first, beyond = np.searchsorted(readings, (start, start + length))
        peak = speeds[readings[first:beyond]]
        if not high[start] or not 0 < len(np.unique(peak)) <= 3:
            continue
        before = readings[first - 1] if first else -1
        after = readings[beyond] if beyond < len(readings) else len(speeds)
        legs = ((before + 1, readings[first]), (readings[beyond - 1], after - 1))
        if any(clock[end] - clock[begin] >= MAX_RAMP_S + step_s for begin, end in legs):
            continue
        around = max((speeds[i] for i in (before, after) if 0 <= i < len(speeds)), default=np.inf)
        if around < (0.5 if peak.max() > overall else 0.25) * peak.min():
            is_spike[before + 1 : after] = True
    return is_spike


def disguised_markers(speeds: Floats) -> Mask:
    """Return a mask of the high values, such as 88, that stand for a missing reading.

    Such a value is at least three times as common as the values next to it. The series also jumps
    to it, by over half of the value and by over twice the 90th percentile of its other changes.
    """
    is_marker = np.zeros(len(speeds), bool)
    values, counts = np.unique(speeds, return_counts=True)
    if len(values) < 8 or len(speeds) < MIN_RECORDS:
        return is_marker
    padded = np.pad(counts, 3, constant_values=1)
    near = np.max([padded[shift : shift + len(counts)] for shift in (0, 1, 2, 4, 5, 6)], axis=0)
    # The highest value has no real neighbours if a wide gap lies below it.
    near[-1] = 1 if values[-1] > 1.5 * values[-2] else near[-1]
    suspects = np.flatnonzero((counts >= 3 * near) & (values > np.median(values)))
    for value in values[suspects[np.argsort(-counts[suspects])][:20]]:
        is_value = speeds == value
        edges = np.flatnonzero(is_value[1:] != is_value[:-1])
        jump = np.median(np.abs(speeds[edges + 1] - speeds[edges]))
        if jump <= 0.5 * value:
            continue
        others = speeds[~is_value]
        usual = np.percentile(np.abs(np.diff(others)), 90)
        # A few equal values are chance, unless they lie beyond all the rest.
        common = is_value.sum() >= 10 or value > 1.2 * np.percentile(others, 99.9)
        if common and jump > 2 * usual:
            is_marker |= is_value
    return is_marker


def implausible_air(times: Times, values: Floats, quantity: str) -> Mask:
    """Return a mask of the pressures or temperatures that are far from the station's usual ones.

    A pressure is marked if it is over 9 % from the station's median. A temperature is marked if it
    is over 25 °C and over 6 σ from the median of its calendar month. σ is estimated as 1.4826 times
    the median absolute deviation, which bad readings hardly change.
    """
    if quantity == "pressure":
        return np.abs(values / np.median(values) - 1) > 0.09
    implausible, months = np.zeros(len(values), bool), month_numbers(times) % 12
    for month in np.unique(months):
        in_month = months == month
        off = np.abs(values[in_month] - np.median(values[in_month]))
        implausible[in_month] = off > max(25, 6 * 1.4826 * np.median(off))
    return implausible


# Released names, which scripts may still use.
LONGEST_RAMP_S = MAX_RAMP_S
FEWEST_RECORDS = MIN_RECORDS
