"""The portal on a phone and over a slow link, in each language."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.system.clicking import press
from tests.system.servers import until

PHONE = {"width": 360, "height": 740}
PAGES = """stations stations/new stations/3 stations/3/assess stations/1/table series/1 imports/1
    assessments/1 assessments/3 map league turbines turbines/1 account organisations/2 log glossary
    sites/1"""
SERIOUS = ("serious", "critical")


def test_pages_fit_a_phone_are_light_and_have_no_serious_axe_finding(embedded, tab):
    embedded.serve("--demo")
    until(
        lambda: not embedded.sql("SELECT id FROM assessments_run WHERE status != 'succeeded'"), 90
    )
    page = tab(embedded.link, viewport=PHONE)
    page.keyboard.press("Tab")
    expect(page.locator(".skip")).to_be_focused()
    expect(page.locator("thead th:visible")).to_contain_text(["Name", "Mean", "Class", "Report"])

    found = []
    for language in ("Français", "العربية", "English"):
        press(page, language)
        for path in PAGES.split():
            assert page.goto(f"/{path}/").ok
            if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
                found.append((language, path, "too wide"))
            violations = Axe().run(page).response["violations"]
            found += [(language, path, v["id"]) for v in violations if v["impact"] in SERIOUS]
        for path in ("/stations/", "/league/"):
            page.goto(path)
            assert page.locator(".scroll").evaluate("box => box.scrollWidth <= box.clientWidth")
        page.goto("/assessments/3/")
        expect(page.locator(".decision")).to_be_in_viewport(ratio=1)
        expect(page.locator("#data dl")).to_be_hidden()
        assert first_screen_bytes(page.context, tab) < 50_000
    assert found == []
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("Windsite API")).to_be_visible()


def first_screen_bytes(signed_in, tab):
    """For a visitor with a large screen and nothing in the cache."""
    page = tab("/assessments/3/", storage_state=signed_in.storage_state())
    page.wait_for_load_state("networkidle")
    sizes = page.evaluate("performance.getEntries().map(entry => entry.transferSize ?? 0)")
    page.close()
    return sum(sizes)
