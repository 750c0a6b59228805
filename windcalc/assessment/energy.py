"""Each turbine's energy and cost at the site."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from math import exp

from windcalc.assessment import uncertainty
from windcalc.assessment.extreme_wind import add_survival
from windcalc.assessment.height import HubWind, VerticalExtrapolation
from windcalc.assessment.options import Economics, Options
from windcalc.assessment.result.turbines import TurbineFigures, TurbinePeriod
from windcalc.assessment.result.uncertainty import Budget
from windcalc.cost import GENERIC_CURRENCY, Finance, generic_investment
from windcalc.errors import AssessmentError
from windcalc.messages import Message, joined, message
from windcalc.notices import Notice, notice
from windcalc.power_curve import HubWindSample
from windcalc.turbines.spec import TurbineSpec

SIZE_BANDS_KW = {"to_20_kw": 20, "to_100_kw": 100, "to_1_mw": 1000, "above_1_mw": float("inf")}


def chosen_turbines(available: Mapping[str, TurbineSpec], options: Options) -> list[TurbineSpec]:
    """The turbines that the options ask for; every slug in them must be known."""
    named = {
        "turbines": options.turbines or [],
        "hub_heights_m": options.hub_heights_m,
        "economics.prices": options.economics.prices,
        "economics.upkeep_per_year": options.economics.upkeep_per_year,
    }
    for key, slugs in named.items():
        for slug in slugs:
            if slug not in available:
                raise AssessmentError(_unknown_turbine(slug, available).about(key))
    for slug, height_m in options.hub_heights_m.items():
        if not available[slug].clears_ground(height_m):
            problem = message("hub_touches_ground", height_m=height_m, turbine=slug)
            raise AssessmentError(problem.about("hub_heights_m"))
    wanted = available if options.turbines is None else dict.fromkeys(options.turbines)
    return [available[slug] for slug in wanted]


def _unknown_turbine(slug: str, available: Mapping[str, TurbineSpec]) -> Message:
    if similar := get_close_matches(slug, available, 3):
        return message("misspelt_turbine", turbine=slug, similar=joined("either", similar))
    return message("unknown_turbine", turbine=slug)


def finance_of(economics: Economics) -> Finance:
    return Finance(economics.years, economics.inflation, economics.interest, economics.scrap_share)


def upkeep(
    slug: str, investment: float, share: float, finance: Finance, economics: Economics
) -> float:
    return economics.upkeep_per_year.get(slug, finance.yearly_upkeep(investment, share))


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


def _hub_height(spec: TurbineSpec, options: Options) -> float:
    common = options.hub_height_m
    usual = common if common and spec.clears_ground(common) else spec.hub_height_m
    return options.hub_heights_m.get(spec.slug, usual)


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


def _unit_cost(finance: Finance, present_cost: float | None, kwh: float) -> float | None:
    return None if present_cost is None or kwh < 1e-3 else finance.unit_cost(present_cost, kwh)


def _add_costs(turbine: TurbineFigures, finance: Finance, economics: Economics) -> None:
    if turbine.slug in economics.prices:
        turbine.price_source = "quoted"
        investment = economics.prices[turbine.slug] * (1 + economics.civil_works_share)
    elif economics.currency.upper() == GENERIC_CURRENCY:
        turbine.price_source, investment = "generic", generic_investment(turbine.rated_kw)
    else:
        turbine.reason = message("no_price")
        return
    least, most = (
        upkeep(turbine.slug, investment, share, finance, economics)
        for share in (economics.upkeep_share_min, economics.upkeep_share_max)
    )
    energy, cost = turbine.net_aep_kwh, finance.present_cost(investment, most)
    turbine.investment = investment
    turbine.pvc_min, turbine.pvc_max = finance.present_cost(investment, least), cost
    turbine.uce_min = _unit_cost(finance, turbine.pvc_min, energy)
    turbine.uce_max = _unit_cost(finance, cost, energy)
    if turbine.uce_max is None:
        turbine.reason = message("no_energy")
    else:
        turbine.lcoe = finance.levelised_cost(cost, energy)
    if economics.tariff_per_kwh is not None:
        income = economics.tariff_per_kwh * energy
        turbine.npv = finance.net_present_value(cost, income)
        turbine.payback_years = finance.payback(investment, income - most)
        turbine.discounted_payback_years = finance.discounted_payback(investment, income - most)
        turbine.beats_tariff = turbine.lcoe is not None and turbine.lcoe < economics.tariff_per_kwh
        if turbine.payback_years is None and not turbine.reason:
            turbine.reason = message("no_payback")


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
