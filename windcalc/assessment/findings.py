"""The parts of a result that say how sure it is and what a turbine must withstand.

Each is there only as far as the data support it, and otherwise holds a `reason`.
"""

from dataclasses import dataclass, field
from typing import Literal

from windcalc.long_term import Method
from windcalc.mast import TurbulenceBin


@dataclass
class LongTerm:
    """`mean_ms` is at the measuring height, and null if the reference was declined."""

    method: Method
    reference: str | None
    mean_ms: float | None = None
    measured_mean_ms: float | None = None
    r2: float | None = None
    cross_validated_error_pct: float | None = None
    compared_on: Literal["daily_means", "monthly_means"] | None = None
    overlap_days: float | None = None
    reference_years: float | None = None
    sectors: int | None = None
    slope: float | None = None
    offset_ms: float | None = None
    clock_offset_h: int = 0
    break_year: int | None = None  # from which the reference's mean differs by `break_share`
    break_share: float | None = None
    reason: str | None = None


@dataclass
class Budget:
    """Standard deviations as shares. Height and power curve are each turbine's own."""

    measurement: float
    year_to_year: float
    record_length: float
    project_life: float
    long_term: float
    distribution: float
    losses: float


@dataclass
class Interval:
    low: float
    high: float


@dataclass
class Intervals:
    """90 % intervals from the weather in the record alone."""

    mean_ms: Interval | None = None
    k: Interval | None = None
    c_ms: Interval | None = None
    power_density_w_m2: Interval | None = None
    reason: str | None = None


@dataclass
class Component:
    share: float
    k: float
    c_ms: float


@dataclass
class MixtureFigures:
    """`rank` is the place that it would take among the single fits."""

    components: list[Component] = field(default_factory=list)
    calm_share: float | None = None
    rmse: float | None = None
    r2: float | None = None
    ia: float | None = None
    mpe_pct: float | None = None
    rpe_pct: float | None = None
    rank: int | None = None
    clearly_better: bool = False
    reason: str | None = None


@dataclass
class Shear:
    exponent: float | None = None
    heights_m: list[float] = field(default_factory=list)
    records: int | None = None
    readings_from_other_boom: int = 0
    by_sector: list[float | None] | None = None
    by_hour: list[float | None] | None = None
    by_month: list[float | None] | None = None
    reason: str | None = None


@dataclass
class Turbulence:
    height_m: float | None = None
    bins: list[TurbulenceBin] = field(default_factory=list)
    mean_at_15ms: float | None = None
    representative_at_15ms: float | None = None
    iec_category: str | None = None
    reason: str | None = None


@dataclass
class ExtremeAtHeight:
    height_m: float
    v50_ms: float
    low_ms: float
    high_ms: float
    iec_class: str  # indicative


@dataclass
class ExtremeWind:
    """The 10-minute mean that is exceeded once in 50 years, with its 90 % interval."""

    method: Literal["annual_maxima", "independent_storms"] | None = None
    count: int | None = None
    ten_minute_factor: float | None = None
    height_m: float | None = None
    v50_ms: float | None = None
    low_ms: float | None = None
    high_ms: float | None = None
    heights: list[ExtremeAtHeight] = field(default_factory=list)
    reason: str | None = None
