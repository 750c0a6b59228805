"""An assessment from start to end, with no database: a record and options in, a result out."""

from collections.abc import Callable, Mapping

from windcalc.assessment import energy, extreme_wind, uncertainty
from windcalc.assessment.height import chosen_profile, laws_side_by_side
from windcalc.assessment.long_term import declined
from windcalc.assessment.options import Options
from windcalc.assessment.ranking import best_turbines
from windcalc.assessment.resource import NEEDS_SERIES, Resource
from windcalc.assessment.result import SCHEMA, Result
from windcalc.assessment.series_resource import series_resource
from windcalc.assessment.table_resource import table_resource, table_seasons
from windcalc.data.dataset import Dataset
from windcalc.errors import AssessmentError, CannotCompute
from windcalc.notices import Notice, notice, unique_notices
from windcalc.turbines.spec import TurbineSpec

# Raised whenever the same data and options would give other figures.
ENGINE_VERSION = "1"
IMPLAUSIBLE_MEAN_MS = 14
PROFILE_HEIGHTS_M = (10, 15, 20, 30, 40, 50, 60, 80, 100, 120, 150)


def assess(
    record: Dataset,
    options: Options,
    turbines: Mapping[str, TurbineSpec],
    reference: Dataset | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Result:
    """Assess the record's time series, or its summary if it has none. Flags are taken as set."""
    specs = energy.chosen_turbines(turbines, options)
    summary = None if record.channels else record.summary
    seasons = options.seasons or table_seasons(summary)
    options = options.model_copy(update={"seasons": seasons, "turbines": [s.slug for s in specs]})
    if summary:
        resource = table_resource(summary, record.site.elevation_m, options)
        if reference:
            resource.long_term = declined(reference, options, NEEDS_SERIES).figures
    else:
        resource = series_resource(record, options, reference)
    progress(0.5)
    profile = chosen_profile(resource, options)
    budget = uncertainty.budget(resource, [*record.notices, *resource.notices], options)
    try:
        heights = [profile.at(height_m) for height_m in options.heights_m]
        progress(0.7)
        figures = energy.turbine_figures(specs, profile, budget)
        best = best_turbines(figures, turbines, profile)
        wind_class = profile.wind_class()
    except CannotCompute as error:
        raise AssessmentError(error.message.about("height_law")) from None
    at_heights = (extreme_wind.at_height(resource, height_m) for height_m in options.heights_m)
    resource.extreme.heights = [each for each in at_heights if each]
    if edges := resource.data.bin_edges_ms:
        options = options.model_copy(update={"bin_width_ms": round(edges[-1] - edges[-2], 9)})
    notices = [*record.notices, *_notices(resource, options), *profile.notices()]
    return Result(
        schema=SCHEMA,
        engine_version=ENGINE_VERSION,
        options=options,
        station=record.site,
        data=resource.data,
        air_density_kg_m3=resource.air.density,
        air_density_source=resource.air.source,
        periods=resource.periods,
        month_hour_means_ms=resource.month_hour_means_ms,
        graphical_points=resource.graphical_points,
        height_law=profile.law,
        shear_exponent=profile.shear,
        heights=heights,
        height_laws=laws_side_by_side(resource, options),
        wind_class=wind_class,
        height_profile=[profile.at(height_m, with_periods=False) for height_m in PROFILE_HEIGHTS_M],
        frequency_table=resource.frequency_table,
        long_term=resource.long_term,
        uncertainty=budget,
        intervals=resource.intervals,
        mixture=resource.mixture,
        shear=resource.shear,
        turbulence=resource.turbulence,
        extreme_wind=resource.extreme,
        turbines=figures,
        best_turbines=best,
        warnings=unique_notices(notices + energy.turbine_notices(figures, options)),
    )


def _notices(resource: Resource, options: Options) -> list[Notice]:
    found, whole = list(resource.notices), resource.periods["all"]
    if resource.mixture.clearly_better and len(resource.data.months_absent) < 6:
        found.append(notice("two_seasons"))
    if resource.data.months_absent and not (resource.long_term and resource.long_term.mean_ms):
        found.append(notice("months_absent", count=12 - len(resource.data.months_absent)))
    if whole.mean_ms > IMPLAUSIBLE_MEAN_MS:
        found.append(notice("speeds_implausible", mean_ms=round(whole.mean_ms, 1)))
    if whole.fit_method is None:
        found.append(notice("no_fit"))
    used = {period.fit_method for period in resource.periods.values()} - {None}
    if options.fit_method != "auto" and used - {options.fit_method}:
        found.append(notice("fit_unavailable", wanted=options.fit_method))
    return found
