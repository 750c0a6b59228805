"""Tables whose columns are named only by their stations, or only by their heights."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from windcalc.io import limits
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing.date_cells import SUMMARY_WORDS
from windcalc.io.parsing.metadata import OTHER_ELEMENT, titled
from windcalc.io.parsing.numeric_cells import compass_degrees, is_value
from windcalc.io.parsing.published_tables import statistic
from windcalc.io.parsing.reshape import spread_columns
from windcalc.io.parsing.vocabulary import TIME_ROLES, meaning, role
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Row, Table, examples, strings
from windcalc.io.tables.text import fold

MAX_RATIO = 5  # between the usual winds of two stations
MAX_USUAL_SPEED = 60  # in any unit
_HEIGHT_ALONE = re.compile(r"[\d.,]+ ?(?:m|ft)(?: ?\(.*\))?")


def _unexplained(names: Row) -> list[int]:
    """The columns that are not times, if no name says what a column holds."""
    others = [i for i, name in enumerate(names) if role(name) not in (*TIME_ROLES, "period")]
    is_explained = any(
        meaning(names[i]).quantity or (role(names[i]) and fold(names[i]) != "val") for i in others
    )
    if is_explained or spread_columns(names) or len(others) == len(names):
        return []
    return [index for index in others if names[index]]


def may_hold_wind(names: Row, preamble: list[Row], options: ReaderOptions) -> bool:
    """Return whether a title or the user says that such columns are wind speeds."""
    columns = [fold(names[index]) for index in _unexplained(names)]
    is_named = fold(options.station or "") in columns
    return len(columns) > 1 and (is_named or titled(preamble).quantity == "speed")


def with_named_columns(table: Table, options: ReaderOptions) -> Table:
    """Return the table with a column of station names, or with heights named as speeds."""
    indices = _unexplained(table.names)
    if indices and all(_HEIGHT_ALONE.fullmatch(fold(table.names[i])) for i in indices):
        if titled(table.preamble).quantity != "speed":
            return table
        names = [f"Wind speed {n}" if i in indices else n for i, n in enumerate(table.names)]
        return replace(table, names=names)
    if len(indices) < 2 or not _look_like_stations(table, indices):
        return table
    stations = [table.names[index] for index in indices]
    if options.speed:
        named = [name for name in stations if fold(name) == fold(options.speed)]
        is_station = named and len(stations) > 2
        return (
            table.with_columns({"name": pa.repeat(named[0], len(table))}) if is_station else table
        )
    if not may_hold_wind(table.names, table.preamble, options):
        return table
    limits.check_rows(len(table) * len(indices))
    labels, rows = np.divmod(np.arange(len(indices) * len(table)), len(table))
    kept = [index for index in range(len(table.names)) if index not in indices]
    times = replace(
        table, names=[table.names[i] for i in kept], columns=[table.columns[i] for i in kept]
    )
    return times.take(rows).with_columns(
        {
            "name": strings(stations).take(pa.array(labels)),
            "value": pa.concat_arrays([table.columns[index] for index in indices]),
        }
    )


def _look_like_stations(table: Table, indices: list[int]) -> bool:
    usual = []
    for index in indices:
        name, cells = fold(table.names[index]), examples(table.columns[index])
        is_other = SUMMARY_WORDS.search(name) or OTHER_ELEMENT.search(name) or statistic(name)
        if is_other or compass_degrees(name) is not None or not all(map(is_value, cells)):
            return False
        if values := [value for cell in cells if (value := number(cell)) and 0 < value < 99]:
            usual.append(float(np.median(values)))
    return len(usual) > 1 and max(usual) <= min(MAX_RATIO * min(usual), MAX_USUAL_SPEED)
