"""An error keeps its English in the API, has its code beside it, and is translated on a page."""

from tests.inputs import wind_file

FRENCH = {"Accept-Language": "fr"}


def test_a_refused_option_has_its_code_values_and_field(owner):
    options = {"economics": {"years": 0}, "seasons": {"a": [2], "b": [2]}}
    body = owner.post("assessments/", {"station": 1, "options": options}, 400, headers=FRENCH)
    assert body["code"] == "invalid"
    assert body["fields"]["options.seasons"] == ["Month 2 is in two seasons: a and b."]
    assert {error["field"]: (error["code"], error["values"]) for error in body["errors"]} == {
        "options.seasons": (
            "month_in_two_seasons",
            {"month": 2, "season": "a", "other_season": "b"},
        ),
        "options.economics.years": ("greater_than_equal", {"ge": 1}),
    }


def test_errors_of_the_apps_and_of_the_framework_have_codes_too(owner):
    def codes(body):
        return [(error["code"], error["field"]) for error in body["errors"]]

    refused = owner.post("stations/", {"timezone": "Mars"}, 400)
    assert codes(refused) == [("required", "name"), ("unknown_timezone", "timezone")]
    leaving = owner.call("delete", f"members/{owner.membership.pk}/", status=400)
    assert codes(leaving) == [("last_admin", None)]
    assert codes(owner.get("stations/99/", 404)) == [("not_found", None)]


def test_a_failed_job_keeps_its_error_as_data(owner):
    job = owner.upload(owner.station(), "date,speed\n01/02/2021 00:00,3\n01/02/2021 01:00,4\n")
    assert job["error"].startswith("wind.csv, line 2: The date “01/02/2021” can be read")
    assert (job["error_code"], job["error_field"]) == ("date_order_ambiguous", "date_order")
    assert job["error_values"] == {"date": "“01/02/2021”"}
    page = owner.web.get(f"/imports/{job['id']}/", headers=FRENCH).content.decode()
    assert "wind.csv, ligne 2\u202f: La date “01/02/2021” peut se lire" in page
    assert owner.upload(owner.station(), wind_file(50))["error_code"] is None


def test_a_skipped_line_has_its_reason_as_data(owner):
    job = owner.upload(owner.station(), wind_file(50) + b"\n2021-03-01T00:00:00,Spike,90")
    (skipped,) = job["skipped"]
    assert (skipped["reason_code"], skipped["reason_values"]["cell"]) == ("not_a_number", "“Spike”")
    page = owner.web.get(f"/imports/{job['id']}/", headers=FRENCH).content.decode()
    assert page.count("“Spike”, sous") == 2


def test_a_form_puts_a_rule_between_two_options_beside_the_one_to_change(owner):
    typed = {"height_law": "log"}
    response = owner.web.post(f"/stations/{owner.station()}/assess/", typed, headers=FRENCH)
    assert list(response.context["form"].errors) == ["roughness_m"]
    assert "The log law needs" not in response.content.decode()
