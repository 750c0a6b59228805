"""Text that stays text in a spreadsheet and in a file's name."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice


def inert(value: object) -> object:
    """Return a cell's value in a form that a spreadsheet will not run as a formula.

    A spreadsheet runs a cell that starts like a formula, unless an apostrophe goes before it.
    """
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def csv_chunks(
    header: Iterable[str], rows: Iterable[Iterable[object]], mark: bool = True
) -> Iterator[str]:
    """Yield a table as CSV text, a batch of rows at a time.

    With `mark`, it starts with a byte-order mark, which tells Excel that names are in UTF-8.
    """
    rows = iter(rows)
    batch: list[Iterable[object]] = [header]
    prefix = "\ufeff" if mark else ""
    while batch:
        buffer = io.StringIO()
        csv.writer(buffer).writerows(map(inert, row) for row in batch)
        yield prefix + buffer.getvalue()
        prefix, batch = "", list(islice(rows, 5000))


def file_name(title: str, ending: str) -> str:
    """Make a file name from a title, replacing only what file systems do not accept."""
    stem = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", title).strip(". ")[:100] or "windsite"
    return f"{stem}.{ending}" if ending else stem
