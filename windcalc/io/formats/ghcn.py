"""NOAA's Global Historical Climatology Network, hourly and daily, and its local data (LCD)."""

import re
from dataclasses import replace

from windcalc.io.errors import NoWind
from windcalc.io.formats.noaa import ERRONEOUS, without_specials
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.file_format import (
    MORE,
    Format,
    always,
    blanked,
    cell,
    changed,
    fixed_header,
    rows_where,
    stated,
    without_zeros,
)
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples
from windcalc.messages import message

# Letters that an observer's or a validator's good value has. Any other names a test that failed.
_ACCEPTED_LETTERS = ("A", "C", "I", "M", "P", "R", "U")
_HOURLY_COLUMNS = {
    "wind_speed": "wind speed (m/s)",
    "wind_direction": "wind direction (°)",
    "wind_gust": "gust (m/s)",
    "temperature": "temperature (°C)",
    "station_level_pressure": "pressure (hPa)",
    "relative_humidity": "humidity (%)",
}


def _has_failed(code: str) -> bool:
    return code in ERRONEOUS or (code.isalpha() and code not in _ACCEPTED_LETTERS)


def _checked_hours(table: Table) -> Table:
    for name in _HOURLY_COLUMNS:
        failed = rows_where(table, f"{name}_Quality_Code", _has_failed)
        table = blanked(table, name, failed, "marked_erroneous" if name == "wind_speed" else None)
    table = without_zeros(table, "wind_direction")
    return without_specials(table, "wind_speed_Report_Type", "wind_speed")


GHCN_HOURLY = Format(
    "ghcn_hourly",
    "NOAA GHCN-hourly",
    r"\A.*\bwind_speed wind_speed_(?:measurement|quality)_code|\A.*\btemperature_measurement_code",
    columns=_HOURLY_COLUMNS,
    other_columns=False,
    prepare=_checked_hours,
    convention=always(0),
    wind=stated(),
    repeats=True,
)

_DAILY_COLUMNS = {
    "awnd": "wind speed (0.1 m/s)",
    "awdr": "wind direction (°)",
    "wsf5": "gust (0.1 m/s)",
    "tavg": "temperature (0.1 °C)",
}


def _daily_legend(table: Table) -> dict[str, str]:
    """The archive has whole tenths of m/s. An order online has decimals, in m/s or in mph."""
    speeds = table.column("AWND")
    if speeds is None or all((number(text) or 0) % 1 == 0 for text in examples(speeds, 300)):
        return {}
    return {"awnd": "wind speed", "wsf5": "gust", "tavg": ""}


def _checked_days(table: Table) -> Table:
    """The second of a value's attributes names the test that it failed."""
    failed = rows_where(table, "AWND_ATTRIBUTES", lambda text: cell(text.split(","), 1).strip())
    return blanked(table, "AWND", failed, "marked_erroneous")


GHCN_DAILY = Format(
    "ghcn_daily",
    "NOAA GHCN-Daily",
    r"\A(?:\S+ )?station .*\bdate\b.*\bawnd\b",
    columns=_DAILY_COLUMNS,
    other_columns=False,
    legend=_daily_legend,
    prepare=_checked_days,
    wind=stated(),
    asks_unit=message("ghcn_unit_hint"),
)
_LONG_NAMES = ["Station", "Date", "Element", "Value", "M flag", "Q flag", MORE]


def _checked_elements(table: Table) -> Table:
    failed = rows_where(table, "Q flag", bool)
    is_speed = rows_where(table, "Element", lambda element: element == "AWND")
    table = blanked(table, "Value", failed & is_speed, "marked_erroneous")
    return blanked(table, "Value", failed)


GHCN_DAILY_LONG = replace(
    GHCN_DAILY,
    signature=r"\A(?:id date element .*\n)?[a-z]{2}[\w-]{9} \d{8} [a-z]\w{3} -?\d+\b",
    header=fixed_header(_LONG_NAMES, lambda row: cell(row, 1).isdecimal()),
    prepare=_checked_elements,
)


def _months_as_rows(text: str, options: ReaderOptions) -> str:
    """A `.dly` line has an element's month: for each day, five digits and three flags."""
    rows = []
    for line in text.split("\n"):
        if line[17:21].lower() in _DAILY_COLUMNS:
            for day in range(31):
                field = line[21 + 8 * day : 29 + 8 * day].ljust(8)
                if field[:5].strip() not in ("-9999", ""):
                    date = f"{line[11:17]}{day + 1:02}"
                    rows.append("\t".join([line[:11], date, line[17:21], field[:5], *field[5:]]))
    if not rows:
        raise NoWind(message("dly_without_wind"))
    return "\n".join(rows)


GHCN_DAILY_FIXED = replace(
    GHCN_DAILY_LONG, signature=r"\A[a-z]{2}[\w-]{9}\d{6}[a-z]\w{3} ?-?\d", to_text=_months_as_rows
)
_LCD_COLUMNS = {
    "hourlywindspeed": "wind speed (mph)",
    "hourlywinddirection": "wind direction (°)",
    "hourlywindgustspeed": "gust (mph)",
    "hourlydrybulbtemperature": "temperature (°F)",
    "hourlystationpressure": "pressure",
    "hourlyrelativehumidity": "humidity (%)",
}


def _lcd_legend(table: Table) -> dict[str, str]:
    """Version 2 has GHCN's station ids, which begin with letters, and is metric in the archive."""
    if not re.match("[A-Z]{2}", cell(examples(table.columns[0]), 0)):
        return {}
    speeds = table.column("HourlyWindSpeed")
    if speeds is None or all((number(text) or 0) % 1 == 0 for text in examples(speeds, 300)):
        return {}
    return {k: v.replace("mph", "m/s").replace("°F", "°C") for k, v in _LCD_COLUMNS.items()}


def _lcd_hours(table: Table) -> Table:
    for name in _LCD_COLUMNS:  # an "s" marks a suspect value, which is left to our own checks
        table = changed(table, name, lambda text: text.removesuffix("s"))
    table = without_zeros(table, "HourlyWindDirection")
    return without_specials(table, "REPORT_TYPE", "HourlyWindSpeed")


LCD = Format(
    "noaa_lcd",
    "NOAA LCD",
    r"\Astation .*\bhourly(?:windspeed|altimetersetting|drybulbtemperature)\b",
    columns=_LCD_COLUMNS,
    other_columns=False,
    legend=_lcd_legend,
    prepare=_lcd_hours,
    wind=stated(),
    repeats=True,
)
