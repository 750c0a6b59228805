"""The terrain and wake models beside measurements and published answers.

It needs the folder of siting cases, beside that of WINDSITE_RECORDS.
"""

import csv
import time

import numpy as np
import yaml

from tests.inputs import RECORDS
from windcalc.arrays import Floats, Mask
from windcalc.io.elevation_files import read_elevation
from windcalc.siting.elevation import relief_around
from windcalc.siting.layout import in_rows
from windcalc.siting.terrain import Relief, speed_up
from windcalc.siting.wakes import generic_thrust, separations, waked_speeds

CASES = RECORDS.parent / "siting"
ASKERVEIN_WIND, ASKERVEIN_REFERENCE = np.array([210.0]), (74300, 20980)
BUTTE_SUMMIT = (43.4023, -113.0479)


def askervein() -> tuple[Floats, Mask, Mask, Mask]:
    """For the readings at 10 m: the error, and which are in the lee, flagged so, and on the top."""
    relief = Relief(np.loadtxt(CASES / "askervein_20m.asc.gz", skiprows=5)[::-1], 20, 72405, 20405)
    with (CASES / "askervein_readings.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if float(row["height_m"]) == 10]
    x, y, measured = np.array(
        [[r["x_m"], r["y_m"], r["speed_over_reference"]] for r in rows], float
    ).T
    flow = relief.flow(10, 0.03)
    own, reference = (
        speed_up(relief.at(*place, flow), ASKERVEIN_WIND)[..., 0]
        for place in ((x, y), ASKERVEIN_REFERENCE)
    )
    flagged = np.array(
        [relief.in_lee(a, b, 10, ASKERVEIN_WIND)[0] for a, b in zip(x, y, strict=True)]
    )
    in_lee = np.array([row["in_lee"] == "True" for row in rows])
    return own / reference / measured - 1, in_lee, flagged, np.hypot(x - 75381, y - 23753) < 20


def iea_37_error(turbines: int) -> float:
    """The case's Gaussian wake on our geometry, against its published energy."""

    def definitions(name: str) -> dict:  # type: ignore[type-arg]
        return dict(yaml.safe_load((CASES / f"iea37-{name}.yaml").read_text())["definitions"])

    case, rose = definitions(f"ex{turbines}"), definitions("windrose")["wind_inflow"]["properties"]
    positions = np.column_stack([case["position"]["items"][axis] for axis in ("xc", "yc")])
    behind, beside = separations(positions, np.array(rose["direction"]["bins"]))
    sigma = 0.0324555 * np.maximum(behind, 0) + 130 / 8**0.5
    depth = 1 - np.sqrt(1 - 8 / 9 / (8 * (sigma / 130) ** 2))
    deficits = (behind > 0) * depth * np.exp(-((beside / sigma) ** 2) / 2)
    speeds = 9.8 * (1 - np.linalg.norm(deficits, axis=2))
    power_mw = 3.35 * np.clip((speeds - 4) / 5.8, 0, 1) ** 3
    energy_mwh = 8760 * np.array(rose["probability"]["default"]) @ power_mw.sum(axis=1)
    published = case["plant_energy"]["properties"]["annual_energy_production"]["default"]
    return float(energy_mwh / published - 1)


def butte_rix() -> float:
    elevation = read_elevation("butte", (CASES / "big_butte_utm.tif").read_bytes())
    return relief_around([elevation], BUTTE_SUMMIT, np.zeros((1, 2))).rix(0, 0)


def speed() -> None:
    relief = Relief(np.random.default_rng(0).random((512, 512)), 30)
    Relief(np.zeros((8, 8)), 30).flow(50, 0.03)  # loads scipy
    started = time.perf_counter()
    speed_up(relief.flow(50, 0.03), np.arange(0.0, 360, 30))
    mapped = time.perf_counter()
    free = np.tile(np.arange(0.5, 30), (72, 80, 1))
    waked_speeds(in_rows(80, 8, 0, 400, 800), np.arange(0.0, 360, 5), free, 100, generic_thrust)
    print(f"A map: {mapped - started:.2f} s; 80 turbines: {time.perf_counter() - mapped:.2f} s")


if __name__ == "__main__":
    errors, lee, found, top = askervein()
    print(f"Askervein, {(~lee).sum()} readings outside the lee: {np.abs(errors[~lee]).mean():.1%}")
    print(f"Hilltop: {errors[top].mean():+.1%}")
    print(f"Lee flagged: {(lee & found).sum()} of {lee.sum()}; others: {(found & ~lee).sum()}")
    print("IEA Task 37:", *(f"{iea_37_error(count):.0e}" for count in (16, 36, 64)))
    print(f"The butte's summit: RIX {butte_rix():.1%}")
    speed()
