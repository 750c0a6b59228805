"""What an analyst would script today. Run by `beside_peer.py`, in an environment of its own.

Prints the seconds that the work took after imports, and the peer's shear and turbulence.
"""

import json
import sys
import time
import warnings

import brightwind as bw
import pandas as pd
from scipy.stats import weibull_min
from windpowerlib import WindTurbine, get_turbine_types, power_output

warnings.simplefilter("ignore")
started = time.perf_counter()

data = bw.load_csv(sys.argv[1], print_progress=False)
speed = data["Spd80mN"]
bw.basic_stats(data)
bw.coverage(data)
bw.monthly_means(speed, return_data=True)
bw.dist_12x24(speed, return_data=True)
bw.freq_table(speed, data["Dir38mS"], return_data=True)
turbulence = bw.TI.by_speed(speed, data["Spd80mNStd"], return_data=True)[1]
shear = bw.Shear.Average(data[["Spd80mN", "Spd60mN", "Spd40mN"]], [80, 60, 40])

moving = speed[speed > 0]
for part in (moving, *(month for _, month in moving.groupby(moving.index.month))):
    weibull_min.fit(part, floc=0)

types = get_turbine_types(print_out=False)
for name in types[types["has_power_curve"]]["turbine_type"]:
    curve: pd.DataFrame = WindTurbine(hub_height=200, turbine_type=name).power_curve
    power_output.power_curve(speed, curve["wind_speed"], curve["value"]).mean()

figures = {
    "seconds": time.perf_counter() - started,
    "shear": float(shear.alpha),
    "turbulence": turbulence["Mean_TI"].dropna().to_dict(),
}
print(json.dumps(figures))
