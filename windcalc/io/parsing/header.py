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
    """A header holds a table's column names, and says where they and the data begin."""

    names: list[str]
    top: int  # the index of its first line
    start: int  # and of the first line of data


def _is_rule(row: Row) -> bool:
    return not any(cell.strip("-=_ *") for cell in row)


def is_data(row: Row) -> bool:
    """Return whether a row looks like data, and not like a title or a header."""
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
    numeric_count = sum(
        number(cell.partition("±")[0]) is not None
        or date_cells.is_date(cell)
        or bool(re.match(r"\d\d?:\d\d", cell))
        for cell in cells[:40]
    )
    if numeric_count != 1:
        return numeric_count > 1 and not any(
            meaning(cell).quantity == "speed" and role(cell) for cell in cells
        )
    label = date_cells.month_named(cells[0]) or date_cells.SUMMARY_WORDS.fullmatch(fold(cells[0]))
    return all(map(is_value, cells[1:])) and bool(label or is_value(cells[0]))


def headers(rows: list[Row], lines: list[str], separator: str) -> Iterator[Header]:
    """Yield a possible header at each place where rows of words give way to rows of numbers."""
    rows = _with_heights_in_words(rows)
    block: list[int] = []
    seen_data = False
    data_rows = 0
    for index, row in enumerate(rows):
        if _is_rule(row):
            continue
        if block[-1:] == [index - 1] and index + 1 < len(rows):
            if names := _spread_below(rows[index - 1], row):
                yield Header(names, index, index + 1)
            elif _are_heights(rows[index - 1], row):
                with_heights = [*rows[:index], [cell and f"{cell} m" for cell in row]]
                yield _build_header(with_heights, lines, separator, [index - 1, index], index + 1)
        if not is_data(row) or (not data_rows and _is_dated_title(rows, index)):
            block.append(index)
            data_rows = 0
            continue
        # A title alone is no header for several columns.
        if block and (separator == SPACES or _filled_count(row) == 1 or _has_columns(rows, block)):
            yield _build_header(rows, lines, separator, block[-MAX_HEADER_ROWS:], index)
        elif not seen_data:
            yield Header([f"column {column + 1}" for column in range(len(row))], index, index)
        block, seen_data, data_rows = [], True, data_rows + 1
        if data_rows > 200:
            return


def _with_heights_in_words(rows: list[Row]) -> list[Row]:
    """Write a header's row of heights, such as `height,10,80`, as `,10 m,80 m`."""
    for index, row in enumerate(rows[1:100], 1):
        worded = (cell for cell in row[:200] if any(map(str.isalpha, cell)))
        label = next((cell for cell in worded if role(cell) == "sensor_height"), None)
        above = [cell for upper in rows[max(0, index - 3) : index] for cell in upper[:200]]
        if label and len(row) > 1 and any(meaning(cell).quantity == "speed" for cell in above[1:]):
            unit = "ft" if "ft" in label.lower() else "m"
            heights = [f"{value:g} {unit}" if (value := number(cell)) else "" for cell in row]
            if any(heights) and not any(map(date_cells.is_date, row[:1])):
                return [*rows[:index], heights, *rows[index + 1 :]]
    return rows


def _filled_count(row: Row) -> int:
    return len(row) - row.count("")


def _has_columns(rows: list[Row], block: list[int]) -> bool:
    return any(any(rows[index][1:]) for index in block)


def _is_dated_title(rows: list[Row], index: int) -> bool:
    """Detect a lone "March 2019" or "2019" above the header."""
    if _filled_count(rows[index]) != 1:
        return False
    below = next((row for row in rows[index + 1 : index + 6] if _filled_count(row) > 1), None)
    return below is not None and not is_data(below)


def _spread_below(upper: Row, lower: Row) -> Row | None:
    """Return the names if months, days or hours have their own row, under one labelling cell."""
    names = [bottom or top for top, bottom in zip_longest(upper, lower, fillvalue="")]
    if lower[0] or not upper[0] or _filled_count(upper) < 2:
        return None
    return names if reshape.spread_columns(names) and not reshape.spread_columns(upper) else None


def _are_heights(upper: Row, lower: Row) -> bool:
    """Detect bare whole numbers under one merged "Wind speed", in a row without a date."""
    cells = [(top, bottom) for top, bottom in zip_longest(upper, lower, fillvalue="") if bottom]
    return (
        len(cells) > 1
        and not lower[0]
        and role(upper[0]) in TIME_ROLES
        and meaning(cells[0][0]).quantity == "speed"
        and not cells[1][0]
        and all(re.fullmatch(r"[1-9]\d{0,2}", bottom) for _, bottom in cells)
    )


def _build_header(
    rows: list[Row], lines: list[str], separator: str, block: list[int], start: int
) -> Header:
    def score(index: int) -> tuple[bool, int, int]:
        cells = [cell for cell in rows[index] if cell]
        timed = any(role(cell) in TIME_ROLES for cell in cells) and len(cells) > 1
        named = sum(bool(role(cell) or meaning(cell).quantity) for cell in cells)
        spread = bool(reshape.spread_columns(rows[index]))
        return timed or spread, (named + 12 * spread) * (len(cells) > 1), -index

    if separator == SPACES:
        return _aligned_header(rows, lines, block, start)
    # Comments above a header may speak of its columns, but are no part of it.
    uncommented = [index for index in block if not lines[index].lstrip('" ').startswith("#")]
    if any(score(index)[0] for index in uncommented):
        block = uncommented
    main = max(block, key=score)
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
        f"{main_name} ({rest})"
        if role(main_name)
        and (rest := name.removeprefix(main_name).strip("() "))
        and name.startswith(main_name)
        else name
        for name, main_name in zip(names, grid[used.index(main)], strict=True)
    ]
    return Header(names, used[0], start)


def _spread_merged_cells(upper: Row, lower: Row) -> None:
    """Copy a merged cell such as "Wind", written over the first of its columns, to the others."""
    group = ""
    for index, (top, bottom) in enumerate(zip(upper, lower, strict=True)):
        # Names that come round again are told apart by the heading, whatever it is.
        repeated = lower.count(bottom) > 1
        if top:
            group = top if bottom and (meaning(top).quantity or repeated) and not role(top) else ""
        elif group and bottom and (repeated or _belongs_to_group(bottom)):
            upper[index] = group
        else:
            group = ""


def _belongs_to_group(name: str) -> bool:
    quantity = meaning(name).quantity
    if quantity is None:
        return bool(re.fullmatch(r"[\d.,]+ ?(m|ft)|mean|avg|moy\w*|max\w*|min\w*", fold(name)))
    return quantity in ("speed", "direction", "gust", "speed_std")


def _aligned_header(rows: list[Row], lines: list[str], block: list[int], start: int) -> Header:
    """Name space-separated columns. Names may hold spaces, so go by count, else by position."""
    data, last = rows[start], block[-1]
    time_columns = [
        index for index, cell in enumerate(data) if index and re.match(r"\d\d?:\d\d", cell)
    ]
    for names in (re.split(r"\s{2,}", lines[last].strip("# \t")), rows[last]):
        names = [name for name in names if name != "#"]
        if len(names) == len(data) - 1 and time_columns:
            names.insert(time_columns[0], "hour")
        if len(names) == len(data) and not _continues_above(rows, block):
            return Header(names, last, start)
    used = block[-2:] if _continues_above(rows, block) else [last]
    spans = [match.span() for match in re.finditer(r"\S+", lines[start])]
    columns: list[list[str]] = [[] for _ in spans]
    for index in used:
        for word in re.finditer(r"\S+", lines[index]):
            gaps = [
                max(left - word.end(), word.start() - right, abs(right - word.end()) / 100)
                for left, right in spans
            ]
            columns[gaps.index(min(gaps))].append(word[0])
    return Header([" ".join(words) for words in columns], used[0], start)


def _continues_above(rows: list[Row], block: list[int]) -> bool:
    last = block[-1]
    return last - 1 in block and len(rows[last - 1]) > max(4, 0.6 * len(rows[last]))
