"""How often the P90 wind from a station's past years holds over its next twenty.

    python -m benchmarks.hindcast_p90 YEARLY-MEANS.csv

The file has a row for each station and a column for each of 40 years, with mean speeds in m/s.
The first, third, fifth… stations calibrate the station term, and the others score it.
"""

import sys
from collections.abc import Iterator

import numpy as np
import pandas as pd

import windcalc
from windcalc import uncertainty

YEARS_KNOWN = (1, 3, 5, 10, 20)
# A hub at the anemometer's height, so that the height term is nothing.
OPTIONS = {"turbines": ["sd6-5-2-kw-5-5-m"], "hub_height_m": 10, "quality": "off"}


def cases(stations: pd.DataFrame) -> Iterator[tuple[int, float, float]]:
    """Years known; the error in ln(speed); and the stated σ."""
    for means in stations.to_numpy():
        for known in YEARS_KNOWN:
            months = pd.date_range(str(2000 - known), periods=12 * known, freq="MS")
            past = pd.DataFrame({"Speed 10 m (m/s)": np.repeat(means[20 - known : 20], 12)}, months)
            stated = windcalc.assess(past, OPTIONS).turbines[0].speed_uncertainty
            yield known, float(np.log(means[20:40].mean() / past.to_numpy().mean())), stated


def main() -> None:
    table = pd.read_csv(sys.argv[1])
    table = table[[name for name in table if name.isdecimal()]]
    term = uncertainty.MEASUREMENT["station"]
    print("| Stations | Years known | Stated σ | Real RMS | The P90 holds |\n" + "|---" * 5 + "|")
    for name, stations in (("Calibration", table[::2]), ("Scored", table[1::2])):
        known, errors, stated = np.array(list(cases(stations))).T
        for label, own in (*((n, known == n) for n in YEARS_KNOWN), ("all", known > 0)):
            holds = np.mean(errors[own] > -uncertainty.Z_90 * stated[own])
            rms = np.sqrt(np.mean(errors[own] ** 2))
            shares = " | ".join(f"{share:.1%}" for share in (stated[own].mean(), rms, holds))
            print(f"| {name}, {len(stations)} | {label} | {shares} |")
        if name == "Calibration":
            needed = np.maximum(-errors / uncertainty.Z_90, 0) ** 2 - (stated**2 - term**2)
            best = np.sqrt(max(np.percentile(needed[known == n], 90) for n in YEARS_KNOWN))
    print(f"The term is {term:.1%}. In calibration, {best:.1%} makes it hold at every length.")


if __name__ == "__main__":
    main()
