import re
from datetime import timedelta
from io import StringIO

import pytest
from django.core.cache import cache
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from rest_framework.test import APIClient
from rest_framework.throttling import UserRateThrottle

from accounts.models import Token

PASSWORD = "khamsin-in-july"


def signed_in(client):
    return client.get("/stations/").status_code == 200


def with_token(key):
    return APIClient(HTTP_AUTHORIZATION=f"Bearer {key}")


def test_an_invitation_works_once(owner):
    link = owner.post("invitations/", {"role": "viewer"})["url"]
    guest = Client()
    guest.post(link, {"username": "guest", "password1": PASSWORD, "password2": PASSWORD})
    assert signed_in(guest)
    assert {m["username"]: m["role"] for m in owner.listed("members/")}["guest"] == "viewer"
    assert Client().get(link).status_code == 404


def test_the_last_admin_cannot_leave_or_step_down(owner, viewer):
    own = f"members/{owner.membership.pk}/"
    assert "last admin" in owner.call("delete", own, status=400)["detail"]
    owner.call("patch", own, {"role": "analyst"}, 400)
    viewer.call("patch", f"members/{viewer.membership.pk}/", {"role": "admin"}, 403)
    owner.call("patch", f"members/{viewer.membership.pk}/", {"role": "admin"})
    owner.call("delete", own, status=204)


def test_a_removed_member_loses_access_at_once(owner, viewer):
    pk = owner.station()
    owner.call("delete", f"members/{viewer.membership.pk}/")
    viewer.get(f"stations/{pk}/", 404)


def test_a_reset_link_sets_a_password_once(owner, viewer):
    link, browser = owner.post(f"members/{viewer.membership.pk}/reset-link/")["url"], Client()
    browser.get(link)
    browser.post("/account/password/", {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert Client().get(link).status_code == 404
    again = Client()
    again.post("/sign-in/", {"username": "viewer", "password": PASSWORD})
    assert signed_in(again)
    assert 'name="old_password"' in again.get("/account/password/").content.decode()


def test_no_admin_can_take_over_someone_with_access_elsewhere(owner, outsider):
    member = outsider.user.memberships.create(organisation=owner.organisation, role="viewer")
    owner.post(f"members/{member.pk}/reset-link/", status=400)


@pytest.mark.parametrize("door", ["/sign-in/", "/admin/login/"])
def test_five_wrong_passwords_lock_the_door(owner, door):
    owner.user.set_password(PASSWORD)
    owner.user.is_staff = True
    owner.user.save()
    browser = Client()
    for _ in range(5):
        browser.post(door, {"username": "owner", "password": "wrong"})
    assert browser.post(door, {"username": "owner", "password": PASSWORD}).status_code == 429
    assert not signed_in(browser)


def test_a_token_is_hashed_shown_once_and_revocable(owner):
    made = owner.post("tokens/", {"name": "logger"})
    assert made["key"] not in str(list(Token.objects.values()))
    assert owner.get(f"tokens/{made['id']}/")["key"] == ""
    assert with_token(made["key"]).get("/api/v1/me/").json()["username"] == "owner"
    owner.call("delete", f"tokens/{made['id']}/")
    assert with_token(made["key"]).get("/api/v1/me/").status_code == 401


def test_a_token_expires_and_may_be_read_only(owner):
    reader = with_token(owner.post("tokens/", {"name": "r", "read_only": True})["key"])
    assert reader.get("/api/v1/stations/").status_code == 200
    assert reader.post("/api/v1/stations/", {"name": "X"}).status_code == 403
    Token.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert reader.get("/api/v1/stations/").status_code == 401


def test_the_api_has_a_rate_limit(owner, monkeypatch):
    cache.clear()
    monkeypatch.setattr(UserRateThrottle, "THROTTLE_RATES", {"user": "2/min"})
    owner.get("me/")
    owner.get("me/")
    assert owner.get("me/", 429)["code"] == "throttled"


def test_useradd_creates_what_is_missing_and_prints_a_token_last(db):
    output = StringIO()
    call_command(
        "useradd", "amal", "--organisation=anm", "--role=analyst", "--token", stdout=output
    )
    key = output.getvalue().splitlines()[-1]
    assert re.fullmatch(r"\w+", key)
    (membership,) = with_token(key).get("/api/v1/me/").json()["memberships"]
    assert (membership["organisation"], membership["role"]) == ("anm", "analyst")
