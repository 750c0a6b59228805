"""The shape of a result. These classes are also its OpenAPI schema.

What cannot be computed is None, beside a `reason`. Period keys are "all", "month:01",
"season:NAME" and "year:2014".
"""

from dataclasses import dataclass, field
from typing import Any, Literal

import pydantic_core

from windcalc.air import DensitySource
from windcalc.assessment.findings import (
    Budget,
    ExtremeWind,
    Intervals,
    LongTerm,
    MixtureFigures,
    Shear,
    Turbulence,
)
from windcalc.assessment.options import Options
from windcalc.data.dataset import Site
from windcalc.data.published_tables import FrequencyTable
from windcalc.notices import Notice
from windcalc.rose import Rose

SCHEMA = 1
PriceSource = Literal["quoted", "generic"]


@dataclass
class Unfiltered:
    """The figures that the flagged records would have given, had they been used."""

    mean_ms: float
    power_density_w_m2: float


@dataclass
class Data:
    kind: Literal["series", "table", "frequency_table"]
    height_m: float
    records: int | None = None
    used: int | None = None
    flagged: int | None = None
    step_s: int | None = None
    series: str | None = None
    direction_series: str | None = None
    first: str | None = None
    last: str | None = None
    typical_year: bool = False
    years: float | None = None
    months_absent: list[int] = field(default_factory=list)
    flags: dict[str, int] = field(default_factory=dict)
    with_flagged: Unfiltered | None = None
    bin_edges_ms: list[float] = field(default_factory=list)


@dataclass
class FitFigures:
    k: float | None = None
    c_ms: float | None = None
    calm_share: float | None = None
    rmse: float | None = None
    r2: float | None = None
    ia: float | None = None
    mpe_pct: float | None = None
    rpe_pct: float | None = None
    rank: int | None = None
    rank_energy: int | None = None
    power_density_w_m2: float | None = None
    reason: str | None = None


@dataclass
class TimeAbove:
    speed_ms: float
    observed_share: float | None
    fitted_share: float | None


@dataclass
class PeriodFigures:
    """Plain statistics at the measuring height. `fit_method` is the fit that later figures use."""

    hours: float
    mean_ms: float
    air_density_kg_m3: float
    power_density_w_m2: float
    energy_density_kwh_m2: float
    rayleigh_power_density_w_m2: float
    mean_speed_power_density_w_m2: float
    fits: dict[str, FitFigures]
    recommended_fit: str | None
    fit_method: str | None
    time_above: list[TimeAbove]
    n: int | None = None
    coverage: float | None = None
    calm_share: float | None = None
    max_ms: float | None = None
    std_ms: float | None = None
    variance_m2_s2: float | None = None
    coefficient_of_variation: float | None = None
    skewness: float | None = None
    kurtosis: float | None = None
    weibull_power_density_w_m2: float | None = None
    most_probable_ms: float | None = None
    max_energy_ms: float | None = None
    temperature_c: float | None = None
    histogram: list[float] | None = None
    rose: Rose | None = None
    reason: str | None = None


@dataclass
class WindAtHeight:
    mean_ms: float
    std_ms: float
    k: float | None
    c_ms: float | None
    power_density_w_m2: float
    energy_density_kwh_m2: float


@dataclass
class HeightFigures(WindAtHeight):
    height_m: float
    from_height_m: float
    periods: dict[str, WindAtHeight] = field(default_factory=dict)


@dataclass
class LawFigures:
    law: str
    shear_exponent: float | None
    heights: list[HeightFigures]
    reason: str | None = None


@dataclass
class ClassFigures:
    at_10m: int
    at_50m: int
    power_density_10m_w_m2: float
    power_density_50m_w_m2: float


@dataclass
class WindClass(ClassFigures):
    periods: dict[str, ClassFigures] = field(default_factory=dict)


@dataclass
class TurbinePeriod:
    """A month or season. Its UCE puts the whole cost on this period's energy alone."""

    mean_output_kw: float
    gross_capacity_factor: float
    net_capacity_factor: float
    gross_energy_kwh: float
    net_energy_kwh: float
    uce_min: float | None
    uce_max: float | None


@dataclass
class TurbineFigures:
    slug: str
    name: str
    rated_kw: float
    hub_height_m: float
    size_band: str
    reference: bool
    discontinued: bool
    hub_mean_ms: float
    mean_output_kw: float
    gross_capacity_factor: float
    net_capacity_factor: float
    gross_aep_kwh: float
    net_aep_kwh: float
    p10_kwh: float | None = None
    p50_kwh: float | None = None
    p75_kwh: float | None = None
    p90_kwh: float | None = None
    height_uncertainty: float | None = None
    speed_uncertainty: float | None = None
    sensitivity: float | None = None
    power_curve_uncertainty: float | None = None
    energy_uncertainty: float | None = None
    iec_class: str | None = None
    site_iec_class: str | None = None
    v50_ms: float | None = None
    price_source: PriceSource | None = None
    investment: float | None = None
    pvc_min: float | None = None
    pvc_max: float | None = None
    uce_min: float | None = None
    uce_max: float | None = None
    lcoe: float | None = None
    lcoe_p10: float | None = None
    lcoe_p75: float | None = None
    lcoe_p90: float | None = None
    npv: float | None = None
    payback_years: float | None = None
    discounted_payback_years: float | None = None
    beats_tariff: bool | None = None
    reason: str | None = None
    periods: dict[str, TurbinePeriod] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)


@dataclass
class CostCase:
    """The LCOE with one assumption lowered and raised by `change`: a share, points or years."""

    assumption: Literal["wind_speed", "investment", "interest", "years", "upkeep"]
    change: float
    lcoe_lowered: float | None
    lcoe_raised: float | None


@dataclass
class BestTurbine:
    size_band: str
    slug: str | None
    reason: str | None = None
    power_curve: list[list[float]] = field(default_factory=list)
    hub_histogram: list[float] = field(default_factory=list)  # in bins of 1 m/s from 0
    cost_cases: list[CostCase] = field(default_factory=list)


@dataclass
class Result:
    schema: int
    engine_version: str
    options: Options
    station: Site
    data: Data
    air_density_kg_m3: float
    air_density_source: DensitySource
    periods: dict[str, PeriodFigures]
    month_hour_means_ms: list[list[float | None]] | None
    graphical_points: list[list[float]]  # ln v and ln(−ln(1 − F)), of the whole record
    height_law: str
    shear_exponent: float | None
    heights: list[HeightFigures]
    height_laws: list[LawFigures]
    wind_class: WindClass
    height_profile: list[HeightFigures]
    frequency_table: FrequencyTable | None
    long_term: LongTerm | None
    uncertainty: Budget
    intervals: Intervals
    mixture: MixtureFigures
    shear: Shear
    turbulence: Turbulence
    extreme_wind: ExtremeWind
    turbines: list[TurbineFigures]
    best_turbines: list[BestTurbine]
    warnings: list[Notice]

    def as_json(self) -> bytes:
        return pydantic_core.to_json(self, inf_nan_mode="null")

    def as_dict(self) -> dict[str, Any]:
        content: dict[str, Any] = pydantic_core.from_json(self.as_json())
        return content
