import re

from django.test import Client
from django.utils import translation

from tests.inputs import ROOT
from webcommon.glossary import TERMS, term_in


def test_the_manual_has_the_portals_glossary():
    manual = (ROOT / "docs/glossary.md").read_text("utf-8")
    assert [key for key, row in TERMS.items() if "| {} | {} |".format(*row) not in manual] == []


def test_a_label_is_matched_by_whole_words_in_each_language():
    assert list(map(term_in, ("Net capacity factor", "Calms", "Reduced"))) == [
        "capacity-factor",
        "calm",
        None,
    ]
    for language, label in (("fr", "Facteur de charge net"), ("ar", "معامل السعة الصافي")):
        with translation.override(language):
            assert term_in(label) == "capacity-factor"


def test_terms_lead_to_entries_that_anyone_can_open(owner, station, run):
    entries = set(re.findall(r'id="term-([\w-]+)"', Client().get("/glossary/").content.decode()))
    for path in (f"/assessments/{run}/", f"/stations/{station}/assess/"):
        linked = set(re.findall(r'href="/glossary/#term-([\w-]+)"', owner.page(path)))
        assert {"tariff", "weibull"} <= linked <= entries
