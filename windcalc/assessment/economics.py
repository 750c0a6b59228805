"""What a turbine and its energy cost, and what it earns at the tariff."""

from windcalc.assessment.options import Economics
from windcalc.assessment.result.turbines import TurbineFigures
from windcalc.cost import GENERIC_CURRENCY, Finance, generic_investment
from windcalc.messages import message


def finance_of(economics: Economics) -> Finance:
    return Finance(economics.years, economics.inflation, economics.interest, economics.scrap_share)


def upkeep(
    slug: str, investment: float, share: float, finance: Finance, economics: Economics
) -> float:
    return economics.upkeep_per_year.get(slug, finance.yearly_upkeep(investment, share))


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
