"""What a report's templates need. It loads no model, so the command line can use it."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language_bidi

from assessments.report import labels
from assessments.report.parts import Amount, Chart, Section, Table
from webcommon.direction import in_reading_order

AMOUNT = '<td class="text whole" dir="auto">'

register = template.Library()
register.filter("part_key", Section.part_key)
register.filter("step", labels.step)
register.filter("month_name", lambda month: labels.period_name(f"month:{month}"))


@register.filter
def body_rows(table: Table) -> SafeString:
    """Made here because a report has thousands of cells, which a template loop is too slow for."""
    openings = ["<td>" if numeric else '<td class="text" dir="auto">' for numeric in table.numeric]
    rows, ordered = [], in_reading_order if get_language_bidi() else str
    for place, (first, *cells) in enumerate(table.texts):
        marked = ' class="marked"' if place == table.marked else ""
        rest = "".join(
            f"{AMOUNT if isinstance(cell, Amount) else opening}{escape(ordered(cell))}</td>"
            for opening, cell in zip(openings[1:], cells, strict=True)
        )
        rows.append(
            f'<tr{marked}><th scope="row" dir="auto">{escape(ordered(first))}</th>{rest}</tr>'
        )
    return mark_safe("".join(rows))


@register.filter
def embedded(chart: Chart, images: dict[str, str]) -> str:
    return images[chart.name]
