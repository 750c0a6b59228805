"""Weather models' own files: ERA5, MERRA-2, Renewables.ninja, NSRDB and Vortex."""

import re

from windcalc.data.dataset import Site
from windcalc.io.parsing.file_format import (
    Format,
    always,
    hours,
    stated,
)
from windcalc.io.parsing.metadata import keyed_rows, pairs
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import Meaning
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples
from windcalc.io.tables.text import fold

_ERA5_COLUMNS = {
    **{
        name: f"{axis} {z} m (m/s)"
        for axis in "uv"
        for z in (10, 100)
        for name in (f"{axis}{z}", f"{z}{axis}")
    },
    "si10": "wind speed at 10 m (m/s)",
    "si100": "wind speed at 100 m (m/s)",
    "fg10": "gust at 10 m (m/s)",
    "i10fg": "gust at 10 m (m/s)",
    "t2m": "temperature (K)",
    "sp": "pressure (Pa)",
    "ssrd": "GHI (J/m²)",
}
_MERRA_COLUMNS = {
    **{f"{axis}{z}m": f"{axis} {z} m (m/s)" for axis in "uv" for z in (2, 10, 50)},
    "t2m": "temperature (K)",
    "ps": "pressure (Pa)",
    "swgdn": "GHI (W/m²)",
}
ERA5 = Format(
    "era5",
    "ERA5",
    r"\A(?=.*\b(?:valid_time|latitude)\b).*time\b.* (?:[uv]100?|si100?)\b(?!m| m\b)",
    columns=_ERA5_COLUMNS,
    other_columns=False,
    convention=lambda table: Convention(0, irradiance_ending=True),
    wind=stated(),
    modelled=True,
)


def _merra_convention(table: Table) -> Convention:
    """A mean over an hour is stamped with its middle."""
    stamps = [text for cells in table.columns[:4] for text in examples(cells) if ":" in text]
    is_centred = bool(stamps) and all(re.search(r"\d\d:30(?::00)?\D*$", text) for text in stamps)
    return Convention(0, centred=is_centred, stated=is_centred)


MERRA_2 = Format(
    "merra_2",
    "MERRA-2",
    r"(?m)^(?=.*time)(?=.*(?:\b|_)u(?:2|10|50)m\b).*(?:\b|_)v50m\b|^.*time.*m2[ti]1\w+_[uv]\d+m\b",
    columns=_MERRA_COLUMNS,
    other_columns=False,
    # Giovanni puts the collection before the name: mean_M2T1NXSLV_5_12_4_U50M.
    legend=lambda table: {
        name: _MERRA_COLUMNS.get(fold(name).rpartition("_")[2], name)
        for name in table.names
        if "_M2" in name or name.startswith("M2")
    },
    convention=_merra_convention,
    wind=stated(),
    modelled=True,
)
GRID_VARIABLES = {*_ERA5_COLUMNS, *_MERRA_COLUMNS}


def grid_format(table: Table) -> Format:
    """Return the model whose variables a NetCDF file has."""
    return MERRA_2 if any(re.fullmatch(r"[uv]\d+m", fold(name)) for name in table.names) else ERA5


def _ninja_setting(table: Table, key: str) -> float | None:
    text = " ".join(" ".join(row) for row in table.preamble)
    match = re.search(rf"\b{key}\W*?:[\s\"]*(-?[\d.]+)", text)
    return number(match[1]) if match else None


NINJA = Format(
    "renewables_ninja",
    "Renewables.ninja",
    r"\A.*renewables\.ninja",
    columns={"wind_speed": "wind speed (m/s)"},
    convention=always(0),
    site=lambda table: Site(None, None, _ninja_setting(table, "lat"), _ninja_setting(table, "lon")),
    wind=lambda table: Meaning("speed", "m/s", _ninja_setting(table, "height")),
    modelled=True,
)


def _nsrdb_details(table: Table) -> dict[str, str]:
    return pairs(keyed_rows(table.preamble))


def _nsrdb_convention(table: Table) -> Convention:
    """Hourly rows are stamped with the middle of the hour."""
    minutes = table.column("Minute")
    is_centred = minutes is not None and set(examples(minutes)) == {"30"}
    offset_s = hours(_nsrdb_details(table).get("time zone", ""))
    return Convention(offset_s, centred=is_centred, stated=is_centred)


def _nsrdb_site(table: Table) -> Site:
    details = _nsrdb_details(table)
    zone = details.get("local time zone", details.get("time zone", ""))
    return Site(details.get("location id"), utc_offset_s=hours(zone))


NSRDB = Format(
    "nsrdb",
    "NSRDB",
    r"\Asource location id .*\nnsrdb ",
    convention=_nsrdb_convention,
    site=_nsrdb_site,
    wind=stated("m/s", 2),  # its wind is MERRA-2's at 2 m
    modelled=True,
)
VORTEX = Format("vortex", "Vortex", r"hub-height=.*\nvortex\b", modelled=True)
