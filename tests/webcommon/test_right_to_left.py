"""Arabic, and what any further language needs."""

import io
import re
import shutil
import subprocess
import sys

import openpyxl
import pytest
from django.utils import translation

from assessments.report import labels
from tests.inputs import ROOT
from tests.reports import download, pdf_pages
from webcommon import drawing
from webcommon.direction import in_reading_order


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("سرعة 5.2 m/s هنا", "<سرعة [5.2 m/s] هنا"),
        ("تغير −3 % ثم +4 %", "<تغير [−3 %] ثم [+4 %]"),
        ("هو 2 × NPS100C-28 (90 kW, 27.6 m).", "<هو [2 × NPS100C-28 (90 kW, 27.6 m)]."),
        ("1 مايو 2020 – 3 مايو 2021", "<[1] مايو [2020] – [3] مايو [2021]"),
        ("مثل «cold: 10-4»", "<مثل «[cold: 10-4]»"),
        ("القدرة (W/m²)", "<القدرة ([W/m²])"),
    ],
)
def test_numbers_keep_their_units_and_signs(text, marked):
    marked = re.sub(r"\[.*?\]", lambda run: run[0].replace(" ", "\u00a0"), marked)
    expected = marked.replace("<", "\u200f").replace("[", "\u200e").replace("]", "\u200e\u200f")
    assert in_reading_order(text) == text
    with translation.override("ar"):
        assert in_reading_order(text) == in_reading_order(expected) == expected


def test_arabic_has_a_form_for_one_two_few_and_many():
    with translation.override("ar"):
        found = [labels.days(count) for count in (1, 2, 7, 11, 100)]
    assert found == ["يوم واحد", "يومين", "7 أيام", "11 يومًا", "100 يوم"]


def test_page_chart_workbook_and_pdf_are_arabic_and_say_that_it_is_machine_made(owner, run):
    assert "machine-made" not in owner.page("/stations/")
    owner.web.post("/language/", {"language": "ar"})
    page = owner.page(f"/assessments/{run}/")
    assert '<html lang="ar" dir="rtl">' in page
    assert "ترجمة آلية" in page
    assert "\u202b\u200fسرعة الرياح" in download(owner, run, "charts/histogram.svg").decode()
    book = openpyxl.load_workbook(io.BytesIO(download(owner, run, "report.xlsx")))
    assert all(sheet.sheet_view.rightToLeft for sheet in book)
    assert any("ترجمة آلية" in str(row[0].value) for row in book["الجواب"])
    (brief,) = pdf_pages(download(owner, run, "brief.pdf"))
    assert "ترجمة" in brief
    assert "اليمن" in owner.page("/map/names.json")


def test_each_line_of_a_charts_label_is_read_from_the_right():
    with translation.override("ar"):
        svg = drawing.render(lambda figure: figure.text(0.5, 0.5, "ديزل\n+ بطارية")).decode()
    assert "\u202b\u200fديزل\u202c" in svg
    assert "\u202b\u200f+ بطارية\u202c" in svg


def test_a_further_language_needs_only_its_catalog(tmp_path):
    shutil.copytree(ROOT / "windsite", tmp_path / "windsite")
    (tmp_path / "templates").mkdir()
    shutil.copytree(tmp_path / "windsite/locale/fr", tmp_path / "windsite/locale/am")
    script = """
from windsite.cli import reports
from tests.inputs import YEAR, assessed
from webcommon.translation import language_name
print(reports.summary(assessed(YEAR), language_name("am"), "am"))
"""
    paths = {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=paths, capture_output=True
    )
    assert done.stdout.decode().startswith("አማርኛ"), done.stderr
    assert "LA RÉPONSE" in done.stdout.decode()
