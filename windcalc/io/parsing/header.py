"""Find where a table's data begin, and put its header together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from windcalc.io.parsing import date_cells, reshape
from windcalc.io.parsing.numeric_cells import is_value
from windcalc.io.parsing.vocabulary import TIME_ROLES, meaning, role
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import SPACES, Row
from windcalc.io.tables.text import fold

MAX_HEADER_ROWS = 4
_PLACE = ("latitude", "longitude", "elevation")


@dataclass(frozen=True)
class Header:
    names: list[str]
    top: int  # the index of its first line
    start: int  # and of the first line of data


def _is_rule(row: Row) -> bool:
    return not any(cell.strip("-=_ *") for cell in row)


def is_data(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    if not cells or reshape.spread_columns(row):
        return False
    if number(cells[0]) is None and date_cells.is_date(cells[0]):
        return True
    if any(
        label[0].isalpha() and role(label) in _PLACE and number(value) is not None
        for label, value in pairwise(cells[:12])
    ):
        return False  # such as: Latitude, 11.5, Longitude, 43.1
    figures = sum(
        number(cell.partition("±")[0]) is not None
        or date_cells.is_date(cell)
        or bool(re.match(r"\d\d?:\d\d", cell))
        for cell in cells[:40]
    )
    if figures != 1:
        return figures > 1 and not any(meaning(c).quantity == "speed" and role(c) for c in cells)
    label = date_cells.month_named(cells[0]) or date_cells.SUMMARY_WORDS.fullmatch(fold(cells[0]))
    return all(map(is_value, cells[1:])) and bool(label or is_value(cells[0]))


def headers(rows: list[Row], lines: list[str], separator: str) -> Iterator[Header]:
    """Each place where words give way to figures, as a possible header."""
    block: list[int] = []
    seen_data = False
    run = 0
    for index, row in enumerate(rows):
        if _is_rule(row):
            continue
        if block[-1:] == [index - 1] and index + 1 < len(rows):
            if names := _spread_below(rows[index - 1], row):
                yield Header(names, index, index + 1)
            elif _are_heights(rows[index - 1], row):
                with_heights = [*rows[:index], [cell and f"{cell} m" for cell in row]]
                yield _header(with_heights, lines, separator, [index - 1, index], index + 1)
        if not is_data(row) or (not run and _is_dated_title(rows, index)):
            block.append(index)
            run = 0
            continue
        # A title alone is no header for several columns.
        if block and (separator == SPACES or _filled(row) == 1 or _has_columns(rows, block)):
            yield _header(rows, lines, separator, block[-MAX_HEADER_ROWS:], index)
        elif not seen_data:
            yield Header([f"column {place + 1}" for place in range(len(row))], index, index)
        block, seen_data, run = [], True, run + 1
        if run > 200:
            return


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _has_columns(rows: list[Row], block: list[int]) -> bool:
    return any(any(rows[index][1:]) for index in block)


def _is_dated_title(rows: list[Row], index: int) -> bool:
    """A lone "March 2019" or "2019" above the header."""
    if _filled(rows[index]) != 1:
        return False
    below = next((row for row in rows[index + 1 : index + 6] if _filled(row) > 1), None)
    return below is not None and not is_data(below)


def _spread_below(upper: Row, lower: Row) -> Row | None:
    """Months, days or hours in a row of their own, under one cell that says what they hold."""
    names = [low or up for up, low in zip_longest(upper, lower, fillvalue="")]
    if lower[0] or not upper[0] or _filled(upper) < 2:
        return None
    return names if reshape.spread_columns(names) and not reshape.spread_columns(upper) else None


def _are_heights(upper: Row, lower: Row) -> bool:
    """Bare whole numbers under one merged "Wind speed", in a row without a date."""
    cells = [(up, low) for up, low in zip_longest(upper, lower, fillvalue="") if low]
    return (
        len(cells) > 1
        and not lower[0]
        and role(upper[0]) in TIME_ROLES
        and meaning(cells[0][0]).quantity == "speed"
        and not cells[1][0]
        and all(re.fullmatch(r"[1-9]\d{0,2}", low) for _, low in cells)
    )


def _header(
    rows: list[Row], lines: list[str], separator: str, block: list[int], start: int
) -> Header:
    def merit(index: int) -> tuple[bool, int, int]:
        cells = [cell for cell in rows[index] if cell]
        timed = any(role(cell) in TIME_ROLES for cell in cells) and len(cells) > 1
        named = sum(bool(role(cell) or meaning(cell).quantity) for cell in cells)
        spread = bool(reshape.spread_columns(rows[index]))
        return timed or spread, (named + 12 * spread) * (len(cells) > 1), -index

    if separator == SPACES:
        return _aligned(rows, lines, block, start)
    main = max(block, key=merit)
    used = [index for index in block if index >= main]
    above = rows[main - 1] if main - 1 in block else []
    if above and not above[0] and not reshape.spread_columns(rows[main]):
        used.insert(0, main - 1)
    width = max(len(rows[index]) for index in used)
    grid = [rows[index] + [""] * (width - len(rows[index])) for index in used]
    for upper, lower in reversed(list(pairwise(grid))):
        _spread_merged_cells(upper, lower)
    names = [" ".join(cell for cell in column if cell) for column in zip(*grid, strict=True)]
    # A unit under "Date", such as dd/mm/yyyy, must not hide what the column is.
    names = [
        f"{own} ({rest})"
        if role(own) and (rest := name.removeprefix(own).strip("() ")) and name.startswith(own)
        else name
        for name, own in zip(names, grid[used.index(main)], strict=True)
    ]
    return Header(names, used[0], start)


def _spread_merged_cells(upper: Row, lower: Row) -> None:
    """A merged cell such as "Wind" is written once, over the first of its columns."""
    group = ""
    for place, (top, bottom) in enumerate(zip(upper, lower, strict=True)):
        # Names that come round again are told apart by the heading, whatever it is.
        repeated = lower.count(bottom) > 1
        if top:
            group = top if bottom and (meaning(top).quantity or repeated) and not role(top) else ""
        elif group and bottom and (repeated or _belongs(bottom)):
            upper[place] = group
        else:
            group = ""


def _belongs(name: str) -> bool:
    own = meaning(name).quantity
    if own is None:
        return bool(re.fullmatch(r"[\d.,]+ ?(m|ft)|mean|avg|moy\w*|max\w*|min\w*", fold(name)))
    return own in ("speed", "direction", "gust", "speed_std")


def _aligned(rows: list[Row], lines: list[str], block: list[int], start: int) -> Header:
    """With spaces between columns, a name may hold spaces too; go by count, else by position."""
    data, last = rows[start], block[-1]
    clocks = [p for p, cell in enumerate(data) if p and re.match(r"\d\d?:\d\d", cell)]
    for names in (re.split(r"\s{2,}", lines[last].strip("# \t")), rows[last]):
        names = [name for name in names if name != "#"]
        if len(names) == len(data) - 1 and clocks:
            names.insert(clocks[0], "hour")
        if len(names) == len(data) and not _continues_above(rows, block):
            return Header(names, last, start)
    used = block[-2:] if _continues_above(rows, block) else [last]
    spans = [match.span() for match in re.finditer(r"\S+", lines[start])]
    columns: list[list[str]] = [[] for _ in spans]
    for index in used:
        for word in re.finditer(r"\S+", lines[index]):
            gaps = [
                max(a - word.end(), word.start() - b, abs(b - word.end()) / 100) for a, b in spans
            ]
            columns[gaps.index(min(gaps))].append(word[0])
    return Header([" ".join(words) for words in columns], used[0], start)


def _continues_above(rows: list[Row], block: list[int]) -> bool:
    last = block[-1]
    return last - 1 in block and len(rows[last - 1]) > max(4, 0.6 * len(rows[last]))
