"""An assessment from start to end, with no database: a record and options in, a result out."""

from collections.abc import Callable, Mapping

from windcalc.assessment import energy, extreme_wind, uncertainty
from windcalc.assessment.height import chosen_profile, laws_side_by_side
from windcalc.assessment.long_term import declined
from windcalc.assessment.notices import notice
from windcalc.assessment.options import AssessmentError, Options
from windcalc.assessment.ranking import best_turbines
from windcalc.assessment.resource import NEEDS_SERIES, Basis
from windcalc.assessment.result import SCHEMA, Result
from windcalc.assessment.series_resource import series_basis
from windcalc.assessment.table_resource import summary_basis, table_seasons
from windcalc.data.dataset import Record
from windcalc.errors import CannotCompute
from windcalc.notices import Notice, unique_notices
from windcalc.turbines.spec import TurbineSpec

__all__ = ["ENGINE_VERSION", "AssessmentError", "Options", "Result", "assess"]

# Raised whenever the same data and options would give other figures.
ENGINE_VERSION = "1"
IMPLAUSIBLE_MEAN_MS = 14
PROFILE_HEIGHTS_M = (10, 15, 20, 30, 40, 50, 60, 80, 100, 120, 150)


def assess(
    record: Record,
    options: Options,
    turbines: Mapping[str, TurbineSpec],
    reference: Record | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Result:
    """Assess the record's time series, or its summary if it has none. Flags are taken as set."""
    specs = energy.chosen_turbines(turbines, options)
    summary = None if record.channels else record.summary
    seasons = options.seasons or table_seasons(summary)
    options = options.model_copy(update={"seasons": seasons, "turbines": [s.slug for s in specs]})
    if summary:
        basis = summary_basis(summary, record.site.elevation_m, options)
        if reference:
            basis.long_term = declined(reference, options, NEEDS_SERIES).figures
    else:
        basis = series_basis(record, options, reference)
    progress(0.5)
    profile = chosen_profile(basis, options)
    budget = uncertainty.budget(basis, [*record.notices, *basis.notices], options)
    try:
        heights = [profile.at(height_m) for height_m in options.heights_m]
        progress(0.7)
        figures = energy.turbine_figures(specs, profile, budget)
        best = best_turbines(figures, turbines, profile)
        wind_class = profile.wind_class()
    except CannotCompute as error:
        raise AssessmentError(f"height_law: {error}") from None
    at_heights = (extreme_wind.at_height(basis, height_m) for height_m in options.heights_m)
    basis.extreme.heights = [each for each in at_heights if each]
    if edges := basis.data.bin_edges_ms:
        options = options.model_copy(update={"bin_width_ms": round(edges[-1] - edges[-2], 9)})
    notices = [*record.notices, *_notices(basis, options), *profile.notices()]
    return Result(
        schema=SCHEMA,
        engine_version=ENGINE_VERSION,
        options=options,
        station=record.site,
        data=basis.data,
        air_density_kg_m3=basis.air.density,
        air_density_source=basis.air.source,
        periods=basis.periods,
        month_hour_means_ms=basis.month_hour_means_ms,
        graphical_points=basis.graphical_points,
        height_law=profile.law,
        shear_exponent=profile.shear,
        heights=heights,
        height_laws=laws_side_by_side(basis, options),
        wind_class=wind_class,
        height_profile=[profile.at(height_m, with_periods=False) for height_m in PROFILE_HEIGHTS_M],
        frequency_table=basis.frequency_table,
        long_term=basis.long_term,
        uncertainty=budget,
        intervals=basis.intervals,
        mixture=basis.mixture,
        shear=basis.shear,
        turbulence=basis.turbulence,
        extreme_wind=basis.extreme,
        turbines=figures,
        best_turbines=best,
        warnings=unique_notices(notices + energy.turbine_notices(figures, options)),
    )


def _notices(basis: Basis, options: Options) -> list[Notice]:
    found, whole = list(basis.notices), basis.periods["all"]
    if basis.mixture.clearly_better and len(basis.data.months_absent) < 6:
        found.append(notice("two_seasons"))
    if basis.data.months_absent and not (basis.long_term and basis.long_term.mean_ms):
        found.append(notice("months_absent", count=12 - len(basis.data.months_absent)))
    if whole.mean_ms > IMPLAUSIBLE_MEAN_MS:
        found.append(notice("speeds_implausible", mean_ms=round(whole.mean_ms, 1)))
    if whole.fit_method is None:
        found.append(notice("no_fit"))
    used = {period.fit_method for period in basis.periods.values()} - {None}
    if options.fit_method != "auto" and used - {options.fit_method}:
        found.append(notice("fit_unavailable", wanted=options.fit_method))
    return found
