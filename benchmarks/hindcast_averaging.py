"""Cut hourly years down to what agencies keep, and compare a turbine's energy with the whole's.

    python -m benchmarks.hindcast_averaging HOURLY-YEARS.csv

The file has a time and a column of speeds at 10 m for each station. Columns named TMY3 are left
out, as the spread of means was fitted on such stations.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

import windcalc

TURBINE = "nps100c-24-95-kw-24-4-m"


def energy(speeds: pd.Series, **options: str) -> float:
    frame = speeds.dropna().to_frame("Wind speed 10 m (m/s)")
    result = windcalc.assess(frame, {"turbines": [TURBINE], "quality": "off", **options})
    return result.turbines[0].net_aep_kwh


def reductions(hourly: pd.Series) -> Iterator[tuple[str, pd.Series, dict[str, str]]]:
    def at(hours: range) -> pd.Series:
        return hourly[hourly.index.hour.isin(hours)]

    daytime = at(range(6, 19, 3))
    yield "Daily means", hourly.resample("D").mean(), {}
    yield "Monthly means", hourly.resample("MS").mean(), {}
    yield "06 to 21 h, every three hours", at(range(6, 22, 3)), {}
    yield "06 to 18 h, every three hours", daytime, {}
    for name, rule in (("Daily", "D"), ("Monthly", "MS")):
        means = daytime.resample(rule).mean()
        yield f"{name} means of 06 to 18 h, declared", means, {"means_cover": "daytime"}
        yield f"{name} means of 06 to 18 h, not declared", means, {}


def main() -> None:
    years = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True)
    years = years[years.index.year == years.index[0].year]
    errors = defaultdict(list)
    for name in (name for name in years if "TMY3" not in name):
        whole = energy(years[name])
        for label, speeds, options in reductions(years[name]):
            errors[label].append(energy(speeds, **options) / whole - 1)
    print("| Input | Stations | Median absolute error | Median | 10th to 90th percentile |")
    print("|---" * 5 + "|")
    for label, values in errors.items():
        low, median, high = np.percentile(values, (10, 50, 90))
        size = np.median(np.abs(values))
        print(
            f"| {label} | {len(values)} | {size:.1%} | {median:+.0%} | {low:+.0%} to {high:+.0%} |"
        )


if __name__ == "__main__":
    main()
