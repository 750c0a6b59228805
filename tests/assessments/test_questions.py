"""The questions on a report's page, each answered in one click."""

import html
import re

import pytest

from assessments.models import Run
from tests.inputs import SPEED, codes, table, weather
from tests.portal import work

OPTIONS = {
    "turbines": ["sd6-5-2-kw-5-5-m", "enercon-e-53-800"],
    "economics": {"tariff_per_kwh": 0.25},
}


@pytest.fixture
def first(owner):
    """A report on daily means that step up by a half in 2005."""
    speeds = weather(8 * 365, k=4, c=5, memory=0.5, seed=2)
    speeds[4 * 365 :] *= 1.5
    content = table({SPEED: speeds}, start="2001-01-01", step_s=86400)
    return owner.assess(owner.station(content=content), OPTIONS)["id"]


def buttons(person, run):
    forms = re.findall(
        r'/again/"[^>]*>(.*?)<button>(.*?)</button>', person.page(f"/assessments/{run}/")
    )
    return {
        html.unescape(label): dict(re.findall(r'name="(\w+)" value="([^"]*)"', fields))
        for fields, label in forms
    }


def click(person, run, label):
    person.web.post(f"/assessments/{run}/again/", buttons(person, run)[label])
    work()
    return person.get(f"assessments/{Run.objects.latest('pk').pk}/")


def test_one_click_assesses_one_side_of_a_step_and_keeps_the_tariff(owner, first):
    run = click(owner, first, "1 Jan 2005 – 31 Dec 2008")
    assert run["options"] == OPTIONS | {"period": {"start": "2005-01-01", "end": "2008-12-31"}}
    assert "record_step" not in codes(run["result"])
    assert "record_step" in codes(owner.get(f"assessments/{first}/")["result"])


def test_the_page_asks_what_the_means_cover_until_it_is_told(owner, first):
    run = click(owner, first, "Daytime readings only")
    assert "means_of_daytime" in codes(run["result"])
    assert "Day and night" not in buttons(owner, run["id"])


def test_one_click_plans_a_size_and_the_lists_show_its_decision(owner, first):
    run = click(owner, first, "Up to 20 kW")
    assert run["result"]["verdict"]["size_band"] == "to_20_kw"
    assert run["decision"] == run["result"]["verdict"]["decision"] == "measure_first"
    assert "Measure first" in owner.page("/league/")
    assert "Up to 20 kW" not in buttons(owner, run["id"])


def test_a_viewer_is_asked_nothing(viewer, first):
    assert not buttons(viewer, first)


@pytest.mark.parametrize("answer", [{"start": "soon"}, {"size_band": "huge"}, {"end": "\0"}])
def test_a_bad_answer_starts_nothing_and_says_why(owner, first, answer):
    page = owner.web.post(f"/assessments/{first}/again/", answer, follow=True)
    assert "notice error" in page.content.decode()
    assert Run.objects.count() == 1


def test_the_form_takes_the_same_options(owner, first):
    station = Run.objects.get().station_id
    fields = {"size_band": "to_1_mw", "period__start": "2005-01-01", "means_cover": "whole_day"}
    owner.web.post(f"/stations/{station}/assess/", fields)
    again = Run.objects.latest("pk")
    assert again.options == {
        "size_band": "to_1_mw",
        "period": {"start": "2005-01-01"},
        "means_cover": "whole_day",
    }
    assert 'value="2005-01-01"' in owner.page(f"/stations/{station}/assess/?copy={again.pk}")
