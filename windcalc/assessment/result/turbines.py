"""The parts of a result that give each turbine's energy and cost."""

from dataclasses import dataclass, field
from typing import Literal

from windcalc.assessment.result.explained import Explained
from windcalc.notices import Notice

PriceSource = Literal["quoted", "generic"]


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
class TurbineFigures(Explained):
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
class BestTurbine(Explained):
    size_band: str
    slug: str | None
    power_curve: list[list[float]] = field(default_factory=list)
    hub_histogram: list[float] = field(default_factory=list)  # in bins of 1 m/s from 0
    cost_cases: list[CostCase] = field(default_factory=list)
