"""How the cost of energy moves with each assumption."""

from dataclasses import replace

from windcalc.assessment.economics import finance_of, upkeep
from windcalc.assessment.energy import mean_outputs
from windcalc.assessment.height import VerticalExtrapolation
from windcalc.assessment.options import Options
from windcalc.assessment.result.turbines import CostCase, TurbineFigures
from windcalc.turbines.spec import TurbineSpec


def _cost_cases(
    turbine: TurbineFigures, spec: TurbineSpec, profile: VerticalExtrapolation, options: Options
) -> list[CostCase]:
    """The LCOE with one assumption at a time moved down and up."""
    economics, usual = options.economics, finance_of(options.economics)

    def lcoe(wind: float = 1, price: float = 1, care: float = 1, **terms: float) -> float | None:
        finance, investment = replace(usual, **terms), (turbine.investment or 0) * price  # type: ignore[arg-type]
        energy = turbine.net_aep_kwh
        if wind != 1:
            winds = profile.at_hub(turbine.hub_height_m, wind)
            energy *= mean_outputs(spec, winds)["all"] / turbine.mean_output_kw
        yearly = care * upkeep(
            turbine.slug, investment, economics.upkeep_share_max, finance, economics
        )
        return (
            finance.levelised_cost(finance.present_cost(investment, yearly), energy)
            if energy > 1e-3
            else None
        )

    return [
        CostCase("wind_speed", 0.1, lcoe(wind=0.9), lcoe(wind=1.1)),
        CostCase("investment", 0.2, lcoe(price=0.8), lcoe(price=1.2)),
        CostCase(
            "interest",
            0.03,
            lcoe(interest=economics.interest - 0.03),
            lcoe(interest=economics.interest + 0.03),
        ),
        CostCase(
            "years", 5, lcoe(years=max(economics.years - 5, 1)), lcoe(years=economics.years + 5)
        ),
        CostCase("upkeep", 0.5, lcoe(care=0.5), lcoe(care=1.5)),
    ]
