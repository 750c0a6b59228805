import re

import pytest
from babel.messages.mofile import read_mo
from django.utils import translation

from scripts import translations
from tests.inputs import table, weather
from tests.reports import download, pdf_pages
from webcommon.numbers import format_number
from webcommon.translation import said


def test_the_catalog_is_complete_and_compiled():
    """`make translations` mends a failure, and leaves the new sentences to be translated."""
    texts = translations.translated()
    assert {key for key, text in texts.items() if text} == translations.wanted()
    with translations.PO.with_suffix(".mo").open("rb") as file:
        assert sorted(m.string for m in read_mo(file) if m.id) == sorted(texts.values())


def test_a_translation_keeps_its_placeholders():
    def places(text):
        return sorted(re.findall(r"\{[\w:+]+\}|%\(\w+\)s", text))

    texts = translations.translated().items()
    assert [english for (_, english), french in texts if places(english) != places(french)] == []


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("a.csv: The file is empty.", "a.csv : Le fichier est vide."),
        (
            "a.csv, line 3: “x” under “v” is not a number.",
            "a.csv, ligne 3 : “x”, sous “v”, n’est pas un nombre.",
        ),
        (
            "a: This is a picture (PNG), not a table. Send a text or spreadsheet file.",
            "a : Ce fichier n’est pas un tableau, mais une image (PNG). "
            "Envoyez un fichier texte ou un classeur.",
        ),
        ("Something that no catalog has.", "Something that no catalog has."),
    ],
)
def test_stored_sentences_are_shown_in_french(stored, shown):
    with translation.override("fr"):
        assert said(stored).split() == shown.split()


def test_numbers_take_each_languages_form():
    assert [format_number(12345.678), format_number(-0.01234), format_number(None)] == [
        "12,300",
        "−0.0123",
        "–",
    ]
    with translation.override("fr"):
        assert format_number(12345.678, 1) == "12\u202f345,7"


def test_each_user_reads_the_same_run_in_their_own_language(owner, viewer):
    run = owner.assess(owner.station(content=table({"speed": weather(1400)})))["id"]
    viewer.web.post("/language/", {"language": "fr"})
    assert "so m/s is assumed" in owner.page(f"/assessments/{run}/")
    page = viewer.page(f"/assessments/{run}/")
    assert "elle est supposée en m/s" in page
    assert "1 janvier 2021" in page
    assert "Vitesse du vent" in download(viewer, run, "charts/histogram.svg").decode()
    assert "Sommaire" in pdf_pages(download(viewer, run, "report.pdf"))[0]
    assert "Wind speed" in download(owner, run, "charts/histogram.svg").decode()
