"""The log's page, and links that are shown once."""

import re


def rows(person, query=""):
    body = person.page(f"/log/?{query}").partition("<tbody>")[2].partition("</tbody>")[0]
    return [" ".join(re.sub("<[^>]+>", " ", row).split()) for row in body.split("<tr>")[1:]]


def test_the_log_speaks_the_portals_words_and_can_be_filtered(owner, station):
    owner.station("Another")
    owner.call("patch", f"stations/{station}/", {"public": True, "elevation_m": 120})
    assert rows(owner)[0].endswith("Elevation (m): from 100.0 to 120.0 Public: from No to Yes")
    (imported,) = rows(owner, "kind=import")
    assert imported.endswith("wind.csv Ghoubet")
    assert len(rows(owner, "search=ghoub")) == len(rows(owner)) - 1
    assert rows(owner, "who=nobody") == []


def test_tokens_are_logged_for_admins(owner, viewer):
    token = viewer.post("tokens/", {"name": "Logger"})
    viewer.call("delete", f"tokens/{token['id']}/")
    assert [row.partition("viewer ")[2] for row in rows(owner)] == [
        "removed API token Logger",
        "created API token Logger",
    ]
    assert rows(viewer) == []


def test_a_link_that_only_this_computer_can_open_says_so(owner):
    def invitation(host):
        address = f"/organisations/{owner.organisation.pk}/"
        return owner.web.post(address, {"role": "viewer"}, headers={"Host": host}).content.decode()

    assert "only on this computer" in invitation("127.0.0.1:8000")
    assert "only on this computer" not in invitation("testserver")
