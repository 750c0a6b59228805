"""Test a station's own record for steps, drift and a failing anemometer.

A sensor that is moved, replaced, hidden by trees or written in another unit changes the mean for
good, and weather does not. The tests and their limits are our own judgement.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, log

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Ints, Times
from windcalc.quality.runs import runs_of

MIN_MONTHS = 24
MIN_DAYS_IN_MONTH = 10
MAX_STEPS = 6
# A change counts if the lower side is a tenth below the higher, and this many standard errors.
MIN_CHANGE, MIN_SCORE = 1 / 0.9 - 1, 5.0
# Weather can move a season or a year far, so a stretch under two years must differ by more.
MIN_SHORT_MONTHS, MIN_SHORT_CHANGE = 3, 0.30
MIN_YEAR_TO_YEAR = 0.03
MIN_DRIFT_MONTHS, MIN_DRIFT_SCORE = 96, 4.0
# A change is called a drift only if a line leaves under this share of what a step leaves.
DRIFT_FITS_BETTER = 0.65
# What a wrong unit or another height multiplies the speeds by.
KNOWN_RATIOS = {"knots": 1.944, "mph": 2.237, "km_per_h": 3.6, "tenths": 10.0, "height": 1.337}
UNIT_TOLERANCE, HEIGHT_TOLERANCE = 0.07, 0.04

MIN_FAILING_DAYS = 21
FAILING_SHARE = 0.3  # of the usual wind
MIN_USUAL_MS, MAX_FAILING_MS = 2.5, 2.0


@dataclass(frozen=True)
class Stretch:
    """Months `first` to `last`, numbered from January 1970, whose wind is `level` times usual."""

    first: int
    last: int
    level: float


@dataclass(frozen=True)
class Drift:
    """A steady change, as a share of the wind, from month `first` to month `last`."""

    first: int
    last: int
    change: float


@dataclass(frozen=True)
class Homogeneity:
    """What the monthly means of a record show, with its seasons taken out.

    `levels` are those means as multiples of the usual. There is a step between each two
    `stretches`. `fitted` is the level of each month by those steps and the drift.
    """

    months: Ints
    levels: Floats
    fitted: Floats
    stretches: list[Stretch]
    drift: Drift | None

    @property
    def instability(self) -> float:
        """Return the relative σ of the fitted levels, which is 0 for a steady record."""
        return float(np.log(self.fitted).std())


def monthly_means(
    times: Times, speeds: Floats, weights: Floats | None, step_s: int
) -> tuple[Ints, Floats]:
    """Return the months that have wind on ten days or more, and their mean speeds in m/s.

    A yearly mean stands for each of its twelve months.
    """
    numbers = timeline.month_numbers(times)
    if step_s >= timeline.YEAR:
        months = (numbers[:, None] // 12 * 12 + np.arange(12)).ravel()
        means = np.repeat(speeds, 12)
        return months[means > 0], means[means > 0]
    starts = np.flatnonzero(np.diff(numbers, prepend=numbers[0] - 1))
    weights = np.ones(len(speeds)) if weights is None else weights
    means = np.add.reduceat(speeds * weights, starts) / np.add.reduceat(weights, starts)
    days = timeline.seconds(times) // timeline.DAY
    day_counts = np.add.reduceat(np.diff(days, prepend=days[0] - 1) > 0, starts, dtype=np.int64)
    kept = (means > 0) & ((day_counts >= MIN_DAYS_IN_MONTH) | (step_s > timeline.DAY))
    return numbers[starts][kept], means[kept]


def homogeneity(months: Ints, means: Floats) -> Homogeneity | None:
    """Return the steps and the drift in monthly means, or None if they are under two years.

    The logarithms of the means are a seasonal cycle, plus a level or a line, plus weather. The
    cycle is estimated again once the steps are known, since a step distorts it in a short record.
    """
    if len(months) < MIN_MONTHS:
        return None
    logs, fitted = np.log(means), np.zeros(len(means))
    for _ in range(3):
        anomalies = logs - _seasonal_cycle(months, logs - fitted)
        trend = _trend(months, anomalies)
        cuts = _cuts(anomalies - trend)
        levels = [float((anomalies - trend)[a:b].mean()) for a, b in pairwise(cuts)]
        fitted = trend + np.repeat(levels, np.diff(cuts))
        if len(cuts) == 2:
            break
    stretches = [
        Stretch(int(months[a]), int(months[b - 1]), exp(level))
        for (a, b), level in zip(pairwise(cuts), levels, strict=True)
    ]
    start = 0
    if not trend.any() and len(cuts) > 2:  # the wind may have gone on drifting since its last step
        start = cuts[-2]
        trend[start:] = _trend(months[start:], anomalies[start:])
        fitted += trend
    drift = None
    if trend.any():
        drift = Drift(int(months[start]), int(months[-1]), exp(trend[-1] - trend[start]) - 1)
    return Homogeneity(months, np.exp(anomalies), np.exp(fitted), stretches, drift)


def _seasonal_cycle(months: Ints, logs: Floats) -> Floats:
    calendar = months % 12
    counts = np.maximum(np.bincount(calendar, minlength=12), 1)
    return (np.bincount(calendar, logs, 12) / counts)[calendar]


def _noise(residuals: Floats) -> float:
    """The σ of one month, as raised by the weather's memory and by the fitted seasonal cycle."""
    years = residuals[: len(residuals) // 12 * 12].reshape(-1, 12).mean(axis=1)
    by_month = residuals.var() * len(residuals) / max(len(residuals) - 12, len(residuals) / 2)
    by_year = 12 * years.var(ddof=1) if len(years) > 2 else 0
    return float(np.sqrt(max(by_month, by_year, 12 * MIN_YEAR_TO_YEAR**2)))


def _trend(months: Ints, anomalies: Floats) -> Floats:
    """The least-squares line, if it is a drift; else zeros."""
    no_drift = np.zeros(len(months))
    if len(months) < MIN_DRIFT_MONTHS:
        return no_drift
    centred = months - months.mean()
    slope = centred @ anomalies / (centred @ centred)
    line = slope * centred
    score = abs(slope) * np.sqrt(centred @ centred) / _noise(anomalies - line)
    if score < MIN_DRIFT_SCORE or np.ptp(line) < log(1 + MIN_CHANGE):
        return no_drift
    cuts = _cuts(anomalies, limit=1)
    if len(cuts) == 2:
        return line
    by_step = np.concatenate([part - part.mean() for part in np.split(anomalies, cuts[1:-1])])
    is_better = _yearly_variance(anomalies - line) < DRIFT_FITS_BETTER * _yearly_variance(by_step)
    return line if is_better else no_drift


def _yearly_variance(residuals: Floats) -> float:
    return float(np.convolve(residuals, np.ones(12) / 12, "valid").var())


def _cuts(anomalies: Floats, limit: int = MAX_STEPS) -> list[int]:
    """The rows at which stretches begin, and the end: binary segmentation, the clearest first."""
    cuts = [0, len(anomalies)]
    while len(cuts) - 2 < limit:
        candidates = [_clearest_change(anomalies, a, b) for a, b in pairwise(cuts)]
        score, start, end = max(candidates)
        trial = sorted({*cuts, start, end})
        if not score or not _is_significant(anomalies, trial, score):
            break
        cuts = trial
    return cuts


def _clearest_change(anomalies: Floats, first: int, end: int) -> tuple[float, int, int]:
    """The rows within one stretch that differ most from the rest of it, after their score."""
    count = end - first
    if count < 2 * MIN_SHORT_MONTHS:
        return 0.0, first, first
    sums = np.concatenate([[0.0], np.cumsum(anomalies[first:end] - anomalies[first:end].mean())])
    ends = np.array([0, *range(MIN_SHORT_MONTHS, count - MIN_SHORT_MONTHS + 1), count])
    starts, stops = (ends[index] for index in np.triu_indices(len(ends), 1))
    inside = stops - starts
    kept = (inside >= MIN_SHORT_MONTHS) & (inside < count)
    starts, stops, inside = starts[kept], stops[kept], inside[kept]
    outside = count - inside
    change = np.abs(sums[stops] - sums[starts]) * count / (inside * outside)
    is_short = np.minimum(inside, outside) < MIN_MONTHS
    is_large = change >= np.log1p(np.where(is_short, MIN_SHORT_CHANGE, MIN_CHANGE))
    scores = np.where(is_large, change * np.sqrt(inside * outside / count), 0)
    # Two cuts fit better than one by chance alone, so they must do clearly better.
    scores = np.where((starts > 0) & (stops < count), 0.85 * scores, scores)
    best = int(scores.argmax())
    if not scores[best]:
        return 0.0, first, first
    return float(scores[best]), first + int(starts[best]), first + int(stops[best])


def _is_significant(anomalies: Floats, trial: list[int], score: float) -> bool:
    residuals = np.concatenate([part - part.mean() for part in np.split(anomalies, trial[1:-1])])
    return score > MIN_SCORE * _noise(residuals)


def likely_cause(ratio: float) -> str | None:
    """Return the key in `KNOWN_RATIOS` that a step of this ratio suggests, up or down."""
    errors = {cause: abs(abs(log(ratio)) - log(known)) for cause, known in KNOWN_RATIOS.items()}
    nearest = min(errors, key=errors.__getitem__)
    return (
        nearest
        if errors[nearest] <= (HEIGHT_TOLERANCE if nearest == "height" else UNIT_TOLERANCE)
        else None
    )


@dataclass(frozen=True)
class Failure:
    """Days `first` to `last` since 1970, with their mean speed and the usual one in m/s."""

    first: int
    last: int
    mean_ms: float
    usual_ms: float


def failing_spells(times: Times, speeds: Floats, step_s: int) -> list[Failure]:
    """Return the spells in which a cup seems to have failed, though it gave no constant value.

    For three weeks or more, the mean is under 2 m/s and under 30 % of the usual. A calm season
    that comes every year is no failure.
    """
    if step_s > timeline.DAY:
        return []
    numbers = timeline.seconds(times) // timeline.DAY
    starts = np.flatnonzero(np.diff(numbers, prepend=numbers[0] - 1))
    days, counts = numbers[starts], np.diff(starts, append=len(numbers))
    means = np.add.reduceat(speeds, starts) / counts
    if len(days) < 3 * MIN_FAILING_DAYS:
        return []
    usual = _usual_wind(days, means)
    window = np.ones(MIN_FAILING_DAYS) / MIN_FAILING_DAYS
    mean_in, usual_in = (np.convolve(daily, window, "valid") for daily in (means, usual))
    is_low = (mean_in < np.minimum(FAILING_SHARE * usual_in, MAX_FAILING_MS)) & (
        usual_in >= MIN_USUAL_MS
    )
    in_spell = np.convolve(is_low, np.ones(MIN_FAILING_DAYS)) > 0
    spells = []
    for start, length in zip(*runs_of(in_spell), strict=True):
        if in_spell[start]:
            rows = np.arange(start, start + length)
            low = rows[means[rows] < FAILING_SHARE * usual[rows]]
            rows = np.arange(low[0], low[-1] + 1)
            spells.append(
                Failure(
                    int(days[low[0]]),
                    int(days[low[-1]]),
                    float(means[rows].mean()),
                    float(usual[rows].mean()),
                )
            )
    return spells


def _usual_wind(days: Ints, means: Floats) -> Floats:
    """For each day: its month's wind in the windier years, or with one year, any month's."""
    months = timeline.month_numbers((days * timeline.DAY).astype("datetime64[s]"))
    numbers, which = np.unique(months, return_inverse=True)
    monthly = np.bincount(which, means) / np.bincount(which)
    usual = np.full(12, np.percentile(monthly, 60))
    for month in range(12):
        if len(same := monthly[numbers % 12 == month]) > 1:
            usual[month] = np.percentile(same, 75)
    return usual[months % 12]
