"""What a user does in the browser."""

from playwright.sync_api import expect

expect.set_options(timeout=60_000)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    ).first.click()


def add_station(page, name, content, **fields):
    page.goto("/stations/")
    press(page, "New station")
    for field, value in {"name": name, **fields}.items():
        page.fill(f"[name={field}]", str(value))
    press(page, "Create station")
    file = {"name": "wind", "mimeType": "text/plain", "buffer": content}
    page.get_by_label("Wind files").set_input_files(file)
    press(page, "Import and assess")
    expect(page.get_by_role("heading", name="The answer", exact=True)).to_be_visible()
