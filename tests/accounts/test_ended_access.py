"""What a person issued ends with their right to issue it, and access is judged when it is used."""

from importlib import import_module

import pytest
from django.apps import apps
from django.test import Client

from accounts.middleware import client_address
from assessments.models import Run
from tests.inputs import wind_file
from tests.portal import FEW, Person, work


@pytest.fixture
def second_admin(owner):
    return Person("second", "agency", "admin")


@pytest.mark.parametrize(("method", "body"), [("delete", None), ("patch", {"role": "viewer"})])
def test_links_end_with_their_issuers_role(owner, second_admin, viewer, run, method, body):
    reset = second_admin.post(f"members/{viewer.membership.pk}/reset-link/")["url"]
    shared, kept = (p.post("shares/", {"assessment": run})["url"] for p in (second_admin, owner))
    owner.call(method, f"members/{second_admin.membership.pk}/", body)
    assert [Client().get(link).status_code for link in (reset, shared, kept)] == [404, 404, 200]
    assert len(owner.listed("shares/")) == 1


def test_links_end_when_their_issuers_account_is_closed(second_admin, viewer, run):
    links = [
        second_admin.post(f"members/{viewer.membership.pk}/reset-link/")["url"],
        second_admin.post("shares/", {"assessment": run})["url"],
        second_admin.post("invitations/", {"role": "admin"})["url"],
    ]
    second_admin.user.is_active = False
    second_admin.user.save()
    assert [Client().get(link).status_code for link in links] == [404] * 3


def test_a_reset_link_ends_when_its_member_gains_access_elsewhere(owner, viewer, outsider):
    link = owner.post(f"members/{viewer.membership.pk}/reset-link/")["url"]
    viewer.user.memberships.create(organisation=outsider.organisation, role="admin")
    assert Client().get(link).status_code == 404
    assert Client().get(link.rstrip("/").rpartition("_")[0] + "/").status_code == 404


@pytest.fixture
def public(owner):
    return [owner.station(name, wind_file(), public=True) for name in ("Site", "Airport")]


def test_a_report_is_hidden_once_its_reference_is_private(owner, outsider, public):
    path = f"assessments/{owner.assess(public[0], reference=public[1])['id']}/"
    outsider.get(path)
    owner.call("patch", f"stations/{public[1]}/", {"public": False})
    outsider.get(path, 404)
    owner.get(path)


def test_a_queued_run_cannot_use_a_reference_that_became_private(owner, outsider, public):
    body = {"station": public[0], "reference": public[1], "options": FEW}
    job = outsider.post("assessments/", body, 202)
    owner.call("patch", f"stations/{public[1]}/", {"public": False})
    work()
    assert outsider.get(f"assessments/{job['id']}/")["status"] == "failed"


@pytest.mark.parametrize("is_from_an_earlier_release", [False, True])
def test_an_old_run_keeps_the_name_it_knew(owner, outsider, public, is_from_an_earlier_release):
    path = f"assessments/{outsider.assess(public[0])['id']}/"
    owner.call("patch", f"stations/{public[0]}/", {"public": False, "name": "Secret"})
    if is_from_an_earlier_release:
        Run.objects.update(station_name="")
        import_module("assessments.migrations.0005_fill_station_names").fill(apps, None)
    assert outsider.get(path)["station_name"] == "Site"
    assert "Secret" not in outsider.page(f"/{path}")


@pytest.mark.parametrize(
    ("forwarded", "address"),
    [
        ("203.0.113.7:51234", "203.0.113.7"),
        ("[2001:db8::7]:51234", "2001:db8::7"),
        ("2001:db8::7", "2001:db8::7"),
        ("unknown", "127.0.0.1"),
    ],
)
def test_a_forwarded_address_loses_its_port(rf, settings, forwarded, address):
    settings.WINDSITE_PROXIES = 1
    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == address
