"""The uncertainty budget, and the P75 and P90 that follow from it."""

from math import sqrt

import numpy as np

from windcalc import uncertainty
from windcalc.assessment.height import VerticalExtrapolation
from windcalc.assessment.options import Options
from windcalc.assessment.resource import Resource
from windcalc.assessment.result.turbines import TurbineFigures
from windcalc.assessment.result.uncertainty import Budget
from windcalc.notices import Notice
from windcalc.uncertainty import Z_75, Z_90, combine_in_quadrature, exceedance_value

# Judgements of our own, each a standard deviation; docs/methods.md gives the reasons.
MEASUREMENT = {"mast": 0.025, "station": 0.05, "low": 0.10, "table": 0.08, "modelled": 0.15}
UNKNOWN_HEIGHT = 0.05
YEAR_TO_YEAR = 0.06
MIN_YEAR_TO_YEAR = 0.03
WHOLE_SEASONAL_CYCLE = 0.20
REFERENCE_DRIFT = 0.01
POWER_CURVE = {"tabulated": 0.06, "assumed": 0.15}
DISTRIBUTION = {"records": 0.0, "weibull": 0.05, "unknown": 0.15}
LOSSES = 0.03


def _measurement(resource: Resource, codes: set[str]) -> float:
    applies = {
        "modelled": "modelled_data" in codes,
        "low": resource.climate.height_m < 8,
        "table": resource.data.kind != "series",
        "mast": resource.shear.exponent is not None,
        "station": True,
    }
    doubt = MEASUREMENT[next(kind for kind, so in applies.items() if so)]
    return combine_in_quadrature(
        doubt, UNKNOWN_HEIGHT * ("height_assumed" in codes), 0.1 * ("hours_uneven" in codes)
    )


def _year_to_year(resource: Resource) -> float:
    years = [
        p
        for key, p in resource.periods.items()
        if key.startswith("year:") and (p.coverage or 1) >= 0.8
    ]
    means = [year.mean_ms for year in years]
    if len(means) < 5 or not any(means):
        return YEAR_TO_YEAR
    return max(float(np.std(means, ddof=1) / np.mean(means)), MIN_YEAR_TO_YEAR)


def budget(resource: Resource, notices: list[Notice], options: Options) -> Budget:
    """What the options leave open is judged from the data."""
    given, codes = options.uncertainty, {each.code for each in notices}
    yearly = _year_to_year(resource) if given.year_to_year is None else given.year_to_year
    long_term = resource.long_term
    if long_term and long_term.mean_ms is not None:
        dataset = yearly / sqrt(long_term.reference_years or 1)
        # The fit rests on six such parts, whose errors are partly shared.
        fit = (long_term.cross_validated_error_pct or 0) / 200
        correction = combine_in_quadrature(fit, REFERENCE_DRIFT, (long_term.break_share or 0) / 2)
    else:
        seasons = WHOLE_SEASONAL_CYCLE * len(resource.data.months_absent) / 12
        dataset, correction = (
            combine_in_quadrature(yearly / sqrt(max(resource.data.years or 1, 1)), seasons),
            0.0,
        )
    blurred = codes & {"averaged_data", "rayleigh_assumed", "narrow_spread"}
    by_fit = resource.data.kind == "table" or options.energy_method == "weibull"
    judged = {
        "measurement": _measurement(resource, codes),
        "year_to_year": yearly,
        "record_length": dataset,
        "long_term": correction,
        "distribution": DISTRIBUTION["unknown" if blurred else "weibull" if by_fit else "records"],
        "losses": LOSSES,
    }
    chosen = {
        key: value if getattr(given, key) is None else getattr(given, key)
        for key, value in judged.items()
    }
    return Budget(**chosen, project_life=yearly / sqrt(options.economics.years))


def speed_doubt(turbine: TurbineFigures, common: Budget, profile: VerticalExtrapolation) -> float:
    """Fills in the turbine's height term, and returns all the doubt in its hub's mean speed."""
    height = profile.options.uncertainty.height
    if height is None:
        source = profile.source(turbine.hub_height_m).height_m
        height = uncertainty.height_uncertainty(source, turbine.hub_height_m, profile.law)
    turbine.height_uncertainty = height
    return combine_in_quadrature(
        common.measurement, common.record_length, common.project_life, common.long_term, height
    )


def add_ranges(
    turbine: TurbineFigures,
    speed: float,
    lowered_kw: float,
    tabulated: bool,
    common: Budget,
    options: Options,
) -> None:
    """`lowered_kw` is the mean output with speeds lowered by `lowering(speed)`."""
    curve = options.uncertainty.power_curve
    curve = POWER_CURVE["tabulated" if tabulated else "assumed"] if curve is None else curve
    energy = turbine.p50_kwh = turbine.net_aep_kwh
    slope = (
        uncertainty.sensitivity(turbine.mean_output_kw, lowered_kw, lowering(speed))
        if energy > 0
        else 0
    )
    doubt = combine_in_quadrature(slope * speed, curve, common.distribution, common.losses)
    turbine.speed_uncertainty, turbine.sensitivity = speed, slope
    turbine.power_curve_uncertainty, turbine.energy_uncertainty = curve, doubt
    turbine.p10_kwh, turbine.p75_kwh, turbine.p90_kwh = (
        exceedance_value(energy, doubt, z) for z in (-Z_90, Z_75, Z_90)
    )
    if turbine.lcoe is not None:
        costs = (exceedance_value(turbine.lcoe, doubt, -z) for z in (-Z_90, Z_75, Z_90))
        turbine.lcoe_p10, turbine.lcoe_p75, turbine.lcoe_p90 = costs


def lowering(speed_doubt: float) -> float:
    """Down to the P90 wind, in ln(speed)."""
    return max(Z_90 * speed_doubt, 0.01)
