"""A report as a file: a chart, one HTML page, a PDF, a workbook, or text for a terminal."""

import base64
import textwrap

from django.template.loader import render_to_string

from assessments.report.origin import MAX_INPUTS_NAMED, Origin
from assessments.report.parts import Chart, Drawer, Facts, Part, Report, Text
from assessments.report.pdf import pdf
from assessments.report.workbook import workbook
from webcommon import drawing
from webcommon.translation import translation_notice
from windcalc.assessment.result import Result
from windcalc.errors import InvalidValue
from windcalc.messages import message

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html; charset=utf-8",
    "json": "application/json",
    "tab": "text/plain; charset=utf-8",
}


def draw(chart: Chart, kind: str = "svg", footer: str = "") -> bytes:
    return drawing.render(chart.draw, kind, chart.height_in, chart.width_in, footer)


def chart_file(report: Report, name: str, kind: str) -> bytes:
    """Draw a chart that is to stand alone, with its report's stamp and inputs at its foot."""
    words = [report.stamp, report.subtitle, *report.sources, translation_notice(), report.title]
    footer = " · ".join(filter(None, words))
    return draw(chart_named(report, name), kind, footer)


def chart_named(report: Report, name: str) -> Chart:
    charts = {chart.name: chart for chart in report.charts()}
    if name not in charts:
        raise InvalidValue(message("unknown_chart", choices=", ".join(charts)).about("chart"))
    return charts[name]


def document(report: Report, kind: str, svg: Drawer = draw) -> bytes:
    """As "pdf", "html", "xlsx", or the one page of a "brief"."""
    if kind == "xlsx":
        return workbook(report)
    return html(report, svg) if kind == "html" else pdf(report, svg, is_brief=kind == "brief")


def html(report: Report, svg: Drawer) -> bytes:
    images = {
        c.name: f"data:image/svg+xml;base64,{base64.b64encode(svg(c)).decode()}"
        for c in report.charts()
    }
    return render_to_string(
        "assessments/standalone.html", {"report": report, "images": images}
    ).encode()


def wasp_tab(result: Result, title: str, origin: Origin) -> bytes:
    """Sector frequencies in per cent; then for each bin its upper edge and per mille by sector."""
    table, site = result.frequency_table, result.station
    sectors = [sum(column) for column in zip(*table.shares, strict=True)]
    absent = len(result.data.months_absent)
    cautions = {
        "simulated data": result.provenance.simulated,
        f"only {12 - absent} of 12 months": absent,
        "as measured, not long-term corrected": result.long_term,
        "means of days or months": result.provenance.averaged,
        "no directions": len(sectors) == 1,
        "position unknown": site.latitude is None,
    }
    notes = [caution for caution, applies in cautions.items() if applies]
    inputs = origin.inputs[:MAX_INPUTS_NAMED]
    lines = [
        " ".join(" | ".join([title, *notes, origin.english_stamp(), *inputs]).split()),
        f"{site.latitude or 0:.4f} {site.longitude or 0:.4f} {result.data.height_m:.2f}",
        f"{len(sectors)} 1.00 {table.offset_deg:.2f}",
        " " * 7 + "".join(f"{100 * share:10.4f}" for share in sectors),
    ]
    for edge, row in zip(table.edges_ms[1:], table.shares, strict=True):
        within = (
            1000 * share / total if total else 0 for share, total in zip(row, sectors, strict=True)
        )
        lines.append(f"{edge:7.2f}" + "".join(f"{value:10.4f}" for value in within))
    return "".join(f"{line}\r\n" for line in lines).encode()


def summary(report: Report) -> str:
    """The answer, any cash flow and the data's quality, for a terminal."""
    lines = [report.title, " · ".join([report.subtitle, *report.details, report.stamp])]
    for section in (s for s in report.sections if s.key in ("answer", "cash-flow", "data")):
        lines += ["", section.title.upper()]
        for part in section.parts:
            lines += ["", *_as_text(part)]
    lines += ["", *report.sources, translation_notice()]
    lines = [line.replace("\u00a0", " ").replace("\u202f", " ") for line in lines]
    return "\n".join("".join(filter(str.isprintable, line)).rstrip() for line in lines).rstrip()


def _as_text(part: Part) -> list[str]:
    if isinstance(part, Text):
        mark = "! " if part.level in ("serious", "warning") else ""
        return textwrap.wrap(part.text, 96, initial_indent=mark, subsequent_indent=" " * len(mark))
    if isinstance(part, Facts):
        return _aligned([list(item) for item in part.items])
    table = part.table if isinstance(part, Chart) else part
    rows = [[column.heading for column in table.columns], *table.texts]
    return [table.title, *_aligned(rows), *textwrap.wrap(table.note, 96)]


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)) for row in rows]
