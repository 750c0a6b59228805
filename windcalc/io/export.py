"""Text that stays text in a spreadsheet and in a file's name."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice


def inert(value: object) -> object:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe goes before it."""
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def csv_chunks(
    header: Iterable[str], rows: Iterable[Iterable[object]], mark: bool = True
) -> Iterator[str]:
    """The byte-order `mark` is how Excel knows that names are in UTF-8."""
    rows = iter(rows)
    batch: list[Iterable[object]] = [header]
    start = "\ufeff" if mark else ""
    while batch:
        buffer = io.StringIO()
        csv.writer(buffer).writerows(map(inert, row) for row in batch)
        yield start + buffer.getvalue()
        start, batch = "", list(islice(rows, 5000))


def file_name(title: str, ending: str) -> str:
    """The title as typed, but for what no file system takes."""
    stem = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", title).strip(". ")[:100] or "windsite"
    return f"{stem}.{ending}" if ending else stem
