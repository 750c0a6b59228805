"""WAsP `.tab` frequency tables."""

import re

import numpy as np
from pydantic import ValidationError

from windcalc.data.dataset import Dataset, Site
from windcalc.data.published_tables import FrequencyTable, WindSummary
from windcalc.io.errors import ReadError
from windcalc.io.options import ReaderOptions
from windcalc.io.tables.numbers import number
from windcalc.messages import message
from windcalc.validation import explain


def parse_numbers(line: str) -> list[float] | None:
    """Return the numbers of a line, or None if it holds anything else."""
    line = line.replace('"', "").strip(",; \t")
    cells = re.split(r"[\s;]+" if re.search(r"[\s;]", line) else ",", line)
    values = [number(cell.rstrip(",")) for cell in cells if cell]
    return None if None in values else [value or 0.0 for value in values]


def read_tab(text: str, options: ReaderOptions) -> Dataset | None:
    """Read a WAsP frequency table, or return None if the text is not one.

    Under a title come position and height; sectors, speed factor and direction offset; the sectors'
    frequencies; and for each bin its upper edge and its frequency within each sector.
    """
    if len(text) > 1_000_000:
        return None
    lines = [
        (line_number, line)
        for line_number, line in enumerate(text.split("\n"), 1)
        if line_number > 1 and line.strip(",; \t")
    ]
    position, layout, first_row = ([parse_numbers(line) for _, line in lines[:3]] + [None] * 3)[:3]
    if not (position and layout and first_row and len(position) == 3 and len(layout) in (3, 4)):
        return None
    widths = {len(parse_numbers(line) or ()) for _, line in lines[:5]}
    if widths == {3}:  # any table of three columns, such as month, mean and σ
        return None
    count = layout[0]
    holds_counts = (
        len(first_row) == count + 1
    )  # a table of counts has no line of sector frequencies
    if count != int(count) or not 1 <= count <= 72 or len(first_row) not in (count, count + 1):
        return None
    rows = []
    for line_number, line in lines[2 if holds_counts else 3 :]:
        row = parse_numbers(line)
        if not row or len(row) != count + 1 or min(row) < 0 or max(row) > 1e12:
            raise ReadError(message("tab_row_malformed", count=count), line_number)
        rows.append(row)
    if len(rows) < 2:
        raise ReadError(message("tab_too_few_bins"), lines[-1][0])
    table = np.array(rows)
    shares = table[:, 1:]
    if not holds_counts:
        sums = shares.sum(axis=0)
        shares = shares / np.where(sums > 0, sums, 1) * np.clip(first_row, 0, 1e12)
    if not shares.sum() > 0:
        raise ReadError(message("tab_all_zero"), lines[2][0])
    if table[0, 0] == 0:  # a bin that ends at 0 holds the calms
        table[0, 0] = 0.02
    try:
        frequencies = FrequencyTable(
            edges_ms=[0.0, *(table[:, 0] * layout[1]).tolist()],
            shares=(shares / shares.sum()).tolist(),
            offset_deg=layout[2],
        )
        summary = WindSummary(height_m=options.height or position[2], frequencies=frequencies)
    except ValidationError as error:
        raise ReadError(explain(error), lines[0][0]) from None
    return Dataset(Site(latitude=position[0], longitude=position[1]), [], summary)
