"""An assessment from start to end, with no database: a record and options in, a result out."""

from collections.abc import Callable, Mapping

from assessments.engine import yields
from assessments.engine.basis import Basis
from assessments.engine.from_series import series_basis
from assessments.engine.from_summary import summary_basis, table_seasons
from assessments.engine.heights import chosen_profile, laws_side_by_side
from assessments.engine.notices import notice
from assessments.engine.options import AssessmentError, Options
from assessments.engine.result import SCHEMA, Result
from stations.record import Record
from turbines.spec import TurbineSpec
from windcalc.errors import CannotCompute
from windcalc.notices import Notice, distinct

__all__ = ["ENGINE_VERSION", "AssessmentError", "Options", "Result", "assess"]

# Raised whenever the same data and options would give other figures.
ENGINE_VERSION = "1"
IMPLAUSIBLE_MEAN_MS = 14


def assess(
    record: Record,
    options: Options,
    turbines: Mapping[str, TurbineSpec],
    progress: Callable[[float], None] = lambda share: None,
) -> Result:
    """Assess the record's time series, or its summary if it has none. Flags are taken as set."""
    specs = yields.chosen_turbines(turbines, options)
    summary = None if record.channels else record.summary
    seasons = options.seasons or table_seasons(summary)
    options = options.model_copy(update={"seasons": seasons, "turbines": [s.slug for s in specs]})
    if summary:
        basis = summary_basis(summary, record.site.elevation_m, options)
    else:
        basis = series_basis(record, options)
    progress(0.5)
    profile = chosen_profile(basis, options)
    try:
        heights = [profile.at(height_m) for height_m in options.heights_m]
        progress(0.7)
        figures = yields.turbine_figures(specs, profile, options)
        wind_class = profile.wind_class()
    except CannotCompute as error:
        raise AssessmentError(f"height_law: {error}") from None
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
        height_law=profile.law,
        shear_exponent=profile.shear,
        heights=heights,
        height_laws=laws_side_by_side(basis, options),
        wind_class=wind_class,
        long_term=None,
        turbines=figures,
        best_turbines=yields.best_turbines(figures),
        warnings=distinct(notices + yields.turbine_notices(figures, options)),
    )


def _notices(basis: Basis, options: Options) -> list[Notice]:
    found, whole = list(basis.notices), basis.periods["all"]
    if basis.data.months_absent:
        found.append(notice("months_absent", count=12 - len(basis.data.months_absent)))
    if whole.mean_ms > IMPLAUSIBLE_MEAN_MS:
        found.append(notice("speeds_implausible", mean_ms=round(whole.mean_ms, 1)))
    if whole.fit_method is None:
        found.append(notice("no_fit"))
    used = {period.fit_method for period in basis.periods.values()} - {None}
    if options.fit_method != "auto" and used - {options.fit_method}:
        found.append(notice("fit_unavailable", wanted=options.fit_method))
    return found
