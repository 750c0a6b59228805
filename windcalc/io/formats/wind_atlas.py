"""Generalised wind climates (`.lib`), as the Global Wind Atlas and WAsP write them."""

import re

import numpy as np
from pydantic import ValidationError

from windcalc.arrays import Floats
from windcalc.data.dataset import Dataset, Provenance, Site
from windcalc.data.published_tables import FrequencyTable, TableAtHeight, WindSummary
from windcalc.io.errors import ReadError
from windcalc.io.formats.wasp import parse_numbers
from windcalc.io.options import ReaderOptions
from windcalc.io.tables.numbers import number
from windcalc.messages import message
from windcalc.notices import notice
from windcalc.validation import explain

ROUGHNESS_M = 0.03
USUAL_HEIGHT_M = 100
EDGES_MS = np.arange(0, 50.25, 0.25)
_COORDINATES = re.compile(r"<coordinates>([-\d.]+),([-\d.]+)")


def read_lib(text: str, options: ReaderOptions) -> Dataset | None:
    """Read the climate over open land at each of its heights, or return None for another text.

    Under a title come the numbers of roughness classes, heights and sectors; the roughnesses; and
    the heights. Each class then has its sectors' frequencies, and for each height their A and k.
    """
    if len(text) > 1_000_000:
        return None
    title, *lines = text.split("\n")
    rows = [parse_numbers(line) for line in lines if line.strip(",; \t")]
    counts, roughnesses, heights = [*rows, None, None, None][:3]
    if not (counts and roughnesses and heights) or counts[:2] != [len(roughnesses), len(heights)]:
        return None
    if (
        len(counts) != 3
        or counts[2] not in range(4, 37)
        or max(roughnesses) > 5
        or min(heights) < 2
    ):
        return None
    figures = np.array([value for row in rows[3:] for value in row or [np.nan]])
    shape = (len(roughnesses), 1 + 2 * len(heights), int(counts[2]))
    if len(figures) != np.prod(shape) or not np.all((figures >= 0) & (figures < 1e4)):
        raise ReadError(message("lib_malformed", count=int(np.prod(shape))), 2)
    index = int(np.abs(np.array(roughnesses) - ROUGHNESS_M).argmin())
    frequencies, *weibulls = figures.reshape(shape)[index]
    wanted_m = options.height or USUAL_HEIGHT_M
    try:
        levels = [
            TableAtHeight(height_m=height_m, frequencies=_binned(frequencies, scales, shapes))
            for height_m, scales, shapes in zip(heights, weibulls[::2], weibulls[1::2], strict=True)
        ]
        main = min(levels, key=lambda level: abs(level.height_m - wanted_m))
        summary = WindSummary(**dict(main), other_heights=[e for e in levels if e is not main])
    except ValidationError as error:
        raise ReadError(explain(error), 2) from None
    place = _COORDINATES.search(title)
    site = Site(latitude=number(place[2]), longitude=number(place[1])) if place else Site()
    notices = [
        notice("modelled_data", source="Global Wind Atlas" if "Global" in title else "WAsP"),
        notice("atlas_generalised", roughness_m=roughnesses[index]),
    ]
    return Dataset(site, [], summary, notices, Provenance(modelled=True))


def _binned(frequencies: Floats, scales: Floats, shapes: Floats) -> FrequencyTable:
    with np.errstate(all="ignore"):
        above = np.nan_to_num(np.exp(-((EDGES_MS[:, None] / scales) ** shapes)), nan=1)
        shares = -np.diff(above, axis=0) * frequencies
        shares = np.nan_to_num(shares / shares.sum()).round(9)
    return FrequencyTable(edges_ms=EDGES_MS.tolist(), shares=np.abs(shares).tolist())
