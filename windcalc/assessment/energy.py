"""Each turbine's energy and cost at the site."""

from collections.abc import Mapping, Sequence
from math import exp

from windcalc.assessment import uncertainty
from windcalc.assessment.economics import _add_costs, _unit_cost, finance_of
from windcalc.assessment.extreme_wind import add_survival
from windcalc.assessment.height import HubWind, VerticalExtrapolation
from windcalc.assessment.options import Options
from windcalc.assessment.result.turbines import TurbineFigures, TurbinePeriod
from windcalc.assessment.result.uncertainty import Budget
from windcalc.assessment.turbine_choice import _hub_height
from windcalc.cost import Finance
from windcalc.notices import Notice, notice
from windcalc.power_curve import HubWindSample
from windcalc.turbines.spec import TurbineSpec

SIZE_BANDS_KW = {"to_20_kw": 20, "to_100_kw": 100, "to_1_mw": 1000, "above_1_mw": float("inf")}


def turbine_figures(
    specs: Sequence[TurbineSpec], profile: VerticalExtrapolation, budget: Budget
) -> list[TurbineFigures]:
    """Cheapest energy first; those without a cost follow, by capacity factor."""
    options, found = profile.options, []
    finance = finance_of(options.economics)
    for spec in specs:
        figures = _figures(spec, profile, finance, options)
        speed = uncertainty.speed_doubt(figures, budget, profile)
        lowered = mean_outputs(
            spec, profile.at_hub(figures.hub_height_m, exp(-uncertainty.lowering(speed)))
        )
        uncertainty.add_ranges(figures, speed, lowered["all"], bool(spec.curve), budget, options)
        add_survival(figures, spec, profile.resource)
        found.append(figures)
    return sorted(
        found, key=lambda t: (t.lcoe is None, t.lcoe or 0, -t.net_capacity_factor, t.slug)
    )


def mean_outputs(spec: TurbineSpec, winds: Mapping[str, HubWind]) -> dict[str, float]:
    """kW in each period. Where standby consumption outweighs the output, there is none."""
    known: dict[HubWindSample, float] = {}
    for wind in winds.values():
        for _, exposure, k in wind.parts:
            if exposure not in known:
                known[exposure] = spec.power_curve(k).mean_output(exposure)
    return {
        key: max(sum(share * known[exposure] for share, exposure, _ in wind.parts), 0.0)
        for key, wind in winds.items()
    }


def _figures(
    spec: TurbineSpec, profile: VerticalExtrapolation, finance: Finance, options: Options
) -> TurbineFigures:
    hub, kept = _hub_height(spec, options), options.losses.kept
    winds = profile.at_hub(hub)
    outputs = mean_outputs(spec, winds)
    output = outputs.pop("all")
    figures = TurbineFigures(
        slug=spec.slug,
        name=spec.name,
        rated_kw=spec.rated_kw,
        hub_height_m=hub,
        size_band=next(band for band, most in SIZE_BANDS_KW.items() if spec.rated_kw <= most),
        reference=spec.reference,
        discontinued=spec.discontinued,
        hub_mean_ms=winds["all"].mean_ms,
        mean_output_kw=output,
        gross_capacity_factor=output / spec.rated_kw,
        net_capacity_factor=output / spec.rated_kw * kept,
        gross_aep_kwh=output * winds["all"].hours,
        net_aep_kwh=output * winds["all"].hours * kept,
        warnings=spec.notices(),
    )
    _add_costs(figures, finance, options.economics)
    for key, output in outputs.items():
        factor, energy = output / spec.rated_kw, output * winds[key].hours
        costs = (
            _unit_cost(finance, pvc, energy * kept) for pvc in (figures.pvc_min, figures.pvc_max)
        )
        figures.periods[key] = TurbinePeriod(
            output, factor, factor * kept, energy, energy * kept, *costs
        )
    return figures


def turbine_notices(turbines: Sequence[TurbineFigures], options: Options) -> list[Notice]:
    found = [w for turbine in turbines for w in turbine.warnings if w.level == "serious"]
    sources = [turbine.price_source for turbine in turbines]
    if "generic" in sources:
        found.append(notice("generic_prices"))
    if None in sources:
        found.append(
            notice("prices_missing", count=sources.count(None), currency=options.economics.currency)
        )
    if hub := options.hub_height_m:
        own = [t for t in turbines if t.hub_height_m != hub and t.slug not in options.hub_heights_m]
        if own:
            found.append(notice("hub_height_unsuitable", count=len(own), height_m=hub))
    return found
