"""The parts of a result that describe the wind at other heights."""

from dataclasses import dataclass, field

from windcalc.assessment.result.explained import Explained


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
class LawFigures(Explained):
    law: str
    shear_exponent: float | None
    heights: list[HeightFigures]


@dataclass
class ClassFigures:
    at_10m: int
    at_50m: int
    power_density_10m_w_m2: float
    power_density_50m_w_m2: float


@dataclass
class WindClass(ClassFigures):
    periods: dict[str, ClassFigures] = field(default_factory=dict)
