import json

import pytest

from tests.portal import Person, file_of

TABLE = """Name;Code;Latitude;Longitude;Region;Setting
Aden;41480;12,83;45,03;Yemen;Coastal
Taiz;41466;13,68;44,13;Yemen;
"""


def names(person, query=""):
    return [each["name"] for each in person.listed(f"stations/?{query}")]


def test_only_a_name_is_needed_and_a_station_starts_private(owner):
    made = owner.post("stations/", {"name": "Obock"}, 201)
    assert (made["public"], made["organisation"]) == (False, "agency")


@pytest.mark.parametrize(
    "fault",
    [{"latitude": 91}, {"timezone": "Mars"}, {"seasons": {"a": [1], "b": [1]}}, {"name": ""}],
    ids=str,
)
def test_errors_have_one_shape_and_name_their_field(owner, fault):
    refusal = owner.post("stations/", {"name": "Obock"} | fault, 400)
    assert (set(refusal), list(refusal["fields"])) == (
        {"code", "detail", "fields", "errors"},
        list(fault),
    )


def test_someone_in_two_organisations_must_name_one(owner, outsider):
    owner.user.memberships.create(organisation=outsider.organisation, role="analyst")
    assert "organisation" in owner.post("stations/", {"name": "X"}, 400)["fields"]
    owner.station("X", organisation="ministry")
    assert names(outsider) == ["X"]


def test_bulk_creation_search_order_paging_and_export(owner):
    owner.post("stations/bulk/", {"file": file_of(TABLE)}, 201, format="multipart")
    owner.station("Obock")
    assert names(owner, "region=yemen&ordering=-latitude") == ["Taiz", "Aden"]
    assert names(owner, "search=4148") == names(owner, "setting=coastal") == ["Aden"]
    page = owner.get("stations/?page_size=2")
    assert (page["count"], len(page["results"]), page["previous"]) == (3, 2, None)
    assert "Taiz" not in owner.page("/stations/?search=aden")
    features = json.loads(owner.get("stations/export.geojson").content)["features"]
    assert features[0]["geometry"]["coordinates"] == [45.03, 12.83]


def test_an_export_can_be_loaded_again(owner, outsider):
    owner.post("stations/bulk/", {"file": file_of(TABLE)}, format="multipart")
    exported = owner.get("stations/export.csv").content
    made = outsider.post("stations/bulk/", {"file": file_of(exported)}, format="multipart")
    assert [(each["code"], each["latitude"]) for each in made] == [
        ("41480", 12.83),
        ("41466", 13.68),
    ]


def test_one_bad_row_creates_none_and_is_named(owner):
    body = {"file": file_of(TABLE.replace("13,68", "113"))}
    assert (
        "Line 3, latitude" in owner.post("stations/bulk/", body, 400, format="multipart")["detail"]
    )
    assert names(owner) == []


def test_deleting_archives_and_only_an_admin_restores(owner, station, run):
    analyst = Person("analyst", "agency", "analyst")
    analyst.call("delete", f"stations/{station}/", status=204)
    for path in (f"stations/{station}/", f"assessments/{run}/"):
        owner.get(path, 404)
    analyst.post(f"stations/{station}/restore/", status=404)
    assert names(owner, "archived=true") == ["Ghoubet"]
    owner.post(f"stations/{station}/restore/")
    assert len(owner.values(station)) == 8760


def test_the_log_says_who_changed_what(owner):
    pk = owner.station()
    owner.call("patch", f"stations/{pk}/", {"elevation_m": 12})
    last = owner.listed(f"events/?station={pk}")[0]
    assert (last["user"], last["changes"]) == ("owner", {"elevation_m": [None, 12]})


def test_the_form_takes_seasons_and_decimal_commas(owner):
    owner.web.post(
        "/stations/new/", {"name": "Nagad", "latitude": "11,3", "seasons": "cold: Oct-4"}
    )
    (made,) = owner.listed("stations/")
    assert (made["latitude"], made["seasons"]) == (11.3, {"cold": [10, 11, 12, 1, 2, 3, 4]})
