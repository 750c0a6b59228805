"""The notes and settings below a table."""

import re

from windcalc.io.parsing.header import is_data
from windcalc.io.tables.table import SPACES, Row, split

MAX_LINES = 5000
MAX_LETTERS = 500_000


def split_footer(text: str, separator: str, width: int, start: int) -> tuple[str, list[Row]]:
    """Return the text without its footer, and the footer's rows.

    The table has `width` columns, and its data begin at the line of index `start`.
    """
    tail = text[-MAX_LETTERS:].rsplit("\n", MAX_LINES)[1:]
    lines_above = text.count("\n") - len(tail) + 1 if len(text) <= MAX_LETTERS else start
    footer: list[Row] = []
    end = len(text)
    for line in reversed(tail[max(0, start + 1 - lines_above) :]):
        row = split(line[:2000], separator)
        is_wide = separator != SPACES and sum(map(bool, row)) >= max(2, width / 2)
        if is_wide or re.match(r"[\W_]{0,3}\d", line) or is_data(row):
            break
        footer.append(row)
        end -= len(line) + 1
    footer = [row for row in reversed(footer) if any(row)]
    return (text[: end + 1], footer) if footer else (text, [])
