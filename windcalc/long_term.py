"""Relate a short record to a long reference by measure-correlate-predict (MCP).

The two are compared on daily means, or on monthly means where either is monthly, so their time
steps need not match. A span is one such hour, day or month. Speeds are in m/s and directions in
degrees.

Linear regression and the variance ratio are common MCP methods. Their formulas were not checked
against a published source, but docs/accuracy.md gives their errors on a real mast. The thresholds,
the analogue days and the test for a step are our own judgement.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Ints, Mask, Times
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.rose import sector_of
from windcalc.timeline import DAY, HOUR, MONTH

Method = Literal["linear_regression", "variance_ratio"]
MIN_COVER = 0.8
MIN_DAYS, MIN_MONTHS = 90, 12
MIN_R2 = 0.5
MIN_IN_SECTOR = 10
FOLDS = 6
MAX_OFFSET_H = 14


@dataclass(frozen=True)
class Means:
    """The mean wind in numbered spans of `span_s` seconds: hours, days or months since 1970."""

    spans: Ints
    speeds: Floats
    directions: Floats | None
    span_s: int

    @property
    def month_numbers(self) -> Ints:
        """Return the month of each span, counted from January 1970."""
        if self.span_s == MONTH:
            return self.spans
        return timeline.month_numbers((self.spans * self.span_s).astype("datetime64[s]"))

    @property
    def months(self) -> Ints:
        """Return the calendar month of each span, with 0 for January."""
        return self.month_numbers % 12


def span_numbers(times: Times, span_s: int) -> Ints:
    """Return the number of the span that each sorted time falls in, counted from 1970."""
    return timeline.month_numbers(times) if span_s == MONTH else timeline.seconds(times) // span_s


def means_over(
    span_s: int, times: Times, speeds: Floats, directions: Floats | None = None
) -> Means:
    """Return the mean wind of each span that has at least 80 % of the usual number of records.

    The usual number is the 75th percentile over the spans. Directions are averaged as vectors,
    weighted by speed. The times must be sorted.
    """
    numbers = span_numbers(times, span_s)
    starts = np.flatnonzero(np.diff(numbers, prepend=numbers[0] - 1))
    counts = np.diff(starts, append=len(numbers))
    # The usual count is used and not the step, as many stations read at a few fixed hours only.
    full = counts >= MIN_COVER * np.percentile(counts, 75, method="lower")
    mean_directions = None
    if directions is not None:
        angles = np.radians(directions)
        east, north = (
            np.add.reduceat(np.nan_to_num(speeds * f(angles)), starts) for f in (np.sin, np.cos)
        )
        mean_directions = np.where(
            (east != 0) | (north != 0), np.degrees(np.arctan2(east, north)) % 360, np.nan
        )[full]
    return Means(
        numbers[starts][full],
        (np.add.reduceat(speeds, starts) / counts)[full],
        mean_directions,
        span_s,
    )


def clock_offset(site: Means, reference: Means) -> int:
    """Return the hours to add to the reference's times so that it best matches the site.

    Both arguments hold hourly means. Each lag of up to 14 hours either way is tried, if it leaves
    200 hours in common. The result is 0 unless the best lag has a correlation above 0.4, and is
    better than no lag by more than 0.01.
    """
    correlations = {}
    for lag in range(-MAX_OFFSET_H, MAX_OFFSET_H + 1):
        index = np.minimum(
            np.searchsorted(reference.spans, site.spans - lag), len(reference.spans) - 1
        )
        both = reference.spans[index] == site.spans - lag
        if both.sum() >= 200:
            correlations[lag] = _correlation(reference.speeds[index[both]], site.speeds[both])
    best = max(correlations, key=correlations.__getitem__, default=0)
    return best if best and correlations[best] > max(correlations.get(0, -1) + 0.01, 0.4) else 0


def _correlation(x: Floats, y: Floats) -> float:
    spread = x.std() * y.std()
    return float(np.mean((x - x.mean()) * (y - y.mean())) / spread) if spread > 1e-12 else 0.0


def _line(x: Floats, y: Floats, method: Method) -> tuple[float, float]:
    """Return slope and offset. Both methods keep the mean; the variance ratio keeps σ too."""
    slope = (
        y.std() / (x.std() or np.inf) * (_correlation(x, y) if method == "linear_regression" else 1)
    )
    return float(slope), float(y.mean() - slope * x.mean())


@dataclass(frozen=True)
class McpModel:
    """The relation between the mean speeds of a site and those of a reference.

    The overlap is the set of spans that both have. With a `sector_count` above 1, each direction
    sector of the reference can have its own line.
    """

    reference: Means
    rows: Ints  # the reference's spans that the site has too
    observed: Floats  # the site's means in them
    sector_count: int

    @classmethod
    def between(cls, site: Means, reference: Means, sector_count: int = 12) -> "Relation":
        """Return the model for the spans that the site and the reference have in common.

        Sectors are used only if the reference has directions and its means are daily.
        """
        _, site_rows, rows = np.intersect1d(site.spans, reference.spans, True, True)
        by_sector = reference.directions is not None and reference.span_s == DAY
        return cls(reference, rows, site.speeds[site_rows], sector_count if by_sector else 1)

    @property
    def overlap_days(self) -> float:
        """Return the length of the overlap in days."""
        return len(self.rows) * self.reference.span_s / DAY

    @property
    def correlation(self) -> float | None:
        """Return Pearson's correlation r over the overlap, or None with fewer than three spans."""
        return (
            _correlation(self.reference.speeds[self.rows], self.observed)
            if len(self.rows) > 2
            else None
        )

    def line(self, method: Method) -> tuple[float, float]:
        """Return the slope and the offset in m/s of one line for all directions.

        The line is y = slope · x + offset, where x is the reference's speed and y is the site's.
        The slope is r · σ_y / σ_x for linear regression and σ_y / σ_x for the variance ratio. For
        both, offset = mean(y) − slope · mean(x).
        """
        return _line(self.reference.speeds[self.rows], self.observed, method)

    def check(self) -> None:
        """Raise `CannotCompute` if the relation would add more uncertainty than it removes.

        The overlap must have 90 daily or 12 monthly means. The correlation must be positive, with
        R² of at least 0.5. The reference must hold every calendar month and be at least 1.5 times
        as long as the overlap.
        """
        if len(self.rows) < (MIN_MONTHS if self.reference.span_s == MONTH else MIN_DAYS):
            raise CannotCompute(message("overlap_too_short"))
        if (self.correlation or 0) < MIN_R2**0.5:
            raise CannotCompute(message("correlation_too_weak"))
        if (
            len(self.reference.spans) < 1.5 * len(self.rows)
            or len(np.unique(self.reference.months)) < 12
        ):
            raise CannotCompute(message("reference_too_short"))

    def predict(self, method: Method, known: Mask | None = None) -> Floats:
        """Return the site's predicted mean speed in every span of the reference, never below 0.

        A sector gets its own line if it has 10 spans of the overlap and a correlation above 0.5.
        The other sectors use the line for all directions. `known` selects the spans of the overlap
        that the lines are fitted to, and by default all are used.
        """
        rows, y = (
            (self.rows, self.observed)
            if known is None
            else (self.rows[known], self.observed[known])
        )
        x = self.reference.speeds
        slope, offset = _line(x[rows], y, method)
        predicted = slope * x + offset
        if self.sector_count > 1 and self.reference.directions is not None:
            sectors = sector_of(self.reference.directions, self.sector_count)
            for sector in range(self.sector_count):
                in_sector = sectors[rows] == sector
                if (
                    in_sector.sum() >= MIN_IN_SECTOR
                    and _correlation(x[rows][in_sector], y[in_sector]) > 0.5
                ):
                    slope, offset = _line(x[rows][in_sector], y[in_sector], method)
                    predicted[sectors == sector] = slope * x[sectors == sector] + offset
        return np.maximum(predicted, 0)

    def cross_validated_error(self, method: Method) -> float:
        """Return the error of a predicted mean speed, as a fraction of the observed mean.

        The overlap is cut into six consecutive parts, and the mean of each part is predicted from
        the other five. The result is the root mean square of the six errors.
        """
        folds = np.arange(len(self.rows)) * FOLDS // len(self.rows)
        errors = [
            self.predict(method, folds != fold)[self.rows[folds == fold]].mean()
            - self.observed[folds == fold].mean()
            for fold in range(FOLDS)
        ]
        return float(np.sqrt(np.mean(np.square(errors))) / self.observed.mean())

    def monthly_winds(self, method: Method) -> list[Floats]:
        """Return the site's long-term span means, in one array for each calendar month.

        Their mean comes from `method`. Their spread comes from the variance ratio, because
        regression would make it too small. If the overlap has 15 days of every calendar month, each
        month is also scaled by its observed over its predicted mean. The site then keeps its own
        seasons.
        """
        level, spread, months = (
            self.predict(method),
            self.predict("variance_ratio"),
            self.reference.months,
        )
        seen = months[self.rows]
        seasons = np.ones(12)
        if np.bincount(seen, minlength=12).min() * self.reference.span_s >= 15 * DAY:
            seasons = np.bincount(seen, self.observed) / np.maximum(
                np.bincount(seen, level[self.rows]), 1e-9
            )
        return [
            spread[in_month]
            * seasons[month]
            * level[in_month].mean()
            / max(spread[in_month].mean(), 1e-9)
            for month in range(12)
            for in_month in [months == month]
        ]


def analogue_days(site: Means, wanted: Floats, count: int = 120) -> tuple[Ints, Floats]:
    """Return spans of the site's own record, and a factor for each, that represent the long term.

    The `wanted` span means are reduced to `count` quantiles with the same mean. Each quantile gets
    a span of the site with a similar mean speed, and the factor that scales the span to it.

    Building the long term from real days keeps the site's variation within a day, which the
    reference may not have.
    """
    targets = np.quantile(wanted, (np.arange(count) + 0.5) / count)
    targets *= wanted.mean() / max(targets.mean(), 1e-9)
    order = np.argsort(site.speeds, kind="stable")
    order = order[site.speeds[order] > 0]
    # Take the span below, at and above the nearest in turn, so that no day is used too often.
    places = np.clip(
        np.searchsorted(site.speeds[order], targets) + np.arange(count) % 3 - 1, 0, len(order) - 1
    )
    return site.spans[order[places]], targets / site.speeds[order[places]]


def comparison_span(site_step_s: int | None, reference_step_s: int | None) -> int:
    """Return the span in seconds on which two records are compared.

    It is a month if either time step is longer than a day, and a day otherwise.
    """
    return MONTH if max(site_step_s or HOUR, reference_step_s or HOUR) > DAY else DAY


def largest_break(reference: Means) -> tuple[int, float] | None:
    """Return the first year and the relative size of a lasting step in the reference's mean.

    Each year with at least half of its data is divided by the usual speed of its months. The years
    are then split where the means before and after differ by the most standard errors, with at
    least two years on each side.

    The result is None unless that step is over 10 %. Weather also moves the mean of a few years, so
    the step must be over five standard errors too. For that test, the standard deviation between
    years is taken as at least 3 %.
    """
    months, speeds = reference.months, reference.speeds
    usual = np.bincount(months, speeds, 12) / np.maximum(np.bincount(months, minlength=12), 1)
    years = reference.month_numbers // 12
    years, which, counts = np.unique(years, return_inverse=True, return_counts=True)
    whole = counts * reference.span_s >= 0.5 * timeline.YEAR
    levels = np.bincount(which, speeds) / np.maximum(np.bincount(which, usual[months]), 1e-9)
    years, levels, candidates = years[whole], levels[whole], []
    for split in range(2, len(levels) - 1):
        before, after = levels[:split], levels[split:]
        spread = (before.var() * split + after.var() * len(after)) / (len(levels) - 2)
        error = np.sqrt(max(spread, 0.03**2) * (1 / split + 1 / len(after)))
        change = after.mean() / max(before.mean(), 1e-9) - 1
        candidates.append(
            (abs(after.mean() - before.mean()) / error, int(years[split]) + 1970, change)
        )
    score, year, change = max(candidates, default=(0, 0, 0))
    return (year, float(change)) if score > 5 and abs(change) > 0.1 else None


# Released names, which scripts may still use.
LEAST_COVER = MIN_COVER
LEAST_DAYS = MIN_DAYS
LEAST_MONTHS = MIN_MONTHS
LEAST_R2 = MIN_R2
LEAST_IN_SECTOR = MIN_IN_SECTOR
MOST_OFFSET_H = MAX_OFFSET_H
Relation = McpModel
stand_ins = analogue_days
