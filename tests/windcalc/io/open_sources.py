"""Small simulated files of the open sources."""

import io

import h5py
import numpy as np
from scipy.io import netcdf_file

METAR = """\
# HDAM, Djibouti (Djibouti)
# WMO index: 63125
# Latitude 11-33N. Longitude 043-09E. Altitude 13 m.
202307312200 METAR HDAM 312200Z 09010G25KT 9999 FEW020
                        35/22 Q1002 TEMPO 27030KT=
202307312230 SPECI HDAM 312230Z 27040KT 2000 DS 33/22 Q1003=
202307312300 METAR HDAM 312300Z 00000KT CAVOK 34/22 Q1002=
202308010000 METAR HDAM 010000Z NIL=
202308010100 METAR HDAM 010100Z 18090KT CAVOK 33/22 Q1002=
202308010100 METAR COR HDAM 010100Z 18009KT CAVOK 33/22 Q1002=
202308010200 METAR HDAM 010200Z AUTO VRB02MPS CAVOK M01/M05 Q1002=
202308010200 TAF HDAM 010200Z 0103/0203 09030KT CAVOK=
"""
SYNOP = """\
#  SYNOPS from 41494, Socotra (Yemen) | 12-38N | 053-54E | 45 m
202307130000 AAXX 13004 41494 32960 02230 10275 20221 39998 40050
                   333 20260 31021=
202307130300 AAXX 13034 41494 NIL=
202307130600 AAXX 13061 41494 32960 89905 11012 30012=
202307130900 AAXX 13094 41494 32960 /2399 00104 10300=
202307131200 AAXX 13124 41494 32960 0//// 10300=
"""
GHCN_HOURLY = """\
STATION|DATE|wind_direction|wind_speed|wind_speed_Measurement_Code|wind_speed_Quality_Code|\
wind_speed_Report_Type|sea_level_pressure
DJI0000HDAM|2023-07-13T00:00:00|90|4.0|N|1|FM15|1002
DJI0000HDAM|2023-07-13T00:20:00|90|19.0|N|1|FM16|1003
DJI0000HDAM|2023-07-13T01:00:00|999|0.0|C|1|FM15|1004
DJI0000HDAM|2023-07-13T02:00:00|90|30.0|N|3|FM15|1005
DJI0000HDAM|2023-07-13T03:00:00|90|31.0|N|S|FM15|1006
DJI0000HDAM|2023-07-13T04:00:00|90|6.0|N||FM12|1007
"""
GHCN_DAILY = """\
STATION,DATE,AWND,AWND_ATTRIBUTES,WSF2
ET000063450,2023-01-01,40,",,W",90
ET000063450,2023-01-02,900,",X,W",90
ET000063450,2023-01-03,60,",,W",90
"""
AMMONIT = """\
Date/time,Top;wind_speed;Avg,Top;wind_speed;Max,Top;wind_speed;Count,Vane;wind_direction;Avg,A1;Avg
2023-03-01 00:00:00,4,7,600,80,0.5
2023-03-01 00:10:00,6,9,600,90,0.6

[System]
name=Ghoubet
timezone=UTC+03:00
latitude=11.5
longitude=42.5
[Top;wind_speed]
statistics=Avg;Max;Count;
unit=m/s
sensor_height=60
[Vane;wind_direction]
unit=°
sensor_height=58
"""


def atlas(scales=(5, 7, 8), shape=2.0):
    """Two roughnesses, three heights and four sectors. The sea's winds are twice the land's."""
    lines = ["Global Wind Atlas 3.0<coordinates>42.5,11.5,0.0</coordinates>", "2 3 4"]
    lines += ["0.000 0.030", "10.0 50.0 100.0"]
    for factor in (2, 1):
        lines.append("10 60 20 10")
        for scale in scales:
            lines += [f"{factor * scale} " * 4, f"{shape} " * 4]
    return "\n".join(lines)


HOURS = 30
# The wind blows from the north-east at 5, 10, 15 and 20 m/s at the four grid points.
U = -3.0 * np.arange(1, 5).reshape(2, 2) * np.ones((HOURS, 1, 1))


def era5():
    """As the Climate Data Store writes it today: version 4, compressed."""
    output = io.BytesIO()
    with h5py.File(output, "w") as file:
        file["valid_time"] = 1_672_531_200 + 3600 * np.arange(HOURS)
        file["valid_time"].attrs["units"] = np.bytes_("seconds since 1970-01-01")
        file["latitude"], file["longitude"] = [11.75, 11.5], [42.5, 42.75]
        for name, values in (("u100", U), ("v100", U * 4 / 3)):
            file.create_dataset(name, data=values.astype("f4"), compression="gzip", shuffle=True)
    return output.getvalue()


def classic(names, time_unit, step, axes=("latitude", "longitude"), layers=None):
    """Version 3, with the values packed into short integers."""
    output = io.BytesIO()
    file = netcdf_file(output, "w")
    sizes = {
        "time": HOURS,
        **({"expver": 2} if layers is not None else {}),
        **dict.fromkeys(axes, 2),
    }
    for name, size in sizes.items():
        file.createDimension(name, size)
    for name, values in zip(
        ("time", *axes), (step * np.arange(HOURS), [11.75, 11.5], [317.5, 317.75]), strict=True
    ):
        file.createVariable(name, "d", (name,))[:] = values
    file.variables["time"].units = time_unit
    for name, values in zip(names, (U, U * 4 / 3), strict=True):
        packed = (values + 1) / 0.5
        packed[1] = -32767
        if layers is not None:
            packed = np.stack([packed, np.full_like(packed, layers)], axis=1)
        variable = file.createVariable(name, "h", tuple(sizes))
        variable[:] = packed
        variable.scale_factor, variable.add_offset, variable._FillValue = 0.5, -1.0, -32767
    file.flush()
    return output.getvalue()
