"""The files of the Deutscher Wetterdienst."""

from windcalc.io.parsing.file_format import Format, always, stated

DWD = Format(
    "dwd",
    "DWD",
    r"stations_id mess_datum",
    columns={
        "f": "wind speed (m/s)",
        "ff": "wind speed (m/s)",
        "ff_10": "wind speed (m/s)",
        "fm": "wind speed (m/s)",
        "d": "wind direction (°)",
        "dd": "wind direction (°)",
        "dd_10": "wind direction (°)",
        "fx": "gust (m/s)",
        "tmk": "temperature (°C)",
        "pm": "pressure (hPa)",
        "upm": "humidity (%)",
    },
    other_columns=False,
    convention=always(0, ending=True),
    wind=stated(),
)
