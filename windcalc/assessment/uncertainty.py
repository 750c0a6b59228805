"""The uncertainty budget, and the range of each turbine's energy that follows from it."""

from math import exp, hypot, log, sqrt

import numpy as np

from windcalc import uncertainty
from windcalc.assessment.energy import scaled_output
from windcalc.assessment.height import VerticalExtrapolation
from windcalc.assessment.options import Options
from windcalc.assessment.resource import Resource
from windcalc.assessment.result.turbines import EnergyRange, TurbineEnergy
from windcalc.assessment.result.uncertainty import Budget, LongTerm
from windcalc.period_keys import by_year
from windcalc.timeline import HOURS_IN_YEAR
from windcalc.turbines.spec import TurbineSpec
from windcalc.uncertainty import Z_75, Z_90, combine_in_quadrature, exceedance_value

# A smaller change in speed would be lost among the merged speeds of a sample.
MIN_PERTURBATION = 0.01
# A wind that gives no energy counts as giving this share, so that the cautious cost is finite.
MIN_ENERGY_RATIO = 1e-3


def budget(resource: Resource, long_term: LongTerm | None, options: Options) -> Budget:
    """Return the items that all turbines share. Those that the options leave open are judged."""
    given = options.uncertainty
    year_to_year = _unless_given(given.year_to_year, _year_to_year(resource))
    record_length, correction = _record_length_and_correction(resource, long_term, year_to_year)
    return Budget(
        measurement=_unless_given(given.measurement, _measurement(resource, options)),
        year_to_year=year_to_year,
        record_length=_unless_given(given.record_length, record_length),
        project_life=year_to_year / sqrt(options.economics.years),
        long_term=_unless_given(given.long_term, correction),
        distribution=_unless_given(given.distribution, _distribution(resource, options)),
        losses=_unless_given(given.losses, uncertainty.LOSSES),
    )


def _unless_given(given: float | None, judged: float) -> float:
    return judged if given is None else given


def _measurement(resource: Resource, options: Options) -> float:
    provenance = resource.provenance
    if provenance.modelled:
        kind = "modelled"
    elif resource.climate.height_m < uncertainty.LOW_SENSOR_M:
        kind = "low"
    elif resource.data.kind != "series":
        kind = "table"
    else:
        kind = "station" if resource.shear.exponent is None else "mast"
    has_means = provenance.averaged or provenance.spread_unknown
    misses_nights = provenance.part_of_day or (has_means and options.means_cover == "daytime")
    return combine_in_quadrature(
        uncertainty.MEASUREMENT[kind],
        uncertainty.INSTABILITY_SHARE * resource.record_checks.instability,
        uncertainty.UNKNOWN_HEIGHT if provenance.height_assumed else 0,
        uncertainty.PART_OF_DAY if misses_nights else 0,
    )


def _year_to_year(resource: Resource) -> float:
    years = by_year(resource.periods).values()
    means = [year.mean_ms for year in years if year.coverage is None or year.coverage >= 0.8]
    if len(means) < 5 or not any(means):
        return uncertainty.YEAR_TO_YEAR
    return max(float(np.std(means, ddof=1) / np.mean(means)), uncertainty.MIN_YEAR_TO_YEAR)


def _record_length_and_correction(
    resource: Resource, long_term: LongTerm | None, year_to_year: float
) -> tuple[float, float]:
    if long_term and long_term.reference_years and long_term.cross_validated_error_pct is not None:
        # The fit rests on six such parts, whose errors are partly shared.
        fit = long_term.cross_validated_error_pct / 200
        step = long_term.break_share / 2 if long_term.break_share else 0
        correction = combine_in_quadrature(fit, uncertainty.REFERENCE_DRIFT, step)
        return year_to_year / sqrt(long_term.reference_years), correction
    years = max(resource.data.years or 1, 1)
    seasons = uncertainty.WHOLE_SEASONAL_CYCLE * len(resource.data.months_absent) / 12
    return combine_in_quadrature(year_to_year / sqrt(years), seasons), 0.0


def _distribution(resource: Resource, options: Options) -> float:
    if resource.provenance.averaged or resource.provenance.spread_unknown:
        return uncertainty.DISTRIBUTION["unknown"]
    by_fit = resource.data.kind == "table" or options.energy_method == "weibull"
    return uncertainty.DISTRIBUTION["weibull" if by_fit else "records"]


def energy_range(
    spec: TurbineSpec, energy: TurbineEnergy, profile: VerticalExtrapolation, common: Budget
) -> EnergyRange:
    """Return P10 to P90, from the turbine's output in the wind of each of those levels.

    The uncertainties of the energy itself are then added in squares, on each side apart.
    """
    given, hub_m = profile.options.uncertainty, energy.hub_height_m
    height = _unless_given(
        given.height,
        uncertainty.height_uncertainty(profile.source(hub_m).height_m, hub_m, profile.law),
    )
    speed = combine_in_quadrature(
        common.measurement,
        common.record_length,
        common.project_life,
        common.long_term,
        common.site,
        height,
    )
    curve = _unless_given(
        given.power_curve, uncertainty.POWER_CURVE["tabulated" if spec.curve else "assumed"]
    )
    other = combine_in_quadrature(curve, common.distribution, common.losses)
    p50, perturbation = energy.net_aep_kwh, max(speed, MIN_PERTURBATION)

    def change(z: float) -> float:
        """The change in ln(energy), in a wind that is z standard deviations stronger."""
        if p50 <= 0:
            return 0.0
        ratio = scaled_output(spec, profile, hub_m, exp(z * perturbation)) / energy.mean_output_kw
        return log(max(ratio, MIN_ENERGY_RATIO)) * speed / perturbation

    weaker, stronger, slightly_weaker = change(-Z_90), change(Z_90), change(-Z_75)
    # Where storms stop the turbine often, a stronger wind gives less energy.
    fall, rise = min(weaker, stronger, 0), max(weaker, stronger, 0)
    fall_p75 = max(slightly_weaker, fall) if weaker <= min(stronger, 0) else fall * Z_75 / Z_90
    full_power_kwh = spec.peak_kw * HOURS_IN_YEAR * profile.options.losses.kept
    total = hypot(fall / Z_90, other)
    return EnergyRange(
        p10_kwh=min(p50 * exp(hypot(rise, Z_90 * other)), max(full_power_kwh, p50)),
        p50_kwh=p50,
        p75_kwh=p50 * exp(-hypot(fall_p75, Z_75 * other)),
        p90_kwh=exceedance_value(p50, total, Z_90),
        height_uncertainty=height,
        speed_uncertainty=speed,
        sensitivity=-fall / (Z_90 * speed) if speed else 0.0,
        power_curve_uncertainty=curve,
        energy_uncertainty=total,
    )
