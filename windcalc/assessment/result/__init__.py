"""The shape of a result. These classes are also its OpenAPI schema.

What cannot be computed is None, beside a `reason`. Period keys are "all", "month:01",
"season:NAME" and "year:2014".
"""

from dataclasses import dataclass
from typing import Any

import pydantic_core

from windcalc.air import DensitySource
from windcalc.assessment.options import Options
from windcalc.assessment.result.height import HeightFigures, LawFigures, WindClass
from windcalc.assessment.result.resource import Data, MixtureFigures, PeriodFigures
from windcalc.assessment.result.site_conditions import ExtremeWind, Shear, Turbulence
from windcalc.assessment.result.turbines import BestTurbine, TurbineFigures
from windcalc.assessment.result.uncertainty import Budget, Intervals, LongTerm
from windcalc.assessment.result.verdict import Verdict
from windcalc.data.dataset import Provenance, Site
from windcalc.data.published_tables import FrequencyTable
from windcalc.notices import Notice

SCHEMA = 1


@dataclass
class Findings:
    """All the figures of an assessment, before the verdict is drawn from them."""

    schema: int
    engine_version: str
    options: Options
    station: Site
    data: Data
    provenance: Provenance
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
    frequency_table: FrequencyTable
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

    def turbine(self, slug: str) -> TurbineFigures:
        return {turbine.slug: turbine for turbine in self.turbines}[slug]

    def profile_at(self, height_m: float) -> HeightFigures:
        """Return the wind at one of the fixed heights of `height_profile`, such as 10 or 50 m."""
        return {level.height_m: level for level in self.height_profile}[height_m]


@dataclass
class Result(Findings):
    """An assessment: its verdict, and all the figures behind it."""

    verdict: Verdict

    @property
    def leaders(self) -> list[TurbineFigures]:
        """The turbine that the verdict names for each size, from the smallest up."""
        return [self.turbine(size.turbine) for size in self.verdict.by_size.values()]

    @property
    def lead_turbine(self) -> TurbineFigures | None:
        return self.turbine(self.verdict.turbine) if self.verdict.turbine else None

    def to_json(self) -> bytes:
        return pydantic_core.to_json(self, inf_nan_mode="null")

    def to_dict(self) -> dict[str, Any]:
        """Return what `windsite assess --json` prints."""
        content: dict[str, Any] = pydantic_core.from_json(self.to_json())
        return content

    # Released names, which scripts may still use.
    as_json = to_json
    as_dict = to_dict
