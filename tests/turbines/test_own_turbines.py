import pytest

from tests.portal import file_of
from tests.windcalc.turbines.examples import CURVE, WTG
from windcalc.cost import generic_investment


def test_the_catalog_is_served_and_cannot_be_changed(owner):
    assert owner.get("turbines/")["count"] >= 109
    assert owner.get("turbines/aeolos/")["rated_kw"] == 10
    owner.call("patch", "turbines/aeolos/", {"rated_kw": 11}, 403)


def test_an_own_turbine_from_a_file_is_assessed_for_its_organisation_alone(
    owner, outsider, station
):
    made = owner.post("turbines/", {"file": file_of(WTG), "hub_height_m": 24}, format="multipart")
    assert (made["slug"], made["curve"], made["cut_out_ms"]) == ("test-10-kw", CURVE, 20)
    (turbine,) = owner.assess(station, {"turbines": ["test-10-kw"]})["result"]["turbines"]
    assert turbine["hub_height_m"] == 24
    body = {"station": outsider.station(), "options": {"turbines": ["test-10-kw"]}}
    assert "unknown turbine" in outsider.post("assessments/", body, 400)["detail"]


def test_the_form_puts_a_fault_beside_its_field(owner):
    typed = {"name": "Mine", "hub_height_m": "20", "regulation": "pitch", "axis": "horizontal"}
    refused = owner.web.post("/turbines/new/", typed | {"curve": "3 0\n12 10\n8 5"})
    assert "out of order" in refused.context["form"].errors["curve"][0]
    made = owner.web.post(
        "/turbines/new/", typed | {"curve": "3 0\n8 5\n12 10", "rotor_diameter_m": "3"}
    )
    assert "no rotor can take" in owner.page(made.url)


def test_a_quote_is_used_in_its_own_currency_and_an_old_report_keeps_its_price(owner, station):
    def investment(run):
        return owner.get(f"assessments/{run['id']}/")["result"]["turbines"][0]["investment"]

    owner.post("quotes/", {"turbine": "aeolos", "price": 900_000, "currency": "ETB"})
    generic = owner.assess(station, {"turbines": ["aeolos"]})
    owner.post("quotes/", {"turbine": "aeolos", "price": 30_000})
    quoted = owner.assess(station, {"turbines": ["aeolos"]})
    assert [investment(generic), investment(quoted)] == pytest.approx(
        [generic_investment(10, 8, 18), 36_000]
    )


def test_a_form_that_comes_back_keeps_what_its_file_said(owner):
    sent = {"file": file_of(WTG), "regulation": "unknown", "axis": "horizontal"}
    form = owner.web.post("/turbines/new/", sent).context["form"]
    assert list(form.errors) == ["hub_height_m"]
    again = {field.name: field.value() or "" for field in form if field.name != "file"}
    owner.web.post("/turbines/new/", again | {"hub_height_m": "24"})
    assert owner.get("turbines/test-10-kw/")["curve"] == CURVE
