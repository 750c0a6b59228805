"""Work out what the designs of a small grid cost over the project's life, in today's money.

A part that wears out is bought again, and what is left of it at the end is credited. The tests
compare the result with that of the library `microgrids`.
"""

from dataclasses import dataclass

import numpy as np

from windcalc.arrays import Floats
from windcalc.economics.dispatch import Designs, Operation


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Prices are for a turbine, a kWp, a kWh of battery and a kW of generator. Upkeep is yearly.

    The turbines last as long as the project. Their arrays have a value for each kind.
    """

    years: int
    real_discount_rate: float
    turbines: Floats
    turbine_upkeep: Floats
    solar: float
    solar_upkeep: float
    solar_years: float
    battery: float
    battery_upkeep: float
    battery_years: float
    battery_cycles: float
    diesel: float
    diesel_upkeep_per_hour: float
    diesel_life_hours: float
    fuel_per_l: float

    @property
    def annuity(self) -> float:
        """Return the present value of a yearly payment of 1."""
        return float(((1 + self.real_discount_rate) ** -np.arange(1.0, self.years + 1)).sum())

    def purchases(self, life_years: Floats | float) -> Floats:
        """Return the present cost of keeping a part whose price is 1.

        It is bought b = ceil(N/L) times. With q = (1 + r)^−L, that costs
        (1 − q^b)/(1 − q) − (b − N/L)(1 + r)^−N.
        """
        growth, lives = 1.0 + self.real_discount_rate, self.years / np.asarray(life_years)
        times = np.maximum(np.ceil(lives), 1)
        q = growth ** -np.minimum(life_years, self.years)
        bought = times if growth == 1 else (1 - q**times) / (1 - q)
        return np.asarray(bought - (times - lives) * growth**-self.years)


def investment(designs: Designs, prices: Prices) -> Floats:
    """Return the first cost of turbines, solar and battery. The generators are there anyway."""
    turbines = designs.count * prices.turbines[designs.turbine]
    return turbines + designs.solar_kw * prices.solar + designs.battery_kwh * prices.battery


def net_present_cost(designs: Designs, run: Operation, diesel_kw: float, prices: Prices) -> Floats:
    """Return the present value of all parts, upkeep and fuel.

    A generator lasts for its running hours, and a battery for its years or its cycles.
    """
    cycles = (run.charged_kwh + run.discharged_kwh) / (2 * np.maximum(designs.battery_kwh, 1e-9))
    battery_years = np.minimum(prices.battery_years, prices.battery_cycles / (cycles + 1e-100))
    diesel_years = prices.diesel_life_hours / (run.genset_hours + 1e-100)
    parts = (
        designs.count * prices.turbines[designs.turbine]
        + designs.solar_kw * prices.solar * prices.purchases(prices.solar_years)
        + designs.battery_kwh * prices.battery * prices.purchases(battery_years)
        + diesel_kw * prices.diesel * prices.purchases(diesel_years)
    )
    yearly = (
        designs.count * prices.turbine_upkeep[designs.turbine]
        + designs.solar_kw * prices.solar_upkeep
        + designs.battery_kwh * prices.battery_upkeep
        + diesel_kw * run.genset_hours * prices.diesel_upkeep_per_hour
        + run.fuel_l * prices.fuel_per_l
    )
    return parts + prices.annuity * yearly
