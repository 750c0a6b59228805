"""Write the tutorial's file: a simulated year of a trade wind, read every three hours.

python -m scripts.build_example
"""

from pathlib import Path

import numpy as np
from scipy.signal import lfilter

TARGET = Path(__file__).parent.parent / "docs/simulated_wind.csv"
MEMORY = 0.85  # of the weather, from one reading to the next


def main() -> None:
    hours = np.arange(0, 8760, 3)
    noise = np.random.default_rng(7).normal(size=(3, len(hours)))
    weather = lfilter([np.sqrt(1 - MEMORY**2)], [1, -MEMORY], noise)
    season = 1 + 0.15 * np.cos(2 * np.pi * (hours / 24 - 30) / 365)
    day = 1 + 0.15 * np.cos(2 * np.pi * (hours % 24 - 14) / 24)
    speeds = 19 * season * day * np.hypot(1 + 0.5 * weather[0], 0.5 * weather[1])
    speeds[1500] = 250  # a slip of the pen, for quality control to find
    directions = (95 + 25 * weather[2]) % 360
    times = np.datetime64("2023-01-01T00:00") + hours * np.timedelta64(1, "h")
    rows = zip(times, speeds, directions, strict=True)
    lines = [f"{time},{speed:.0f},{direction:.0f}" for time, speed, direction in rows]
    TARGET.write_text("\n".join(["Simulated data", "Time,Wind speed,Direction", *lines, ""]))


if __name__ == "__main__":
    main()
