"""What a turbine and its energy cost over its life, in today's money."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windcalc.arrays import Floats

GENERIC_CURRENCY = "USD"
# Rounded United States figures after NREL: size in kW, installed cost in USD/kW.
GENERIC_COSTS = ((20, 8000), (100, 6000), (1500, 3400), (3000, 2000))


def generic_investment(rated_kw: float) -> float:
    """Installed cost in USD, civil works included: interpolated in log size, flat outside."""
    sizes, costs = zip(*GENERIC_COSTS, strict=True)
    return rated_kw * float(np.interp(np.log(rated_kw), np.log(sizes), costs))


@dataclass(frozen=True)
class Finance:
    years: int = 20
    inflation: float = 0.02
    interest: float = 0.112
    scrap_share: float = 0.10

    @cached_property
    def discounts(self) -> Floats:
        """q^t for t = 1…n, with q = (1 + i)/(1 + r)."""
        return ((1 + self.inflation) / (1 + self.interest)) ** np.arange(1.0, self.years + 1)

    @cached_property
    def annuity(self) -> float:
        """A = Σ q^t."""
        return float(self.discounts.sum())

    def yearly_upkeep(self, investment: float, share: float) -> float:
        """A share of the investment, spread over the life."""
        return share * investment / self.years

    def present_cost(self, investment: float, upkeep: float) -> float:
        """PVC = I + upkeep · A − S·qⁿ."""
        scrap = self.scrap_share * investment * float(self.discounts[-1])
        return investment + upkeep * self.annuity - scrap

    def unit_cost(self, present_cost: float, yearly_kwh: float) -> float:
        """UCE = PVC / (n · yearly energy)."""
        return present_cost / (self.years * yearly_kwh)

    def levelised_cost(self, present_cost: float, yearly_kwh: float) -> float:
        """LCOE = PVC / (A · yearly energy): the energy is discounted too."""
        return present_cost / (self.annuity * yearly_kwh)

    def net_present_value(self, present_cost: float, yearly_income: float) -> float:
        """Income · A − PVC; the tariff keeps pace with inflation."""
        return yearly_income * self.annuity - present_cost

    def payback(self, investment: float, yearly_surplus: float) -> float | None:
        """Years until income less upkeep has repaid the investment, if within the life."""
        return investment / yearly_surplus if yearly_surplus * self.years >= investment else None

    def discounted_payback(self, investment: float, yearly_surplus: float) -> float | None:
        """The same with each year's surplus discounted."""
        repaid = np.concatenate([[0.0], np.cumsum(yearly_surplus * self.discounts)])
        if repaid[-1] < investment:
            return None
        return float(np.interp(investment, repaid, np.arange(self.years + 1)))
