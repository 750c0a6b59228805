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
    """Where in the text each further table begins, with its titles.

    A header that only comes again, as in joined files or on a new page, begins no new table.
    """
    own = range(header.top, header.start)
    index = next((n for n in own if rows[n][:1] != [""]), header.top)
    opening = re.match(rf"[\W_]*[^\W\d_][^{re.escape(separator)}]*.", lines[index])
    if not own or not opening:
        return []
    position = sum(len(line) + 1 for line in lines[: header.start]) - 1
    names, preamble = rows[index], rows[: header.top][-MAX_TITLES:]
    subject = _subject(names, preamble)
    found: list[int] = []
    for _ in range(MAX_HEADERS):
        position = text.find(f"\n{opening[0]}", position) + 1
        if not position:
            return found
        names = split(text[position : position + 100_000].partition("\n")[0], separator)
        if is_data(names):
            return found
        above = list(_titles(text, position, separator))
        preamble = under([row for _, row in reversed(above)], preamble)
        if subject != (subject := _subject(names, preamble)):
            found.append(above[-1][0] if above else position)
    if found:
        raise ReadError(message("too_many_tables"))
    return found


def _titles(text: str, position: int, separator: str) -> Iterator[tuple[int, Row]]:
    """The lines above a header and their starts, upwards, as far as the table before."""
    for _ in range(MAX_TITLES):
        start = text.rfind("\n", 0, position - 1) + 1
        row = split(text[start : position - 1][:5000], separator)
        if not start or (sum(map(bool, row)) > 1 and is_data(row)):
            return
        yield start, row
        position = start


def _subject(names: Row, preamble: list[Row]) -> object:
    spread = reshape.spread_columns(names)
    of_days = "day" in map(role, names) or (spread and spread.part == "day")
    period = title_period(preamble) if of_days else None
    return list(filter(None, names)), titled(preamble), preamble_site(preamble), period
