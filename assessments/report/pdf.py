"""A report as a PDF. Everything reaches Typst as JSON, so no user's text is read as markup."""

import json
from importlib.resources import files
from typing import Any

from django.utils.translation import get_language, get_language_bidi
from django.utils.translation import gettext as _

from assessments.report.parts import Chart, Drawer, Facts, Part, Report, Table
from webcommon import drawing
from webcommon.direction import in_reading_order
from webcommon.translation import translation_notice


def pdf(report: Report, svg: Drawer, is_brief: bool = False) -> bytes:
    import typst

    words = {
        name: getattr(report, name)
        for name in ("title", "subtitle", "details", "stamp", "sources", "cautions")
    }
    words |= {"contents": _("Contents"), "translation": translation_notice()}
    sections = [
        {
            "title": in_reading_order(section.title),
            "parts": [
                _for_print(part, svg)
                for part in section.parts
                if not isinstance(part, Table) or part.level == "main"
            ],
        }
        for section in report.sections
    ]
    content = {
        **_ordered(words),
        "sections": sections,
        "language": (get_language() or "en").partition("-")[0],
        "right_to_left": get_language_bidi(),
    }
    layouts = files("assessments.report") / "layouts"
    names = ("parts.typ", "brief.typ" if is_brief else "report.typ")
    source = b"".join((layouts / name).read_bytes() for name in names)
    inputs = {"report": json.dumps(content, ensure_ascii=False)}
    fonts: Any = drawing.font_folders()
    return bytes(
        typst.compile(source, sys_inputs=inputs, font_paths=fonts, ignore_system_fonts=True)
    )


def _ordered(words: Any) -> Any:
    if isinstance(words, dict):
        return {key: _ordered(inner) for key, inner in words.items()}
    if isinstance(words, list | tuple):
        return list(map(_ordered, words))
    return in_reading_order(words) if isinstance(words, str) else words


def _for_print(part: Part, svg: Drawer) -> dict[str, Any]:
    words: dict[str, Any]
    plain: dict[str, Any]
    if isinstance(part, Chart):
        words = {"title": f"{part.label} {part.title}".strip(), "alt": part.alt}
        plain = {"svg": svg(part).decode(), "width": part.width_in, "height": part.height_in}
    elif isinstance(part, Table):
        words = {
            "title": f"{part.label} {part.title}".strip(),
            "note": part.note,
            "columns": [
                {"label": column.label, "unit": column.unit, "numeric": numeric}
                for column, numeric in part.headings
            ],
            "rows": part.texts,
        }
        plain = {"marked": part.marked}
    elif isinstance(part, Facts):
        words, plain = {"items": part.items}, {"large": part.large}
    else:
        words, plain = {"text": part.text}, {"level": part.level}
    return {"kind": part.kind, **_ordered(words), **plain}
