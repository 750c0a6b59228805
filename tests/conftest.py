import pytest
from django.utils import translation
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

pytest_plugins = ["tests.portal"]


@pytest.fixture(autouse=True)
def english():
    """A request in French leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """So that `-m django_db` picks the tests which a second database is worth running."""
    for item in items:
        if "db" in item.fixturenames:
            item.add_marker(pytest.mark.django_db)


@pytest.fixture(autouse=True)
def no_outside_services(monkeypatch):
    """A test that needs one names its own stand-in."""
    for service in ("NASA_POWER", "OPEN_METEO", "TERRAIN"):
        monkeypatch.setenv(f"WINDSITE_{service}_URL", "")
