"""The portal with the lowest versions of its libraries, which .ci/run installs."""

import os

import pytest

from tests.inputs import wind_file
from tests.system.installation import Installation
from tests.system.servers import until

PYTHON = os.environ.get("WINDSITE_LOWEST_PYTHON")


@pytest.mark.skipif(not PYTHON, reason="WINDSITE_LOWEST_PYTHON names no environment")
def test_the_schema_a_progress_page_and_a_pdf_load(tmp_path, browser):
    with Installation(tmp_path, [PYTHON, "-m", "windsite"]) as site:
        site.add_user()
        listen = f"--listen=127.0.0.1:{site.port}"
        site.spawn(PYTHON, "-m", "waitress", listen, "windsite.wsgi:application")
        site.wait_for_web()
        assert site.get("schema/?format=json")["openapi"].startswith("3.1")

        page = browser.new_page()
        link = site.run("signin", "analyst").stdout.split()[-1]
        page.goto(site.address + link[link.index("/sign-in") :])
        page.goto(f"{site.address}/api/v1/docs/")
        page.get_by_text("/api/v1/stations/").first.wait_for()

        station = site.station()
        site.upload(station, wind_file())
        run = site.assess(station)
        page.goto(f"{site.address}/{run}")
        assert page.locator("progress").count() == 1
        site.worker()
        page.get_by_role("heading", name="The answer", exact=True).wait_for(timeout=90_000)
        until(lambda: site.health()["status"] == "ok")
        assert site.get(f"{run}report.pdf").content.startswith(b"%PDF")
