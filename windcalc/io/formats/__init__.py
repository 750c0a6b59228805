"""The formats that are recognised. A new one is a description and a line in `FORMATS`."""

import re

from windcalc.io.formats import (
    agencies,
    campbell,
    coded_reports,
    data_providers,
    dwd,
    ghcn,
    loggers,
    nasa_power,
    noaa,
    open_meteo,
    reanalyses,
    typical_years,
)
from windcalc.io.parsing.file_format import Format
from windcalc.io.tables.text import fold

TABLE = Format("table", "Table", "")
FORMATS = (
    typical_years.EPW,
    typical_years.TMY3,
    typical_years.PVGIS,
    typical_years.SRW,
    campbell.TOA5,
    loggers.DAVIS_TEXT,
    loggers.DAVIS_WEB,
    loggers.NRG,
    loggers.WINDOGRAPHER,
    loggers.AMMONIT,
    loggers.WINDCUBE,
    ghcn.GHCN_HOURLY,
    ghcn.GHCN_DAILY,
    ghcn.GHCN_DAILY_LONG,
    ghcn.GHCN_DAILY_FIXED,
    ghcn.LCD,
    noaa.ISD_FIXED,
    noaa.ISD_CSV,
    noaa.ISD_LITE,
    noaa.GSOD_TEXT,
    noaa.GSOD,
    nasa_power.NASA_POWER_JSON,
    open_meteo.OPEN_METEO_JSON,
    data_providers.METEOSTAT_JSON,
    open_meteo.JSON,
    nasa_power.NASA_POWER,
    open_meteo.OPEN_METEO,
    data_providers.METEOSTAT,
    data_providers.METEOSTAT_BULK,
    data_providers.METEOSTAT_BULK_DAILY,
    data_providers.IOWA_MESONET,
    data_providers.WIND_TOOLKIT,
    data_providers.TUTIEMPO,
    dwd.DWD,
    dwd.DWD_METADATA,
    agencies.KNMI,
    agencies.INMET,
    agencies.METEO_FRANCE,
    agencies.METEO_FRANCE_SYNOP,
    agencies.MET_EIREANN,
    agencies.CABO,
    reanalyses.NINJA,
    reanalyses.NSRDB,
    reanalyses.VORTEX,
    reanalyses.MERRA_2,
    reanalyses.ERA5,
    coded_reports.SYNOP,
    coded_reports.METAR,
)


def recognise(text: str) -> Format:
    """Return the format of a text, or `TABLE` if it has none of the known formats.

    Separators and quotes are ignored, so a format is known after a spreadsheet saved it.
    """
    lines = (fold(re.sub(r'[,;|"]', " ", line[:3000])) for line in text[:40_000].split("\n")[:150])
    start = "\n".join(line for line in lines if line)
    candidates = (file_format for file_format in FORMATS if re.search(file_format.signature, start))
    return next(
        (file_format for file_format in candidates if re.match(file_format.shape, text)), TABLE
    )
