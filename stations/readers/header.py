"""Find where a table's data begin, and put its header together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from stations.readers import dates, layouts
from stations.readers.values import is_value
from stations.readers.vocabulary import TIME_ROLES, meaning, role
from tabular.numbers import number
from tabular.table import SPACES, Row
from tabular.text import fold

MOST_HEADER_ROWS = 4


@dataclass(frozen=True)
class Header:
    names: list[str]
    top: int  # the index of its first line
    start: int  # and of the first line of data


def _is_rule(row: Row) -> bool:
    return not any(cell.strip("-=_ *") for cell in row)


def is_data(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    if not cells or layouts.spread_columns(row):
        return False
    if number(cells[0]) is None and dates.is_date(cells[0]):
        return True
    figures = sum(
        number(cell) is not None or dates.is_date(cell) or bool(re.match(r"\d\d?:\d\d", cell))
        for cell in cells[:40]
    )
    if figures != 1:
        return figures > 1 and not any(meaning(c).quantity == "speed" and role(c) for c in cells)
    label = dates.month_named(cells[0]) or dates.SUMMARY_WORDS.fullmatch(fold(cells[0]))
    return all(map(is_value, cells[1:])) and bool(label or is_value(cells[0]))


def headers(rows: list[Row], lines: list[str], separator: str) -> Iterator[Header]:
    """Each place where words give way to figures, as a possible header."""
    block: list[int] = []
    seen_data = False
    run = 0
    for index, row in enumerate(rows):
        if _is_rule(row):
            continue
        if not is_data(row):
            block.append(index)
            run = 0
            continue
        if block:
            yield _header(rows, lines, separator, block[-MOST_HEADER_ROWS:], index)
        elif not seen_data:
            yield Header([f"column {place + 1}" for place in range(len(row))], index, index)
        block, seen_data, run = [], True, run + 1
        if run > 200:
            return


def _header(
    rows: list[Row], lines: list[str], separator: str, block: list[int], start: int
) -> Header:
    def merit(index: int) -> tuple[bool, int, int]:
        cells = [cell for cell in rows[index] if cell]
        timed = any(role(cell) in TIME_ROLES for cell in cells) and len(cells) > 1
        named = sum(bool(role(cell) or meaning(cell).quantity) for cell in cells)
        spread = bool(layouts.spread_columns(rows[index]))
        return timed or spread, (named + 12 * spread) * (len(cells) > 1), -index

    if separator == SPACES:
        return _aligned(rows, lines, block, start)
    main = max(block, key=merit)
    used = [index for index in block if index >= main]
    above = rows[main - 1] if main - 1 in block else []
    if above and not above[0] and not layouts.spread_columns(rows[main]):
        used.insert(0, main - 1)
    width = max(len(rows[index]) for index in used)
    grid = [rows[index] + [""] * (width - len(rows[index])) for index in used]
    if len(grid) > 1:
        _spread_merged_cells(grid[0], grid[1])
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
        if top:
            group = top if bottom and meaning(top).quantity else ""
        elif group and bottom and not role(bottom) and _belongs(group, bottom):
            upper[place] = group
        else:
            group = ""


def _belongs(group: str, name: str) -> bool:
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
