"""The data viewer, by mouse, keyboard and touch; and pasting into a table."""

import numpy as np
from playwright.sync_api import expect

from tests.inputs import SPEED, SPEEDS, table
from tests.system.clicking import add_station, press

RECORD = table(
    {SPEED: SPEEDS, "direction 10 m": np.arange(8760) * 7 % 360, "speed 20 m (m/s)": 1.1 * SPEEDS}
)


def spot(page, share):
    """A point in the top panel, at this share of the time axis."""
    plot = page.locator("#plot[aria-busy=false]")
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    return {"x": box["x"] + 46 + share * (box["width"] - 60), "y": box["y"] + 80}


def drag(page, start, end):
    page.mouse.move(**spot(page, start))
    page.mouse.down()
    page.mouse.move(**spot(page, end))
    page.mouse.up()


def test_zoom_read_select_and_flag(embedded, tab):
    embedded.serve()
    page = tab(embedded.link, has_touch=True)
    add_station(page, "Airport", RECORD)
    page.goto("/series/1/")
    expect(page.locator("#detail")).to_contain_text("Thinned")
    drag(page, 0.25, 0.275)  # of 365 days, which is from 2 to 11 April
    expect(page.locator("#detail")).to_contain_text("Every reading")
    expect(page.get_by_label("Show from")).to_have_value("2021-04-02")

    page.goto("/series/1/?start=2021-01-02+00:00&end=2021-01-03+00:00")
    page.mouse.move(**spot(page, 0.5))
    expect(page.locator("#reading")).to_contain_text("2 Jan 2021, 12:00")
    expect(page.locator("#reading")).to_contain_text(f"{SPEEDS[36]:g} m/s")
    page.locator("#plot").focus()
    for key in ("ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("#id_start")).to_have_value("2021-01-02 13:00")
    expect(page.locator("#id_end")).to_have_value("2021-01-02 15:00")

    page.get_by_label("Drag to select").tap()
    touch = page.context.new_cdp_session(page)
    for kind, shares in (
        ("touchStart", [0.27]),
        ("touchMove", [0.4]),
        ("touchMove", [0.52]),
        ("touchEnd", []),
    ):
        points = [spot(page, share) for share in shares]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(page.locator("#reading")).to_contain_text("Selected")
    page.locator("#flag-form").get_by_label("direction 10 m").check()
    page.get_by_label("Reason").fill("Ice")
    press(page, "Apply")
    expect(page.get_by_text("Applied to")).to_be_visible()
    assert "start=2021-01-02" in page.url
    # From 07:00 to 12:00, on the two sensors that were ticked.
    assert embedded.sql("SELECT flagged FROM stations_series ORDER BY id") == [(6,), (6,), (0,)]

    page.get_by_text("Plot one sensor against another").click()
    expect(page.locator("#fit")).to_contain_text("flagged: 19 · y = 1.1 x")

    page.goto("/stations/1/table/")
    paste = """(field, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }"""
    page.locator("[name=month1_mean_ms]").evaluate(
        paste, "Month\tMean\tSD\nJan\t7.5\t2\nFeb\t6,1\t3\n"
    )
    expect(page.locator("[name=month2_mean_ms]")).to_have_value("6,1")
    expect(page.locator("[name=month2_std_ms]")).to_have_value("3")
    page.locator("[name=month1_k]").evaluate(paste, "NA\n\n2.1\n")
    expect(page.locator("[name=month3_k]")).to_have_value("2.1")
