"""Estimate the 50-year wind speed with the Gumbel distribution, and find its turbine class.

Speeds are in m/s. The speed that is exceeded once in 50 years on average is mode + scale · y, where
y = −ln(−ln(1 − 1/50)) is the reduced variate.

Gumbel's formulas and the classes of IEC 61400-1 were not checked against the originals. The limits
on the length of a record and the choice of storms are our own judgement.
"""

import re
from dataclasses import dataclass
from math import log
from typing import Literal

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Times
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.timeline import HOURS_IN_YEAR

RETURN_YEARS = 50
CLASS_SPEEDS_MS = {"III": 37.5, "II": 42.5, "I": 50.0}
MEAN_SHARE = 0.2  # a class's mean speed, as a share of its reference speed
MIN_MAXIMA = 10
STORM_GAP_S = 3 * timeline.DAY
MIN_STORMS, STORMS_A_YEAR = 15, 6
RESAMPLES = 1000
# Years of record, and the factor on the width of the interval. Unwidened, the long record's 50-year
# wind lay above it in 21 % of 369 cases from one year, 13 % from three and 3 % from ten, where 5 %
# is right. Each factor is z(5 %) / z(that share).
SHORT_RECORD_WIDENING = ((1, 2.04), (3, 1.46), (10, 1.0))
# The reduced variate y = −ln(−ln(1 − 1/50)).
_REDUCED = -log(-log(1 - 1 / RETURN_YEARS))


@dataclass(frozen=True)
class Extreme:
    """An estimate of the 50-year wind speed in m/s, from `count` annual maxima or storms.

    `low` and `high` bound a 90 % interval, which is found by simulating records like this one.
    """

    method: Literal["annual_maxima", "independent_storms"]
    count: int
    speed: float
    low: float
    high: float


def gumbel(maxima: Floats) -> tuple[Floats, Floats]:
    """Return the mode and the scale of a Gumbel fit, along the last axis of `maxima`.

    The fit uses probability-weighted moments of the n maxima x_i, sorted in rising order:

        b = Σ x_i (i − 1) / (n (n − 1))
        scale = (2b − mean) / ln 2
        mode = mean − γ · scale, with Euler's constant γ

    Both results have the unit of the maxima.
    """
    ordered, n = np.sort(maxima), maxima.shape[-1]
    scale = (2 * ordered @ (np.arange(n) / (n - 1)) / n - ordered.mean(axis=-1)) / log(2)
    return ordered.mean(axis=-1) - np.euler_gamma * scale, scale


def from_annual_maxima(maxima: Floats, seed: int) -> Extreme:
    """Return the 50-year wind from a Gumbel fit to the highest speed of each year.

    The interval comes from 1,000 simulated records of the same length, drawn with `seed`.
    """
    mode, scale = gumbel(maxima)
    # The error in units of the fitted scale is the same for every Gumbel distribution.
    modes, scales = gumbel(np.random.default_rng(seed).gumbel(size=(RESAMPLES, len(maxima))))
    low, high = mode + scale * np.percentile((_REDUCED - modes) / scales, (5, 95))
    return Extreme(
        "annual_maxima", len(maxima), float(mode + scale * _REDUCED), float(low), float(high)
    )


def storm_peaks(times: Times, speeds: Floats, count: int) -> Floats:
    """Return up to `count` of the highest speeds that lie three days apart or more.

    The highest comes first. Only speeds from the 70th percentile up can be peaks.
    """
    clock, remaining, peaks = timeline.seconds(times), speeds.copy(), list[float]()
    strong = np.flatnonzero(speeds >= np.percentile(speeds, 70))
    for row in strong[np.argsort(-speeds[strong], kind="stable")]:
        if len(peaks) == count:
            break
        if remaining[row] >= 0:
            start, end = np.searchsorted(
                clock, (clock[row] - STORM_GAP_S, clock[row] + STORM_GAP_S)
            )
            peaks.append(speeds[row])
            remaining[start:end] = -1
    return np.array(peaks)


def from_storms(times: Times, speeds: Floats, years: float, seed: int) -> Extreme:
    """Return the 50-year wind from the independent storms of a record of `years` years.

    Storms are assumed to come at a steady rate λ per year, and their v² to exceed a threshold u by
    an exponential amount with mean s. The yearly maximum of v² then has a Gumbel distribution:

        v₅₀ = √(u + s · (ln λ + y))

    Six storms for each year are used, and at least 15. The next strongest storm sets u. The
    interval comes from 1,000 simulated values of s and λ, drawn with `seed`.

    That interval knows only the years that were seen, and years differ in storminess. So it is
    widened on a short record, by the `SHORT_RECORD_WIDENING`.
    """
    peaks = storm_peaks(times, speeds, max(MIN_STORMS, round(STORMS_A_YEAR * years)) + 1) ** 2
    if len(peaks) <= MIN_STORMS or peaks[0] == peaks[-1]:
        raise CannotCompute(message("too_few_storms"))
    count, threshold = len(peaks) - 1, peaks[-1]
    scale, reach = peaks[:-1].mean() - threshold, log(count / years) + _REDUCED
    random = np.random.default_rng(seed)
    scales, rates = random.gamma(count, 1 / count, (2, RESAMPLES))
    low, high = np.sqrt(
        threshold + scale * np.percentile((reach + np.log(rates)) / scales, (5, 95))
    )
    speed = float(np.sqrt(threshold + scale * reach))
    lengths, factors = zip(*SHORT_RECORD_WIDENING, strict=True)
    widening = np.interp(log(years), np.log(lengths), factors)
    low, high = (float(speed * (end / speed) ** widening) for end in (low, high))
    return Extreme("independent_storms", count, speed, low, high)


def fifty_year_wind(times: Times, speeds: Floats, step_s: int, seed: int) -> Extreme:
    """Return the 50-year wind of a time series, by the method that its length allows.

    Annual maxima are used if ten or more calendar years each have 80 % of their hours. Otherwise
    independent storms are used. The result has the same averaging time as the records.

    `CannotCompute` is raised unless the step is three hours or less and the data add up to 70 % of
    a year. Each calendar month also needs data for 40 % of its hours, summed over all years.
    """
    if step_s > 3 * timeline.HOUR:
        raise CannotCompute(message("extremes_need_finer_step"))
    months, covered, _ = timeline.monthly_cover(times, step_s)
    by_month = np.bincount(months % 12, covered, 12) / [
        timeline.hours_in([m]) for m in timeline.MONTHS
    ]
    if by_month.min() < 0.4 or covered.sum() < 0.7 * HOURS_IN_YEAR:
        raise CannotCompute(message("extremes_need_a_year"))
    first = months[0] // 12
    whole = np.flatnonzero(np.bincount(months // 12 - first, covered) >= 0.8 * HOURS_IN_YEAR)
    if len(whole) < MIN_MAXIMA:
        return from_storms(times, speeds, float(covered.sum() / 8766), seed)
    years = timeline.month_numbers(times) // 12 - first
    return from_annual_maxima(np.array([speeds[years == year].max() for year in whole]), seed)


def site_class(speed_ms: float) -> str:
    """Return the lowest IEC 61400-1 class whose reference speed covers a 50-year wind.

    Classes III, II and I reach 37.5, 42.5 and 50 m/s. A stronger wind gives the special class "S".
    """
    return next(
        (name for name, reference_ms in CLASS_SPEEDS_MS.items() if speed_ms <= reference_ms), "S"
    )


def class_speed(written: str) -> float | None:
    """Return the reference speed in m/s of the strongest class that a label names.

    A label can look like "IIA", "III-B; IA" or "3". Class IV is taken as 30 m/s. The result is None
    if the label names no class.
    """
    # The standard's own number, part and edition are no class.
    label = re.sub(r"61400(?:\s?[-–]\s?\d+)?(?::\d+)?|\bED(?:ITION)?\.?\s?\d", " ", written.upper())
    numerals = re.findall(
        r"(?:(?<=IEC)|(?<![A-Z\d]))(III|II|IV|I|[1-4])(?:[ABC]|(?![A-Z\d]))", label
    )
    speeds = {**CLASS_SPEEDS_MS, "1": 50.0, "2": 42.5, "3": 37.5, "IV": 30.0, "4": 30.0}
    return max((speeds[numeral] for numeral in numerals), default=None)


# Released names, which scripts may still use.
LEAST_MAXIMA = MIN_MAXIMA
LEAST_STORMS = MIN_STORMS
