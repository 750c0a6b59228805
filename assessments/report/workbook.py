"""A report as a workbook: the answer, the contents with the notes, and a sheet for each table.

Numbers are numbers, and text is text.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from math import floor, log10
from typing import Any

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from assessments.report.parts import Amount, Cell, Chart, Column, Facts, Plot, Report, Table, Text
from webcommon import drawing
from webcommon.direction import has_rtl_letters, in_reading_order
from webcommon.translation import translation_notice

TEXT_COLUMNS = 8
MAX_SHEET_NAME = 31


def workbook(report: Report) -> bytes:
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": report.title, "comments": report.stamp})
        _write_answer(_Sheet(book, report.sections[0].title), report)
        contents = _Sheet(book, _("Contents"))
        for section in report.sections[1:]:
            contents.line(section.title, bold=True, font_size=14)
            for part in section.parts:
                if isinstance(part, Text | Facts):
                    contents.words(part)
                    continue
                sheet = _Sheet(book, f"{len(book.worksheets()) - 1} {part.title}")
                sheet.whole_table(part.table if isinstance(part, Chart) else part)
                if isinstance(part, Chart) and part.plot:
                    sheet.chart(part.table, part.plot)
                contents.link(part.title, sheet)
            contents.row += 1
    return output.getvalue()


def _write_answer(sheet: "_Sheet", report: Report) -> None:
    sheet.line(report.title, bold=True, font_size=16)
    sheet.line(" · ".join([report.subtitle, *report.details, report.stamp]))
    for words in filter(None, [*report.sources, *report.cautions, translation_notice()]):
        sheet.paragraph(words)
    for part in report.sections[0].parts:
        sheet.row += 1
        if isinstance(part, Text | Facts):
            sheet.words(part)
        else:
            sheet.table(_with_numbers(part.table if isinstance(part, Chart) else part))


class _Sheet:
    """Text goes in by `write_string` alone, which never makes a formula or a link of it."""

    def __init__(self, book: Any, title: str) -> None:
        name = re.sub(r"[\[\]:*?/\\'!\x00-\x1f]", " ", title)[:MAX_SHEET_NAME].strip()
        self.book, self.sheet, self.row = book, book.add_worksheet(name), 0
        self.formats: dict[str, Any] = {}
        self.sheet.set_column(0, 0, 38)
        self.sheet.set_column(1, 60, 16)
        if get_language_bidi():
            self.sheet.right_to_left()

    def style(self, **properties: Any) -> Any:
        if (key := repr(properties)) not in self.formats:
            self.formats[key] = self.book.add_format(properties)
        return self.formats[key]

    def text(self, column: int, text: str, **style: Any) -> None:
        # XlsxWriter passes text that looks like its own rich-text markup through unescaped.
        if text.startswith("<r>") and text.endswith("</r>"):
            text += "\u200b"
        if get_language_bidi():
            style |= {"align": "right", "reading_order": 2 if has_rtl_letters(text) else 1}
        text = in_reading_order(text) if has_rtl_letters(text) else text
        self.sheet.write_string(self.row, column, text, self.style(**style))

    def number(self, column: int, value: float, places: int | None = None) -> None:
        if places is None:
            places = min(max(2 - floor(log10(abs(value))), 0), 6) if value else 0
        form = f"#,##0.{'0' * places}".rstrip(".")
        self.sheet.write_number(self.row, column, value, self.style(num_format=form))

    def line(self, text: str, **style: Any) -> None:
        if size := style.get("font_size"):
            self.sheet.set_row(self.row, 1.5 * size)
        self.text(0, text, **style)
        self.row += 1

    def link(self, text: str, to: "_Sheet") -> None:
        self.sheet.write_url(self.row, 0, f"internal:'{to.sheet.name}'!A1")
        self.line(text, font_color=drawing.BLUE, underline=1)

    def paragraph(self, text: str) -> None:
        self.sheet.merge_range(self.row, 0, self.row, TEXT_COLUMNS - 1, "")
        self.sheet.set_row(self.row, 15 * (1 + len(text) // 150))
        self.line(text, text_wrap=True, valign="top")

    def words(self, part: Text | Facts) -> None:
        if isinstance(part, Facts):
            for label, value in part.items:
                numbers = value.numbers if isinstance(value, Amount) else ()
                for column, number in enumerate(numbers, 1):
                    self.number(column, number)
                self.text(
                    len(numbers) + 1, value.unit if isinstance(value, Amount) and numbers else value
                )
                self.line(label, bold=True)
        elif part.level == "decision":
            self.line(part.text, bold=True, font_size=14)
        else:
            self.paragraph(part.text)

    def table(self, table: Table) -> None:
        self.line(table.title, bold=True, font_size=12)
        look = {"bold": True, "bottom": 1, "text_wrap": True, "bg_color": "#e8f1f8"}
        self.sheet.set_row(self.row, 15 * (1 + max(len(c.heading) for c in table.columns) // 15))
        for place, (column, numeric) in enumerate(table.headings):
            if (
                longest := max((len(str(row[place])) for row in table.rows), default=0)
            ) > 20 and not numeric:
                self.sheet.set_column(place, place, min(max(longest + 2, 38), 60))
            self.text(place, column.heading, align="right" if numeric else "left", **look)
        for cells in table.rows:
            self.row += 1
            for place, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
                if isinstance(cell, str):
                    self.text(place, cell)
                elif cell is not None:
                    self.number(place, column.number(cell), column.places)
        self.row += 1
        if table.note:
            self.row += 1
            self.paragraph(table.note)

    def whole_table(self, table: Table) -> None:
        """Give the sheet to one table, whose headings stay in view and can filter it."""
        self.table(table)
        self.sheet.freeze_panes(2, 1)
        self.sheet.autofilter(1, 0, len(table.rows) + 1, len(table.columns) - 1)

    def chart(self, table: Table, plot: Plot) -> None:
        def column(place: int) -> list[Any]:
            return [self.sheet.name, 2, place, len(table.rows) + 1, place]

        chart = self.book.add_chart({"type": plot.kind})
        for place in plot.values:
            name = [self.sheet.name, 1, place]
            chart.add_series(
                {"name": name, "categories": column(plot.categories), "values": column(place)}
            )
        chart.set_title({"name": [self.sheet.name, 0, 0], "name_font": {"size": 11}})
        chart.set_legend({"position": "bottom"})
        self.sheet.insert_chart(2, len(table.columns) + 1, chart, {"x_scale": 1.3, "y_scale": 1.3})


def _with_numbers(table: Table) -> Table:
    """Turn amounts in words into numbers. A range becomes two columns."""
    found = [
        each
        for place, column in enumerate(table.columns)
        for each in _as_numbers(column, [row[place] for row in table.rows])
    ]
    rows = list(zip(*(cells for _column, cells in found), strict=True))
    return replace(table, columns=[column for column, _cells in found], rows=rows)


def _as_numbers(column: Column, cells: list[Cell]) -> Iterator[tuple[Column, list[Cell]]]:
    amounts = [cell for cell in cells if isinstance(cell, Amount) and cell.numbers]
    if not amounts:
        yield column, cells
        return
    is_range = len(amounts[0].numbers) == 2
    labels = [_("{figure}, from"), _("{figure}, to")] if is_range else ["{figure}"]
    for place, label in enumerate(labels):
        yield (
            Column(label.format(figure=column.label), column.unit or amounts[0].unit),
            [c.numbers[place] if isinstance(c, Amount) and c.numbers else c for c in cells],
        )
