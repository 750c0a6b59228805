"""Search for the design of a small grid that costs least.

A coarse grid covers all sizes. Finer grids then surround the best design of the leading turbines,
and the best with no wind. The optimum is flat, so the last steps change the cost little.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from windcalc.arrays import Floats
from windcalc.economics.dispatch import Designs, Operation, Plant, operate
from windcalc.economics.system_cost import Prices, investment, net_present_cost

# What wind and sun make in a year, as shares of the demand; the battery in hours of mean load.
WIND_SHARES = (0.15, 0.3, 0.5, 0.75, 1.1, 1.6)
SOLAR_SHARES = (0, 0.2, 0.45, 0.8, 1.2)
BATTERY_HOURS = (0, 0.6, 1.5, 3, 6, 11, 18)
REFINEMENTS = (0.3, 0.1)  # the step of each finer grid, as a share of the size
MAX_COUNT = 50
LEADERS = 4


class Choice(NamedTuple):
    """One design. With no wind, `turbine` and their `number` are 0."""

    turbine: int = 0
    number: int = 0
    solar_kw: float = 0
    battery_kwh: float = 0


class Outcome(NamedTuple):
    """How a design runs in a year, and what it costs."""

    npc: float
    investment: float
    fuel_l: float
    diesel_kwh: float
    spilled_kwh: float
    unmet_kwh: float


@dataclass
class Grid:
    """A small grid's year, and the outcome of every design that has been tried on it."""

    load: Floats
    winds: Floats
    sun: Floats
    plant: Plant
    prices: Prices
    max_unmet_share: float
    tried: dict[Choice, Outcome] = field(default_factory=dict)

    def run(self, choices: list[Choice], traced: bool = False) -> Operation:
        """Simulate these designs, and keep their outcomes."""
        turbine, *sizes = np.array(choices, float).T.copy()
        designs = Designs(turbine.astype(np.int64), *sizes)
        run = operate(self.load, self.winds, self.sun, designs, self.plant, traced)
        costs = net_present_cost(designs, run, self.plant.diesel_kw, self.prices)
        energies = run.fuel_l, run.diesel_kwh, run.spilled_kwh, run.unmet_kwh
        rows = np.column_stack([costs, investment(designs, self.prices), *energies]).tolist()
        self.tried.update(zip(choices, map(Outcome._make, rows), strict=True))
        return run

    def ranked(self) -> list[Choice]:
        """Return the designs that serve enough of the load, the cheapest first."""
        limit = self.max_unmet_share * self.load.sum() + 1e-6
        adequate = (choice for choice, outcome in self.tried.items() if outcome.unmet_kwh <= limit)
        return sorted(adequate, key=lambda choice: (self.tried[choice].npc, choice))

    def search(self, turbines: int) -> None:
        """Try designs with the first columns of `winds`, and with none."""
        self._run_new(self._coarse(turbines))
        for step in REFINEMENTS:
            leaders: dict[int | None, Choice] = {}
            for choice in self.ranked():
                leaders.setdefault(choice.turbine if choice.number else None, choice)
            centres = [*list(leaders.values())[:LEADERS], leaders[None]]
            self._run_new(near for centre in centres for near in self._around(centre, step))

    def _run_new(self, choices: Iterable[Choice]) -> None:
        if new := sorted(set(choices) - set(self.tried)):
            self.run(new)

    def _solar_kw(self, share: float) -> float:
        return float(share * self.load.sum() / self.sun.sum()) if self.sun.any() else 0

    def _coarse(self, turbines: int) -> Iterator[Choice]:
        farms = {(0, 0), *((turbine, 1) for turbine in range(turbines))}
        for turbine, share in product(range(turbines), WIND_SHARES):
            number = round(share * self.load.sum() / max(self.winds[:, turbine].sum(), 1e-9))
            farms.add((turbine, min(max(number, 1), MAX_COUNT)))
        for farm, share, hours in product(farms, SOLAR_SHARES, BATTERY_HOURS):
            yield Choice(*farm, _rounded(self._solar_kw(share)), _rounded(hours * self.load.mean()))

    def _around(self, centre: Choice, step: float) -> Iterator[Choice]:
        def sizes(size: float, smallest: float) -> set[float]:
            return {_rounded(max(size + n * step * max(size, smallest), 0)) for n in range(-2, 3)}

        jump = max(round(step * centre.number), 1) if centre.number else 0
        numbers = {min(max(centre.number + n * jump, 1), MAX_COUNT) for n in (-1, 0, 1)}
        for rest in product(
            numbers if centre.number else {0},
            sizes(centre.solar_kw, self._solar_kw(SOLAR_SHARES[1])),
            sizes(centre.battery_kwh, BATTERY_HOURS[1] * self.load.mean()),
        ):
            yield Choice(centre.turbine, *rest)


def _rounded(size: float) -> float:
    return float(f"{size:.2g}")
