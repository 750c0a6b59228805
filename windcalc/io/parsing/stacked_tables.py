"""Several tables in one text, one beneath another: of other elements, stations or years."""

import re
from collections.abc import Iterator

from windcalc.io.errors import ReadError
from windcalc.io.parsing import reshape
from windcalc.io.parsing.header import Header, is_data
from windcalc.io.parsing.metadata import MAX_TITLES, preamble_site, title_period, titled, under
from windcalc.io.parsing.vocabulary import role
from windcalc.io.tables.table import Row, split
from windcalc.messages import message

MAX_HEADERS = 2000


def cuts(text: str, separator: str, lines: list[str], rows: list[Row], header: Header) -> list[int]:
    """Return the positions in the text where each further table begins, with its titles.

    A header that is only repeated, as in joined files or on a new page, begins no new table.
    """
    header_lines = range(header.top, header.start)
    index = next(
        (line_index for line_index in header_lines if rows[line_index][:1] != [""]), header.top
    )
    opening = re.match(rf"[\W_]*[^\W\d_][^{re.escape(separator)}]*.", lines[index])
    if not header_lines or not opening:
        return []
    position = sum(len(line) + 1 for line in lines[: header.start]) - 1
    names, preamble = rows[index], rows[: header.top][-MAX_TITLES:]
    subject = _subject(names, preamble)
    starts: list[int] = []
    for _ in range(MAX_HEADERS):
        position = text.find(f"\n{opening[0]}", position) + 1
        if not position:
            return starts
        names = split(text[position : position + 100_000].partition("\n")[0], separator)
        if is_data(names):
            return starts
        titles = list(_titles(text, position, separator))
        preamble = under([row for _, row in reversed(titles)], preamble)
        if subject != (subject := _subject(names, preamble)):
            starts.append(titles[-1][0] if titles else position)
    if starts:
        raise ReadError(message("too_many_tables"))
    return starts


def _titles(text: str, position: int, separator: str) -> Iterator[tuple[int, Row]]:
    """Yield the start and cells of each line above a header, up to the table before."""
    for _ in range(MAX_TITLES):
        start = text.rfind("\n", 0, position - 1) + 1
        row = split(text[start : position - 1][:5000], separator)
        if not start or (sum(map(bool, row)) > 1 and is_data(row)):
            return
        yield start, row
        position = start


def _subject(names: Row, preamble: list[Row]) -> object:
    """Return what a table is about, as a value that differs between different tables."""
    spread = reshape.spread_columns(names)
    has_days = "day" in map(role, names) or (spread and spread.part == "day")
    period = title_period(preamble) if has_days else None
    return list(filter(None, names)), titled(preamble), preamble_site(preamble), period
