"""The portal in Chromium, against a real worker."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.inputs import sample, wind_file
from tests.system.clicking import add_station, press

PASSWORD = "khamsin-in-july"


def test_addis_ababa_gives_one_result_by_all_three_entrances(embedded, tab):
    path = sample("epw_ethiopia_addis_ababa.epw")
    embedded.serve()
    page = tab(embedded.link)
    add_station(page, "Addis Ababa", path.read_bytes())
    expect(page.locator("#data")).to_contain_text("8,760 of 8,760")
    page.get_by_text("All turbines, cheapest energy first").click()
    expect(page.locator("#turbines")).to_contain_text("Vestas V47")
    embedded.add_user()
    station = embedded.station()
    embedded.ended(embedded.upload(station, path.read_bytes()))
    results = [
        page.request.get(f"{page.url}report.json").json(),
        embedded.ended(embedded.assess(station))["result"],
        json.loads(embedded.run("assess", path, "--json").stdout),
    ]
    for result in results:
        result["station"].pop("name")
    assert results[0] == results[1] == results[2]
    assert results[0]["periods"]["all"]["mean_ms"] == pytest.approx(3.9247, abs=1e-4)
    assert results[0]["air_density_kg_m3"] == pytest.approx(0.93, abs=0.01)
    assert results[0]["wind_class"]["at_10m"] == 1


def test_from_an_invitation_to_a_planners_token(embedded, tab):
    embedded.serve()
    admin = tab(embedded.link)
    for step in ("Account and people", "My organisation", "Make an invitation link"):
        press(admin, step)
    page = tab(admin.input_value("#secret"))
    for field, value in (("username", "analyst"), ("password1", PASSWORD), ("password2", PASSWORD)):
        page.fill(f"[name={field}]", value)
    press(page, "Join")
    for n in range(5):
        add_station(page, f"Site {n}", wind_file(2000, c=4 + n), latitude=10 + n, longitude=42)
    chart = page.locator("img.chart").first
    chart.scroll_into_view_if_needed()
    expect(chart).to_have_js_property("complete", True)
    assert chart.evaluate("image => image.naturalWidth") > 0

    for step in ("Stations", "Assess all 5", "Assess"):
        press(page, step)
    expect(page.locator(".tiles dd")).to_have_text(["5", "0", "0"])
    press(page, "Map")
    expect(page.locator(".leaflet-marker-icon")).to_have_count(5)
    for words in ("Site 0 · class 1", "Djibouti", "Dire Dawa", "km"):
        expect(page.locator("#map")).to_contain_text(words)
    press(page, "League table")
    expect(page.locator("tbody th a")).to_have_text([f"Site {n}" for n in (4, 3, 2, 1, 0)])
    for name in ("Site 4", "Site 0"):
        page.get_by_label(name).check()
    press(page, "Compare ticked")
    expect(page.locator(".lead")).to_contain_text("Site 4 has the most power")
    for step in ("Stations", "Site 4", "Edit the station"):
        press(page, step)
    page.get_by_label("Public").check()
    press(page, "Save")
    expect(page.locator("h1")).to_contain_text("Public")

    embedded.add_user("planner", "ministry", "viewer")
    assert [each["name"] for each in embedded.get("stations/")["results"]] == ["Site 4"]
    runs = embedded.get("assessments/")["results"]
    assert {run["station_name"] for run in runs} == {"Site 4"}
    assert embedded.get(f"assessments/{runs[0]['id']}/")["result"]["data"]["records"] == 2000


def test_from_a_click_on_the_map_to_a_farms_report(embedded, tab):
    embedded.serve()
    page = tab(embedded.link)
    add_station(page, "Airport", wind_file(), latitude=11.5, longitude=42.5)
    page.goto("/map/")
    marker = page.get_by_title("Airport").bounding_box()
    page.mouse.click(marker["x"] + 40, marker["y"] + 11)
    press(page, "New site here")
    page.fill("[name=name]", "Ridge")
    press(page, "Save")
    assert not Axe().run(page).violations_count
    press(page, "Lay out a farm")
    page.select_option("[name=turbine]", "enercon-e-53-800")
    for x in (300, 350, 400):
        page.locator("#map").click(position={"x": x, "y": 100})
    press(page, "Save")
    press(page, "Assess")
    page.get_by_role("button", name="Assess").click()
    expect(page.locator("#answer")).to_contain_text("3 × Enercon")
    expect(page.locator("#farm")).to_contain_text("Wake loss")
