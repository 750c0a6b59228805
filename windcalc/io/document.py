"""Read one text: recognise its format, find its tables, and make datasets of them."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow.compute as pc

from windcalc.data.dataset import Dataset, Provenance
from windcalc.geography import Position
from windcalc.io import limits
from windcalc.io.errors import NoWind, ReadError
from windcalc.io.formats import TABLE, reanalyses, recognise
from windcalc.io.formats.wasp import read_tab
from windcalc.io.formats.wind_atlas import read_lib
from windcalc.io.options import ReaderOptions, Remembered
from windcalc.io.parsing import (
    columns,
    ethiopian_calendar,
    published_tables,
    reshape,
    side_by_side,
    stacked_tables,
)
from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.footer import split_footer
from windcalc.io.parsing.header import Header, headers, is_data
from windcalc.io.parsing.metadata import plausible_site, preamble_site, under
from windcalc.io.parsing.roles import roles_in
from windcalc.io.parsing.time_series import SeriesReader
from windcalc.io.parsing.vocabulary import TIME_ROLES, role
from windcalc.io.read_result import MAX_LISTED, ReadResult, Skipped
from windcalc.io.tables.netcdf import read_grid
from windcalc.io.tables.table import Row, Table, head_lines, read_body, separators, split
from windcalc.io.tables.text import fold
from windcalc.io.tables.unpack import Document
from windcalc.messages import message
from windcalc.notices import notice

# A line with just these words, above a table, labels every report of it as simulated.
SIMULATED_TITLE = "simulated data"
PIECE_LETTERS = 20_000_000


def read_document(
    document: Document, options: ReaderOptions, remembered: Remembered, near: Position | None
) -> ReadResult:
    """Read the datasets in one text, or raise `NoWind` if it holds no wind.

    `remembered` supplies the options that were given earlier for files of the same layout.
    `near` is the place for which the wind is wanted, if that is known.
    """
    if document.grid:
        table = read_grid(
            document.grid, reanalyses.GRID_VARIABLES, None if options.station else near
        )
        grid_format, skipped = reanalyses.grid_format(table), Skipped()
        datasets = _datasets(table, grid_format, options, skipped)
        return ReadResult(grid_format.key, datasets, skipped, grid_format.key, options, table.names)
    if dataset := read_lib(document.text, options):
        return ReadResult("wasp_lib", [replace(dataset, site=plausible_site(dataset.site))])
    if dataset := read_tab(document.text, options):
        return ReadResult("wasp_tab", [replace(dataset, site=plausible_site(dataset.site))])
    file_format = recognise(document.text)
    text = file_format.to_text(document.text, options) if file_format.to_text else document.text
    skipped, layout = Skipped(), _layout_digest(file_format, text)
    explicit_options = options.model_dump(exclude_defaults=True)
    options = ReaderOptions.model_validate({**remembered.get(layout, {}), **explicit_options})
    if file_format is TABLE:
        text = ethiopian_calendar.with_plain_month_names(text, options.calendar)
    read_result, no_wind_errors = ReadResult(file_format.key, [], skipped, layout, options), []
    for table in _tables(
        text, document.sheet if not file_format.to_text else None, file_format, options, skipped
    ):
        try:
            datasets = _datasets(
                replace(table, beside=document.beside), file_format, options, skipped
            )
        except NoWind as error:
            no_wind_errors.append(error)
            continue
        if not read_result.datasets:
            read_result.header = table.names
            read_result.first_rows = [table.row(index) for index in range(min(8, len(table)))]
        read_result.datasets += datasets
    if not read_result.datasets:
        raise no_wind_errors[0]
    # Monthly statistics beneath a time series are only a summary of it.
    read_result.datasets = [
        dataset for dataset in read_result.datasets if dataset.channels
    ] or read_result.datasets
    for dataset in read_result.datasets:
        dataset.notices += skipped.notices()
    return read_result


def _datasets(
    table: Table, file_format: Format, options: ReaderOptions, skipped: Skipped
) -> list[Dataset]:
    if not options.calendar:
        ethiopian_calendar.check_columns(table)
    if file_format is TABLE:
        table = side_by_side.with_named_columns(table, options)
    table = reshape.in_long_rows(file_format.prepare(table) if file_format.prepare else table)
    if not len(table):
        raise NoWind(message("table_empty"))
    file_format = file_format.with_legend(table)
    roles = roles_in(table, file_format)
    if not options.calendar:
        ethiopian_calendar.check_titles(table, roles)
    elif options.calendar == "ethiopian" and "month" in roles and not {"day", "stamp"} & set(roles):
        table = ethiopian_calendar.with_gregorian_months(table, roles)
        options = options.model_copy(update={"calendar": "gregorian"})
        if not len(table):
            raise NoWind(message("table_empty"))
    if published_tables.is_summary(table, roles):
        datasets = published_tables.read_summary(table, roles, options)
    else:
        datasets = SeriesReader(table, roles, file_format, options, skipped).datasets()
    site = preamble_site(table.preamble)
    site = file_format.site(table).over(site) if file_format.site else site
    model = file_format.name if file_format.modelled else file_format.model(table)
    for dataset in datasets:
        dataset.notices += table.notices
        if model:
            dataset.provenance |= Provenance(modelled=True)
            dataset.notices.append(notice("modelled_data", source=model))
        dataset.site = plausible_site(dataset.site).over(plausible_site(site))
        if any(fold(" ".join(row)) == SIMULATED_TITLE for row in table.preamble):
            dataset.provenance |= Provenance(simulated=True)
    return datasets


def _layout_digest(file_format: Format, text: str) -> str:
    """Hash the widest line of words near the top, which is usually the header."""
    lines = [line for line in text[:100_000].split("\n")[:300] if not re.match(r"\W*\d", line)]
    widest = max(lines, key=lambda line: len(re.findall(r"[,;\t|]", line)), default="")
    words = "" if file_format.header else " ".join(re.findall(r"\w+", fold(widest[:5000])))
    return hashlib.sha256(f"{file_format.key} {words}".encode(errors="replace")).hexdigest()[:16]


def _tables(
    text: str, sheet: str | None, file_format: Format, options: ReaderOptions, skipped: Skipped
) -> Iterator[Table]:
    """Yield the first table that may hold wind, and any beneath it. A sheet's name is a title."""
    lines = head_lines(text)
    separator, rows, header = _find_header(text, lines, sheet is not None, file_format, options)
    cuts = [] if file_format.header else stacked_tables.cuts(text, separator, lines, rows, header)
    preamble, lines_above = [[sheet]] if sheet and file_format is TABLE else [], 0
    for start, end in pairwise([0, *cuts, len(text)]):
        part = text[start:end]
        try:
            if start:
                located = _find_header(
                    part, head_lines(part), sheet is not None, file_format, options
                )
                separator, rows, header = located
            preamble = under(rows[: header.top], preamble) if preamble else rows[: header.top]
            body, footer = split_footer(part, separator, len(header.names), header.start)
            for piece, piece_header, offset in _pieces(body, header):
                table = _read_table(piece, separator, piece_header, lines_above + offset, skipped)
                yield replace(table, preamble=preamble, footer=footer)
        except NoWind:
            pass
        except ReadError as error:
            error.line = error.line and error.line + lines_above
            raise
        lines_above += part.count("\n") if cuts else 0


def _pieces(text: str, header: Header) -> Iterator[tuple[str, Header, int]]:
    """Cut a very long table between its lines, as reading it takes several times its size.

    Each piece comes with its header, and the number of lines above it.
    """
    count = len(text) // PIECE_LETTERS
    start = lines_above = 0
    for number in range(1, count):
        end = text.find("\n", number * len(text) // count) + 1
        if end > start and text.count('"', start, end) % 2 == 0:
            yield text[start:end], header, lines_above
            lines_above += text.count("\n", start, end)
            start, header = end, replace(header, start=0)
    yield text[start:], header, lines_above


def _find_header(
    text: str, lines: list[str], is_sheet: bool, file_format: Format, options: ReaderOptions
) -> tuple[str, list[Row], Header]:
    """Find the first header with wind in it, using the first separator that gives one."""
    refusal: ReadError | None = None
    best_score = 0
    for separator in _separators(lines, is_sheet):
        rows = [split(line, separator) for line in lines[:400]]
        if not any(map(is_data, rows[-20:])):  # a long preamble
            rows = [split(line, separator) for line in lines]
        limits.check_columns(max(map(len, rows)) if separator != " " else 0)
        candidates = (
            [file_format.header(rows)] if file_format.header else headers(rows, lines, separator)
        )
        for header in filter(None, candidates):
            names = [name[:300] for name in header.names]
            if (
                columns.has_wind(names, file_format, options)
                or (file_format.legend and "stamp" in map(role, names))
                or reshape.spread_columns(names)
                or published_tables.is_summary_header(names)
                or side_by_side.may_hold_wind(names, rows[: header.top], options)
            ):
                return separator, rows, replace(header, names=names)
            score = 2 if set(map(role, names)) & set(TIME_ROLES) else names[:1] != ["column 1"]
            if not refusal or score > best_score:
                refusal, best_score = columns.no_wind(names, header.top + 1), score
    if re.search(r"(?i)wind|speed|vent|رياح", text[:2000]) and len(text.strip().split("\n")) < 3:
        raise refusal or NoWind(message("header_without_rows"), 1)
    raise refusal or NoWind(message("no_table_found"))


def _separators(lines: list[str], is_sheet: bool) -> list[str]:
    # A text file opened in a spreadsheet may have landed whole in its first column.
    return ["\t"] if is_sheet and any("\t" in line for line in lines) else list(separators(lines))


def _read_table(
    text: str, separator: str, header: Header, lines_above: int, skipped: Skipped
) -> Table:
    """Read the rows under a header. Cells beyond its last column mean that a row has shifted."""
    lines = head_lines(text)[header.start : header.start + 200]
    sample = [row for line in lines if any(row := split(line, separator))]
    width = Counter(map(len, sample)).most_common(1)[0][0] if sample else 1
    named_count = len(header.names)
    body = read_body(
        text, separator, header.start, max(width, named_count) if width < named_count else width
    )
    too_wide = np.zeros(len(body), bool)
    for column in body.columns[named_count:]:
        too_wide |= pc.match_substring_regex(column, r"\d").to_numpy(zero_copy_only=False)
    table = Table(header.names, body.columns[:named_count], body.lines + lines_above)
    if not too_wide.any() or header.names[-1] == "…":
        return table
    wide_lines = body.lines[too_wide]
    if too_wide.mean() > 0.2:
        raise ReadError(
            message("rows_wider_than_header", count=named_count),
            int(wide_lines[0]),
        )
    skipped.add(wide_lines + lines_above, [message("row_wider_than_header")] * MAX_LISTED)
    return table.take(np.flatnonzero(~too_wide))
