import re

import pytest
from babel.messages.mofile import read_mo
from babel.numbers import format_decimal
from django.utils import translation

from scripts import translations
from tests.inputs import table, weather
from tests.reports import download, pdf_pages
from webcommon.numbers import format_number
from webcommon.translation import translate
from windcalc.messages import joined, message
from windcalc.messages.stored import stored_message
from windcalc.notices import Notice, notice

each_language = pytest.mark.parametrize("language", translations.TRANSLATED)


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def in_french(text):
    with translation.override("fr"):
        return " ".join(translate(text).split())


@each_language
def test_the_catalog_is_complete_and_compiled(language):
    """`make translations` mends a failure, and leaves the new sentences to be translated."""
    texts = translations.translations(language)
    assert {key for key, text in texts.items() if all(forms(text))} == translations.marked_texts()
    with translations.catalog_path(language).with_suffix(".mo").open("rb") as file:
        compiled = [forms(entry.string) for entry in read_mo(file) if entry.id]
    assert sorted(compiled) == sorted(map(forms, texts.values()))


@each_language
def test_a_translation_keeps_its_placeholders(language):
    def places(text):
        return sorted(re.findall(r"\{[\w:+]+\}|%\(\w+\)s", forms(text)[-1]))

    texts = translations.translations(language).items()
    assert [english for english, text in texts if places(english) != places(text)] == []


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
def test_sentences_that_were_stored_with_no_code_are_shown_in_french(stored, shown):
    assert in_french(stored_message(stored, None, None)) == shown


def test_a_warning_that_was_stored_with_an_english_reason_is_french_throughout():
    stored = Notice("part_skipped", "", values={"part": "b.csv", "reason": "The file is empty."})
    assert in_french(stored).endswith(": Le fichier est vide.")


@pytest.mark.parametrize("name", ["Spike", "The file is empty.", "{count}"])
def test_users_text_is_never_translated(name):
    assert name in in_french(notice("curve_assumed", turbine=name))
    assert in_french(name) == name


def test_messages_within_messages_are_translated_too():
    similar = joined("either", ["aeolos", "aeolos-2"])
    errors = [message("misspelt_turbine", turbine="x", similar=similar), message("file_empty")]
    assert in_french(joined("several_errors", errors)) == (
        "éolienne « x » inconnue. Vouliez-vous dire aeolos ou aeolos-2 ? Le fichier est vide."
    )


def test_each_language_has_its_own_rule_for_plurals():
    none, one, many = (notice("dates_swapped", count=count) for count in (0, 1, 1200))
    assert ["0 dates;" in none.message, "1 date;" in one.message] == [True, True]
    assert ["0 date ;" in in_french(none), "1 200 dates ;" in in_french(many)] == [True, True]


def test_a_year_is_not_grouped_like_an_amount():
    assert "around 2024," in translate(notice("reference_break", percent=20, year=2024))


@pytest.mark.parametrize("language", ["en", *translations.TRANSLATED])
def test_numbers_are_written_as_babel_writes_them(language):
    with translation.override(language):
        assert format_number(1234567.89, 1) == format_decimal(1234567.89, "#,##0.0", language)


def test_numbers_have_three_significant_figures_unless_places_are_given():
    assert list(map(format_number, (12345.678, -0.01234, None))) == ["12,300", "−0.0123", "–"]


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
