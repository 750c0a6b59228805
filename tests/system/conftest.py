import os
import shutil

import pytest

from tests.system.installation import Installation
from tests.system.servers import Postgres, Redis, postgres_programs


def need(found, what):
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
    return found


@pytest.fixture(scope="session")
def postgres():
    need(postgres_programs(), "A PostgreSQL server")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def redis():
    need(shutil.which("redis-server"), "A Redis server")
    with Redis() as server:
        yield server


@pytest.fixture
def embedded(tmp_path):
    with Installation(tmp_path / "embedded", WINDSITE_JOB_TIMEOUT_S="3") as site:
        yield site


@pytest.fixture
def networked(tmp_path, postgres, redis):
    redis.client().flushall()
    servers = {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url()}
    with Installation(tmp_path / "networked", WINDSITE_JOB_TIMEOUT_S="3", **servers) as site:
        yield site


@pytest.fixture
def browser():
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome")
    program = need(next(filter(None, map(shutil.which, names)), None), "Chromium")
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture
def tab(browser, embedded):
    """Opens an address as a new visitor. No page may fail a script or ask another host."""
    faults = []

    def opened(address, **context):
        page = browser.new_context(base_url=embedded.address, **context).new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", faults.append)
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        own = (embedded.address, "data:")
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.goto(address)
        return page

    yield opened
    assert faults == []
