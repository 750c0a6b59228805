"""An import asks one question at a time, and a button answers it."""

import html
import re

import pytest

from stations.models import Import, Station
from tests.inputs import SPEEDS, table
from tests.portal import FEW, file_of, work

TWO_STATIONS = "station,date,speed 10 m (m/s)\n" + "".join(
    f"{name},2021-01-{day:02},{speed + day % 3}\n"
    for name, speed in (("Obock", 3), ("Dikhil", 7))
    for day in range(1, 29)
)


def follow(person, response):
    work()
    return person.page(response.url)


def upload(person, content, station=None, **more):
    address = f"/stations/{station}/upload/" if station else "/stations/from-file/"
    return follow(person, person.web.post(address, {"file": file_of(content), **more}))


def question(page):
    return [html.unescape(text) for text in re.findall(r'role="group" aria-label="([^"]*)"', page)]


def press(person, page, label):
    forms = re.findall(
        r'<form method="post" action="([^"]*answer/[^"]*)"[^>]*>(.*?)<button>(.*?)</button>', page
    )
    action, fields = next((a, f) for a, f, text in forms if html.unescape(text) == label)
    values = {k: html.unescape(v) for k, v in re.findall(r'name="(\w+)" value="([^"]*)"', fields)}
    return follow(person, person.web.post(action, values))


def test_the_unit_is_asked_and_then_the_height(owner):
    station = owner.station()
    page = upload(owner, table({"speed": 3.6 * SPEEDS[:200]}), station)
    assert question(page) == ["Is wind.csv in m/s?"]
    page = press(owner, page, "No, km/h")
    assert question(page) == ["Is the anemometer 10 m above the ground?"]
    assert question(press(owner, page, "No, 2 m")) == []
    assert owner.values(station) == pytest.approx(SPEEDS[:200], abs=1e-3)
    assert owner.series(station)["height_m"] == 2


def test_the_report_has_the_button_too(owner):
    upload(owner, table({"speed 10 m": SPEEDS[:200]}), owner.station())
    report = owner.page(f"/assessments/{owner.listed('assessments/')[0]['id']}/")
    press(owner, report, "Yes, m/s")
    latest = owner.get(f"assessments/{owner.listed('assessments/')[0]['id']}/")
    assert (latest["result"]["provenance"]["unit_assumed"], latest["official"]) == (False, True)


@pytest.mark.parametrize(
    ("label", "names"), [("Dikhil", ["Dikhil"]), ("Import every station", ["Dikhil", "Obock"])]
)
def test_one_station_of_a_file_or_all(owner, label, names):
    page = upload(owner, TWO_STATIONS)
    assert question(page) == ["Which of these 2 stations, or all?"]
    assert "notice error" not in page
    assert press(owner, page, label).count("Open the report") == len(names)
    assert [station.name for station in Station.objects.all()] == names


def test_a_preview_shows_no_other_stations_rows(owner):
    page = upload(owner, TWO_STATIONS, preview=1)
    assert "Obock</td>" in page
    body = {"file": file_of(TWO_STATIONS), "preview": 1, "station": "Dikhil"}
    assert "Obock" not in follow(owner, owner.web.post("/stations/from-file/", body))


def test_a_column_is_chosen_by_its_button(owner):
    station = owner.station()
    page = upload(owner, table({"alpha": SPEEDS[:50], "beta": SPEEDS[50:100]}), station)
    assert question(page) == ["Which column is the wind speed?"]
    press(owner, page, "beta")
    assert owner.values(station) == pytest.approx(SPEEDS[50:100])


def test_a_bad_answer_is_explained_and_starts_nothing(owner):
    upload(owner, table({"speed": SPEEDS[:50]}), owner.station())
    job = Import.objects.get()
    assert "notice error" in follow(
        owner, owner.web.post(f"/imports/{job.pk}/answer/", {"height": "tall"})
    )
    assert Import.objects.count() == 1


def test_a_table_is_pasted_from_a_spreadsheet(owner):
    station, cells = owner.station(), "Date\tSpeed (m/s)\r\n2021-01-13\t4,5\r\n2021-01-14\t5,5\r\n"
    follow(owner, owner.web.post(f"/stations/{station}/upload/", {"pasted": cells}))
    assert owner.values(station) == [4.5, 5.5]
    assert b"or paste a table" in owner.web.post(f"/stations/{station}/upload/", {}).content


def test_a_position_is_typed_in_degrees_and_minutes(owner):
    owner.web.post("/stations/new/", {"name": "A", "latitude": "11°09'N", "longitude": "42° 30' W"})
    assert Station.objects.values_list("latitude", "longitude").get() == (11.15, -42.5)


def test_an_answer_keeps_a_height_that_was_corrected(owner):
    station = owner.station()
    page = upload(owner, table({"speed": SPEEDS[:50]}), station)
    owner.call("patch", f"series/{owner.series(station)['id']}/", {"height_m": 30})
    assert question(press(owner, page, "No, km/h")) == []
    assert (owner.series(station)["height_m"], owner.series(station)["height_assumed"]) == (
        30,
        False,
    )


def test_answers_about_an_old_file_leave_a_later_files_values_in_force(owner):
    station = owner.station()
    page = upload(owner, table({"speed": [18, 36, 54]}), station)
    later = owner.upload(station, table({"speed (m/s)": [7, 8]}))
    press(owner, press(owner, page, "No, km/h"), "Yes, 10 m")
    assert owner.values(station) == pytest.approx([7, 8, 15])
    owner.post(f"imports/{later['id']}/undo/")
    assert owner.values(station) == pytest.approx([5, 10, 15])


def test_a_failure_that_was_stored_with_no_choices_still_names_the_stations(owner):
    upload(owner, TWO_STATIONS)
    Import.objects.update(choices=[])
    page = owner.page(f"/imports/{Import.objects.get().pk}/")
    assert (question(page), "Dikhil" in page) == (["Which station?"], True)


def test_an_answer_on_a_villages_report_leads_back_to_the_village(owner):
    station = owner.station(content=table({"speed (m/s)": SPEEDS}))
    owner.assess(station)
    village = owner.assess(
        station, FEW | {"hybrid": {"daily_kwh": 90, "fuel_price_per_l": 1}}, name="Obock"
    )
    press(owner, owner.page(f"/assessments/{village['id']}/"), "Yes, 10 m")
    again, official = owner.listed("assessments/")[:2]
    assert (again["options"], again["name"]) == (village["options"], "Obock")
    assert (official["official"], official["out_of_date"]) == (True, False)
    assert (
        owner.web.get(f"/imports/{Import.objects.first().pk}/report/").url
        == f"/assessments/{again['id']}/"
    )
