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
from windcalc.data.dataset import Site
from windcalc.data.published_tables import FrequencyTable
from windcalc.notices import Notice

SCHEMA = 1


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
