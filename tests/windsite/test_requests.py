import errno

from stations.models import Upload, UploadPart
from tests.portal import file_of


def test_pages_carry_a_content_security_policy(owner):
    policy = owner.web.get("/stations/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_health_names_the_part_that_is_down(client, db):
    expected = {"status": "degraded", "database": "ok", "broker": "ok", "worker": "down"}
    assert client.get("/healthz").json() == expected


def test_text_that_no_database_can_hold_is_refused(owner):
    assert "NUL" in owner.post("stations/", {"name": "a\x00"}, 400)["detail"]
    assert "NUL" in owner.get("stations/?search=%00", 400)["detail"]


def test_an_unknown_api_address_has_the_one_error_shape(owner):
    assert set(owner.get("nothing/", 404)) == {"code", "detail", "fields", "errors"}


def test_an_upload_onto_a_full_disk_says_so_and_leaves_nothing(owner, monkeypatch):
    def no_room(*args, **kwargs):
        raise OSError(errno.ENOSPC, "No space left on device")

    body = {"station": owner.station(), "file": file_of("date,speed")}
    monkeypatch.setattr(UploadPart, "save", no_room)
    assert "disk is full" in owner.post("imports/", body, 507, format="multipart")["detail"]
    assert not Upload.objects.exists()
