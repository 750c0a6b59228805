"""A report as a workbook: a sheet for each section, with numbers as numbers and text as text."""

import io
import re
from math import floor, log10
from typing import Any

from assessments.report.parts import Chart, Column, Facts, Report, Table, Text

TEXT_COLUMNS = 8


def workbook(report: Report) -> bytes:
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": report.title})
        for place, section in enumerate(report.sections):
            sheet = _Sheet(book, re.sub(r"[\[\]:*?/\\']", " ", section.title)[:31])
            if place == 0:
                sheet.line(report.title, bold=True, font_size=16)
                sheet.line(" · ".join([report.subtitle, *report.details]))
                sheet.row += 1
            for part in section.parts:
                if isinstance(part, Text) and part.level == "decision":
                    sheet.line(part.text, bold=True, font_size=14)
                elif isinstance(part, Text):
                    sheet.paragraph(part.text)
                elif isinstance(part, Facts):
                    sheet.facts(part)
                else:
                    sheet.table(part.table if isinstance(part, Chart) else part)
                sheet.row += 1
    return output.getvalue()


class _Sheet:
    """Text goes in by `write_string` alone, which never makes a formula or a link of it."""

    def __init__(self, book: Any, name: str) -> None:
        self.book, self.sheet, self.row = book, book.add_worksheet(name), 0
        self.formats: dict[str, Any] = {}
        self.sheet.set_column(0, 0, 38)
        self.sheet.set_column(1, 60, 16)

    def style(self, **properties: Any) -> Any:
        if (key := repr(properties)) not in self.formats:
            self.formats[key] = self.book.add_format(properties)
        return self.formats[key]

    def text(self, column: int, text: str, **style: Any) -> None:
        # XlsxWriter passes text that looks like its own rich-text markup through unescaped.
        if text.startswith("<r>") and text.endswith("</r>"):
            text += "\u200b"
        self.sheet.write_string(self.row, column, text, self.style(**style))

    def line(self, text: str, **style: Any) -> None:
        self.text(0, text, **style)
        self.row += 1

    def paragraph(self, text: str) -> None:
        self.sheet.merge_range(self.row, 0, self.row, TEXT_COLUMNS - 1, "")
        self.sheet.set_row(self.row, 15 * (1 + len(text) // 150))
        self.line(text, text_wrap=True, valign="top")

    def facts(self, facts: Facts) -> None:
        for label, value in facts.items:
            self.text(1, value)
            self.line(label, bold=True)

    def table(self, table: Table) -> None:
        self.line(table.title, bold=True, font_size=12)
        for place, (column, numeric) in enumerate(table.headings):
            side = "right" if numeric else "left"
            self.text(
                place,
                column.heading,
                bold=True,
                bottom=1,
                text_wrap=True,
                align=side,
                bg_color="#e8f1f8",
            )
        for cells in table.rows:
            self.row += 1
            for place, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
                if isinstance(cell, str):
                    self.text(place, cell)
                elif cell is not None:
                    value = column.number(cell)
                    self.sheet.write_number(
                        self.row, place, value, self.style(num_format=_form(column, value))
                    )
        self.row += 1
        if table.note:
            self.paragraph(table.note)


def _form(column: Column, value: float) -> str:
    places = column.places
    if places is None:
        places = min(max(2 - floor(log10(abs(value))), 0), 6) if value else 0
    return f"#,##0.{'0' * places}".rstrip(".")
