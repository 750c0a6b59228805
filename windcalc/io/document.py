"""Read one text: recognise its format, find its table, and make records of it."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow.compute as pc

from windcalc.data.dataset import Dataset, Provenance
from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.formats import TABLE, recognise
from windcalc.io.formats.wasp import read_tab
from windcalc.io.options import ReaderOptions, Remembered
from windcalc.io.parsing import columns, published_tables, reshape, stacked_tables
from windcalc.io.parsing.columns import NoWind
from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.header import Header, headers, is_data
from windcalc.io.parsing.metadata import plausible_site, preamble_site, under
from windcalc.io.parsing.time_series import SeriesReader
from windcalc.io.parsing.vocabulary import TIME_ROLES, role
from windcalc.io.read_result import MAX_LISTED, ReadResult, Skipped
from windcalc.io.tables.table import Row, Table, head_lines, read_body, separators, split
from windcalc.io.tables.text import fold
from windcalc.io.tables.unpack import Document
from windcalc.messages import message
from windcalc.notices import notice

# A line with just these words, above a table, labels every report of it as simulated.
SIMULATED_TITLE = "simulated data"


def read_document(document: Document, options: ReaderOptions, remembered: Remembered) -> ReadResult:
    if dataset := read_tab(document.text, options):
        return ReadResult("wasp_tab", [replace(dataset, site=plausible_site(dataset.site))])
    form = recognise(document.text)
    text = form.to_text(document.text) if form.to_text else document.text
    skipped, layout = Skipped(), _layout(form, text)
    given = options.model_dump(exclude_defaults=True)
    options = ReaderOptions.model_validate({**remembered.get(layout, {}), **given})
    read_result, passed = ReadResult(form.key, [], skipped, layout, options), []
    for table in _tables(
        text, document.sheet if not form.to_text else None, form, options, skipped
    ):
        try:
            datasets = _datasets(table, form, options, skipped)
        except NoWind as error:
            passed.append(error)
            continue
        if not read_result.datasets:
            read_result.header = table.names
            read_result.first_rows = [table.row(n) for n in range(min(8, len(table)))]
        read_result.datasets += datasets
    if not read_result.datasets:
        raise passed[0]
    # Monthly statistics beneath the record are only a digest of it.
    read_result.datasets = [
        dataset for dataset in read_result.datasets if dataset.channels
    ] or read_result.datasets
    for dataset in read_result.datasets:
        dataset.notices += skipped.notices()
        if form.modelled:
            dataset.provenance |= Provenance(modelled=True)
            dataset.notices.append(notice("modelled_data", source=form.name))
    return read_result


def _datasets(
    table: Table, form: Format, options: ReaderOptions, skipped: Skipped
) -> list[Dataset]:
    table = reshape.in_long_rows(form.prepare(table) if form.prepare else table)
    if not len(table):
        raise NoWind(message("table_empty"))
    roles = columns.roles_of(table.names, form)
    if published_tables.is_summary(table, roles):
        datasets = published_tables.read_summary(table, roles, options)
    else:
        datasets = SeriesReader(table, roles, form, options, skipped).datasets()
    site = preamble_site(table.preamble)
    site = form.site(table).over(site) if form.site else site
    for dataset in datasets:
        dataset.site = plausible_site(dataset.site).over(plausible_site(site))
        if any(fold(" ".join(row)) == SIMULATED_TITLE for row in table.preamble):
            dataset.provenance |= Provenance(simulated=True)
    return datasets


def _layout(form: Format, text: str) -> str:
    """A digest of the widest line of words near the top, which is as a rule the header."""
    lines = [line for line in text[:100_000].split("\n")[:300] if not re.match(r"\W*\d", line)]
    widest = max(lines, key=lambda line: len(re.findall(r"[,;\t|]", line)), default="")
    words = "" if form.header else " ".join(re.findall(r"\w+", fold(widest[:5000])))
    return hashlib.sha256(f"{form.key} {words}".encode(errors="replace")).hexdigest()[:16]


def _tables(
    text: str, sheet: str | None, form: Format, options: ReaderOptions, skipped: Skipped
) -> Iterator[Table]:
    """The first table that may hold wind, and any others beneath it. A sheet's name is a title."""
    lines = head_lines(text)
    separator, rows, header = _find_header(text, lines, sheet is not None, form, options)
    cuts = [] if form.header else stacked_tables.cuts(text, separator, lines, rows, header)
    preamble, above = [[sheet]] if sheet and form is TABLE else [], 0
    for start, end in pairwise([0, *cuts, len(text)]):
        part = text[start:end]
        try:
            if start:
                found = _find_header(part, head_lines(part), sheet is not None, form, options)
                separator, rows, header = found
            preamble = under(rows[: header.top], preamble) if preamble else rows[: header.top]
            yield replace(_body(part, separator, rows, header, above, skipped), preamble=preamble)
        except NoWind:
            pass
        except ReadError as error:
            error.line = error.line and error.line + above
            raise
        above += part.count("\n") if cuts else 0


def _find_header(
    text: str, lines: list[str], sheet: bool, form: Format, options: ReaderOptions
) -> tuple[str, list[Row], Header]:
    """The first header with wind in it, under the first separator that gives one."""
    refusal: ReadError | None = None
    best = 0
    for separator in _separators(lines, sheet):
        rows = [split(line, separator) for line in lines[:400]]
        if not any(map(is_data, rows[-20:])):  # a long preamble
            rows = [split(line, separator) for line in lines]
        limits.check_columns(max(map(len, rows)) if separator != " " else 0)
        found = [form.header(rows)] if form.header else headers(rows, lines, separator)
        for header in filter(None, found):
            names = [name[:300] for name in header.names]
            if (
                columns.has_wind(names, form, options)
                or reshape.spread_columns(names)
                or published_tables.is_summary_header(names)
            ):
                return separator, rows, replace(header, names=names)
            merit = 2 if set(map(role, names)) & set(TIME_ROLES) else names[:1] != ["column 1"]
            if not refusal or merit > best:
                refusal, best = columns.no_wind(names, header.top + 1), merit
    if re.search(r"(?i)wind|speed|vent|رياح", text[:2000]) and len(text.strip().split("\n")) < 3:
        raise refusal or NoWind(message("header_without_rows"), 1)
    raise refusal or NoWind(message("no_table_found"))


def _separators(lines: list[str], sheet: bool) -> list[str]:
    # A text file opened in a spreadsheet may have landed whole in its first column.
    return ["\t"] if sheet and any("\t" in line for line in lines) else list(separators(lines))


def _body(
    text: str, separator: str, rows: list[Row], header: Header, above: int, skipped: Skipped
) -> Table:
    """Cells beyond the header's last column mean that a row's cells have shifted."""
    sample = [row for row in rows[header.start : header.start + 200] if any(row)]
    width = Counter(map(len, sample)).most_common(1)[0][0] if sample else 1
    named = len(header.names)
    body = read_body(text, separator, header.start, max(width, named) if width < named else width)
    beyond = np.zeros(len(body), bool)
    for column in body.columns[named:]:
        beyond |= pc.match_substring_regex(column, r"\d").to_numpy(zero_copy_only=False)
    table = Table(header.names, body.columns[:named], body.lines + above)
    if not beyond.any() or header.names[-1] == "…":
        return table
    lines = body.lines[beyond]
    if beyond.mean() > 0.2:
        raise ReadError(
            message("rows_wider_than_header", count=named),
            int(lines[0]),
        )
    skipped.add(lines + above, [message("row_wider_than_header")] * MAX_LISTED)
    return table.take(np.flatnonzero(~beyond))
