from dataclasses import replace

import numpy as np
import pytest

from tests.windcalc.economics.cases import FOLDER, each_case
from windcalc.economics.dispatch import USUAL_RESERVE, Designs, Plant, operate
from windcalc.economics.search import Choice, Grid
from windcalc.economics.system_cost import Prices, net_present_cost

PLANT = Plant(
    diesel_kw=90,
    gensets=3,
    minimum_load=0.3,
    reserve=USUAL_RESERVE,
    fuel_l_per_rated_kwh=0.08,
    fuel_l_per_kwh=0.25,
    charge_efficiency=0.9,
    discharge_efficiency=0.8,
    battery_rate=0.5,
    battery_floor=0.2,
    battery_start=0.2,
)
GIVEN_PRICES = {"years": 20, "real_discount": 0.09, "wind_price": 3000, "wind_om": 70}
GIVEN_PRICES |= {"pv_price": 1400, "pv_om": 21, "pv_life": 25, "fuel_price": 150}
GIVEN_PRICES |= {"battery_price": 450, "battery_om": 10, "battery_life": 12, "battery_cycles": 3000}
GIVEN_PRICES |= {"diesel_price": 500, "diesel_om_kw_h": 0.02, "diesel_life_h": 30000}


def one(count, solar_kw, battery_kwh):
    return Designs(np.zeros(1, int), *np.array([[count], [solar_kw], [battery_kwh]], float))


def prices_of(given):
    return Prices(
        years=given["years"],
        real_discount_rate=given["real_discount"],
        turbines=np.array([given["wind_price"]]),
        turbine_upkeep=np.array([given["wind_om"]]),
        solar=given["pv_price"],
        solar_upkeep=given["pv_om"],
        solar_years=given["pv_life"],
        battery=given["battery_price"],
        battery_upkeep=given["battery_om"],
        battery_years=given["battery_life"],
        battery_cycles=given["battery_cycles"],
        diesel=given["diesel_price"],
        diesel_upkeep_per_hour=given["diesel_om_kw_h"],
        diesel_life_hours=given["diesel_life_h"],
        fuel_per_l=given["fuel_price"],
    )


@each_case("hybrid.json")
def test_against_microgrids_and_onsset(case):
    file = FOLDER / case["series"]["file"]
    load, sun, speeds = np.loadtxt(file, delimiter=",", skiprows=2, usecols=(1, 2, 4)).T
    wind = np.interp(speeds, *np.array(case["series"]["wind_curve"]).T, left=0, right=0)
    sizes, other = case["design"], case.get("not_from_oracle", {"changes": {}, "prototype": {}})
    design = one(sizes["wind_kw"], sizes["pv_kw"], sizes["battery_kwh"])
    for changes, expected in (({}, case["expected"]), (other["changes"], other["prototype"])):
        given = case["technical"] | changes
        plant = Plant(
            diesel_kw=sizes["diesel_kw"],
            gensets=given["units"],
            minimum_load=given["min_load"],
            reserve=given.get("reserve", (0, 0, 0)),
            fuel_l_per_rated_kwh=given["f0"],
            fuel_l_per_kwh=given["f1"],
            charge_efficiency=given["eta_in"],
            discharge_efficiency=given["eta_out"],
            battery_rate=given["c_in"],
            battery_floor=given["soc_min"],
            battery_start=given["soc_start"],
        )
        run = operate(load, wind[:, None], sun / 1000, design, plant)
        found = vars(run) | {"diesel_hours": run.genset_hours}
        if "prices" in case:
            prices = prices_of(case["prices"])
            found["npc"] = net_present_cost(design, run, plant.diesel_kw, prices)
            found["lcoe"] = found["npc"] / prices.annuity / run.served_kwh
        for name, value in expected.items():
            assert found[name][0] == pytest.approx(value, rel=1e-9, abs=1e-9), name


def test_three_hours_by_hand():
    """1: the reserve needs two sets of 30 kW, whose minimum leaves 8 kW for the battery.

    2: the battery gives 8 · 0.9 · 0.8 = 5.76 kW beside three sets. 3: it is empty, and 10 kW lack.
    """
    load, wind = np.array([50.0, 80, 100]), np.array([[40.0], [0], [0]])
    run = operate(load, wind, np.zeros(3), one(1, 0, 100), PLANT, traced=True)
    assert run.hours["diesel"] == pytest.approx([18, 74.24, 90])
    assert run.hours["battery"] == pytest.approx([-8, 5.76, 0])
    assert (run.unmet_kwh[0], run.fuel_l[0]) == pytest.approx((10, 0.08 * 240 + 0.25 * 182.24))


@pytest.mark.parametrize("seed", range(10))
def test_the_energy_balance_closes_for_any_design(seed):
    random = np.random.default_rng(seed)
    shares = ("minimum_load", "charge_efficiency", "discharge_efficiency", "battery_rate")
    plant = replace(
        PLANT, gensets=seed + 1, battery_start=0.6, **{n: random.uniform(0.1, 1) for n in shares}
    )
    load, sun, winds = random.uniform(0, 120, 300), random.random(300), random.random((300, 3)) ** 3
    sizes = random.uniform(0, 300, (3, 200)) * (random.random((3, 200)) < 0.7)
    designs = Designs(random.integers(3, size=200), *sizes)
    run = operate(load, winds, sun, designs, plant)
    made = winds.sum(0)[designs.turbine] * sizes[0] + sun.sum() * sizes[1] + run.diesel_kwh
    assert made + run.discharged_kwh == pytest.approx(
        load.sum() - run.unmet_kwh + run.charged_kwh + run.spilled_kwh
    )
    kept = (
        run.charged_kwh * plant.charge_efficiency - run.discharged_kwh / plant.discharge_efficiency
    )
    assert kept == pytest.approx(run.stored_change_kwh, abs=1e-8)
    assert (np.abs(kept) <= 0.4 * sizes[2] + 1e-8).all()


def test_a_part_is_bought_again_and_its_rest_credited():
    prices = prices_of(GIVEN_PRICES)
    assert prices.purchases(8) == pytest.approx(1 + 1.09**-8 + 1.09**-16 - 0.5 * 1.09**-20)
    assert replace(prices, real_discount_rate=0).purchases(8) == 2.5


def test_the_search_comes_within_a_per_cent_of_a_dense_grid():
    hours = np.arange(72)
    load, sun = 50 + 20 * np.sin(hours / 3), np.maximum(np.sin(hours * np.pi / 12), 0)
    winds = 10 * np.sin(hours[:, None] / 9) ** 2
    prices = prices_of(GIVEN_PRICES | {"wind_price": 30_000})
    searched, dense = (Grid(load, winds, sun, PLANT, prices, 0.001) for _ in range(2))
    searched.search(1)
    sizes = [(s, b) for s in range(0, 200, 8) for b in range(0, 800, 25)]
    dense.run([Choice(0, number, *rest) for number in range(20) for rest in sizes])
    found, best = (grid.tried[grid.ranked()[0]].npc for grid in (searched, dense))
    assert found < 1.01 * best
