"""Run many designs of a small grid through the hours of a year, all at once.

The generators follow the load. Each hour, wind and sun serve the load first, then the battery, and
then as few generators as the rest and the reserve need. The fuel curve's defaults are OnSSET's, and
the reserve is HOMER's usual one. Power is in kW, so over an hour it is also energy in kWh.
"""

from dataclasses import dataclass, field

import numpy as np

from windcalc.arrays import Floats, Ints

USUAL_RESERVE = (0.1, 0.5, 0.25)


@dataclass(frozen=True, kw_only=True)
class Plant:
    """What all designs share: equal generators, and the kind of battery.

    Attributes
    ----------
    reserve : The spare power that is held, as shares of the load, the wind and the sun.
    battery_rate : The most that the battery takes or gives in an hour, as a share of its size.
    battery_floor, battery_start : Its lowest and its first charge, as shares of its size.
    """

    diesel_kw: float
    gensets: int
    minimum_load: float
    reserve: tuple[float, float, float]
    fuel_l_per_rated_kwh: float
    fuel_l_per_kwh: float
    charge_efficiency: float
    discharge_efficiency: float
    battery_rate: float
    battery_floor: float
    battery_start: float


@dataclass(frozen=True)
class Designs:
    """Each array has a value for each design. `turbine` is a column of the table of wind power."""

    turbine: Ints
    count: Floats
    solar_kw: Floats
    battery_kwh: Floats


@dataclass
class Operation:
    """The year's totals for each design. `hours` has the first design's hours, if asked for."""

    diesel_kwh: Floats
    genset_hours: Floats  # of each generator, on average
    fuel_l: Floats
    charged_kwh: Floats
    discharged_kwh: Floats
    spilled_kwh: Floats
    unmet_kwh: Floats
    stored_change_kwh: Floats
    served_kwh: Floats
    hours: dict[str, Floats] = field(default_factory=dict)


def operate(
    load: Floats, winds: Floats, sun: Floats, designs: Designs, plant: Plant, traced: bool = False
) -> Operation:
    """Return how each design runs.

    `winds` has a row for each hour and a column for each turbine. `sun` is in kW for each kWp.
    """
    set_kw, size = plant.diesel_kw / plant.gensets, designs.battery_kwh
    for_load, for_wind, for_sun = plant.reserve
    most_kw, capacity = plant.battery_rate * size, (1 - plant.battery_floor) * size
    start = (plant.battery_start - plant.battery_floor) * size
    stored, trace = start.copy(), []
    diesel_kwh, set_hours, charged, discharged, spilled, unmet = np.zeros((6, len(size)))
    for demand, by_turbine, per_kwp in zip(load.tolist(), winds, sun.tolist(), strict=True):
        wind, solar = by_turbine.take(designs.turbine) * designs.count, per_kwp * designs.solar_kw
        available = np.minimum(most_kw, stored * plant.discharge_efficiency)
        net = demand - wind - solar
        wanted = net - available
        reserve = for_wind * wind + for_sun * solar + (for_load * demand - 1e-9)
        sets = np.minimum(np.maximum(np.ceil((wanted + reserve) / set_kw), 0), plant.gensets)
        running_kw = sets * set_kw
        diesel = np.minimum(np.maximum(wanted, plant.minimum_load * running_kw), running_kw)
        rest = net - diesel
        lacking = np.maximum(rest, 0)
        surplus = lacking - rest
        given = np.minimum(lacking, available)
        room = (capacity - stored) / plant.charge_efficiency
        taken = np.minimum(np.minimum(surplus, most_kw), room)
        stored += taken * plant.charge_efficiency - given / plant.discharge_efficiency
        diesel_kwh += diesel
        set_hours += sets
        charged += taken
        discharged += given
        spilled += surplus - taken
        unmet += lacking - given
        if traced:
            trace.append((wind[0], solar[0], diesel[0], given[0] - taken[0], surplus[0] - taken[0]))
    names = ("wind", "solar", "diesel", "battery", "spilled")
    return Operation(
        diesel_kwh=diesel_kwh,
        genset_hours=set_hours / plant.gensets,
        fuel_l=plant.fuel_l_per_rated_kwh * set_kw * set_hours + plant.fuel_l_per_kwh * diesel_kwh,
        charged_kwh=charged,
        discharged_kwh=discharged,
        spilled_kwh=spilled,
        unmet_kwh=unmet,
        stored_change_kwh=stored - start,
        served_kwh=load.sum() - unmet,
        hours=dict(zip(names, np.array(trace).T, strict=True)) if traced else {},
    )
