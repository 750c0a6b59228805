"""Every route, as its owner, a viewer, an outsider and nobody. A new route must be listed here."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve
from rest_framework.test import APIClient

from accounts import services
from tests.inputs import wind_file
from tests.portal import FEW, file_of, work

SECRET = "Zzsecret"
# Statuses for the viewer and the outsider; 200 stands for any success or a redirect onwards.
READ, CHANGE, HIDDEN, ANYONE, ANALYSTS = (200, 404), (403, 404), (404, 404), (200, 200), (403, 200)
OPEN = "open"  # even to someone who is not signed in

PAGES = {
    OPEN: """
        GET /glossary/; GET /healthz;
        GET /sign-in/; POST /language/; GET {invitation_url}; GET {share_url};
        GET {share_url}report.json; GET {share_url}brief.pdf;
        GET {share_url}charts/histogram.svg;
        GET /api/v1/schema/; GET /api/v1/docs/; GET {link}""",
    ANYONE: """
        POST /sign-out/;
        GET /; GET /account/; GET /account/password/; GET /log/; GET /stations/; GET /map/;
        GET /stations/export.csv; GET /map/stations.json; GET /league/; GET /turbines/;
        GET /sites/; GET /map/names.json""",
    ANALYSTS: """
        GET /stations/new/; GET /stations/from-table/; GET /stations/from-file/;
        GET /turbines/new/; POST /stations/selection/; GET /sites/new/""",
    READ: """
        GET /organisations/{organisation}/; GET /stations/{station}/; GET /previews/{preview}/;
        GET /sites/{site}/; GET /sites/{site}/layout.csv;
        GET /imports/{job}/stations/; GET /previews/{preview}/chart.svg; GET /imports/{job}/;
        GET /imports/{job}/files/{file}/; GET /imports/{job}/report/; GET /series/{series}/;
        GET /stations/{station}/plot.json?series={series};
        GET /series/{series}/chart.svg; GET /series/{series}/values.csv;
        GET /turbines/{turbine}/; GET /turbines/{turbine}/chart.svg; GET /assessments/{run}/;
        GET /assessments/{run}/brief.pdf;
        GET /assessments/{run}/report.tab; GET /batches/{batch}/;
        GET /assessments/{run}/charts/histogram.svg; GET /compare/?runs={runs};
        GET /compare/report.xlsx?runs={runs}; GET /compare/charts/histogram.svg?runs={runs}""",
    CHANGE: """
        POST /organisations/{organisation}/; GET /organisations/{organisation}/rename/;
        POST /members/{member}/; GET /stations/{station}/edit/;
        POST /stations/{station}/archive/; POST /stations/{station}/restore/;
        GET /stations/{station}/upload/; POST /previews/{preview}/; POST /imports/{job}/;
        POST /imports/{job}/answer/; POST /previews/{preview}/answer/;
        POST /imports/{job}/undo/; POST /series/{series}/; GET /series/{series}/edit/;
        POST /flags/{flag}/undo/; POST /turbines/{turbine}/; GET /turbines/{turbine}/edit/;
        POST /turbines/{turbine}/remove/; POST /quotes/{quote}/remove/;
        GET /stations/{station}/assess/; GET /stations/{station}/table/;
        POST /assessments/{run}/cancel/; POST /assessments/{run}/share/;
        POST /assessments/{run}/again/; POST /assessments/{run}/scenario/;
        POST /shares/{share}/revoke/;
        GET /stations/{station}/fetch/; GET /sites/{site}/edit/; POST /sites/{site}/change/;
        GET /sites/{site}/fetch/; GET /sites/{site}/farm/; POST /batches/{batch}/cancel/""",
    HIDDEN: "POST /tokens/{token}/revoke/; POST /invitations/{invitation}/withdraw/",
}
API = {
    ANYONE: """
        GET me/; GET organisations/; GET members/; GET invitations/; GET tokens/; GET events/;
        GET stations/; GET stations/export.geojson; GET series/; GET flags/; GET summaries/;
        GET imports/; GET previews/; GET turbines/; GET quotes/; GET assessments/;
        GET assessments/league/; GET batches/; GET shares/; POST tokens/; PATCH me/;
        GET sites/""",
    ANALYSTS: """
        POST stations/; POST stations/bulk/; POST invitations/; POST turbines/; POST quotes/;
        POST sites/""",
    READ: """
        GET organisations/{organisation}/; GET members/{member}/; GET events/{event}/;
        GET stations/{station}/; GET stations/{station}/references/; GET series/{series}/;
        GET series/{series}/values/; GET series/{series}/months/; GET flags/{flag}/;
        GET summaries/{summary}/; GET imports/{job}/; GET imports/{job}/files/{file}/;
        GET previews/{preview}/; GET turbines/own/; GET quotes/{quote}/; GET assessments/{run}/;
        GET assessments/{run}/brief.pdf;
        GET assessments/{run}/report.json; GET assessments/{run}/charts/histogram.svg;
        GET compare/report.xlsx?runs={runs}; GET compare/charts/histogram.svg?runs={runs};
        GET batches/{batch}/; GET shares/{share}/; GET sites/{site}/""",
    CHANGE: """
        PATCH organisations/{organisation}/; PATCH members/{member}/; DELETE members/{member}/;
        POST members/{member}/reset-link/; PATCH stations/{station}/;
        DELETE stations/{station}/; POST stations/{station}/restore/;
        POST stations/{station}/readings/; PATCH series/{series}/; POST flags/;
        DELETE flags/{flag}/; POST summaries/; POST imports/; POST previews/;
        POST imports/{job}/cancel/; POST imports/{job}/undo/; POST imports/{job}/restore/;
        POST previews/{preview}/cancel/; PATCH turbines/own/; DELETE turbines/own/;
        DELETE quotes/{quote}/; POST assessments/; POST assessments/{run}/cancel/;
        PATCH assessments/{run}/;
        POST assessments/{run}/copy/; POST batches/; POST batches/{batch}/cancel/; POST shares/;
        DELETE shares/{share}/; PATCH sites/{site}/; DELETE sites/{site}/;
        POST sites/{site}/terrain/; POST sites/{site}/atlas/; POST stations/{station}/fetch/""",
    HIDDEN: """
        GET tokens/{token}/; DELETE tokens/{token}/; GET invitations/{invitation}/;
        DELETE invitations/{invitation}/""",
}
TURBINE = {"rated_kw": 5, "hub_height_m": 20, "curve": [[3, 0], [8, 2], [12, 5]]}


def bodies(ids):
    period = {"start": "2021-01-01", "end": "2021-01-02", "reason": SECRET}
    upload = {"station": ids["station"], "file": file_of(wind_file(100), f"{SECRET}.csv")}
    return {
        "tokens/": {"name": "new"},
        "stations/": {"name": "New"},
        "stations/bulk/": {"file": file_of("name\nNew")},
        "stations/{station}/readings/": {"readings": [{"time": "2022-01-01", "speed_ms": 3}]},
        "flags/": {"series": ids.get("series"), **period},
        "summaries/": {"station": ids["station"], "table": {"rows": [{"mean_ms": 5}]}},
        "imports/": upload,
        "previews/": upload,
        "turbines/": {"name": "New", **TURBINE},
        "quotes/": {"turbine": "aeolos", "price": 100},
        "assessments/": {"station": ids["station"], "options": FEW},
        "batches/": {"stations": [ids["station"]], "options": FEW},
        "sites/": {"name": "New", "latitude": 1, "longitude": 1},
        "stations/{station}/fetch/": {"source": "nasa_power", "start": 2020, "end": 2020},
        "shares/": {"assessment": ids.get("run")},
    }


@pytest.fixture
def ids(owner):
    def make(path):
        body = bodies(ids)[path]
        made = owner.post(path, body, format="multipart" if "file" in body else "json")
        work()
        return made

    ids = {"station": owner.station(SECRET, latitude=1, longitude=1)}
    job = make("imports/")
    ids |= {"job": job["id"], "file": job["files"][0]["id"]}
    ids["series"] = owner.series(ids["station"])["id"]
    plurals = {
        "preview": "previews/",
        "flag": "flags/",
        "summary": "summaries/",
        "quote": "quotes/",
    }
    for key, path in (plurals | {"run": "assessments/", "batch": "batches/"}).items():
        ids[key] = make(path)["id"]
    for key, made in (("share", make("shares/")), ("invitation", owner.post("invitations/", {}))):
        ids |= {key: made["id"], f"{key}_url": made["url"].removeprefix("http://testserver")}
    farm = {"turbine": "nordex-n27", "positions_m": [[0, 0]]}
    ids["site"] = owner.post("sites/", bodies(ids)["sites/"] | {"name": SECRET, "farm": farm})["id"]
    colleague = services.new_user("colleague")
    return ids | {
        "member": colleague.memberships.create(organisation=owner.organisation, role="viewer").pk,
        "link": services.sign_in_path(colleague),
        "turbine": owner.post("turbines/", {"slug": "own", "name": SECRET, **TURBINE})["id"],
        "runs": ",".join(str(each["id"]) for each in owner.listed("assessments/")),
        "organisation": owner.organisation.pk,
        "token": owner.post("tokens/", {"name": SECRET})["id"],
        "event": owner.listed("events/")[-1]["id"],
    }


def routes():
    for prefix, kinds in (("", PAGES), ("/api/v1/", API)):
        for access, listing in kinds.items():
            for method, path in map(str.split, listing.split(";")):
                yield access, method, prefix, path


def answer(person, method, prefix, path, ids):
    """The status and the content, with whatever the request did rolled back."""
    client, body = (APIClient() if prefix else Client()), {}
    if prefix:
        client, data = (person.api if person else client), bodies(ids).get(path, {})
        body = {"data": data, "format": "multipart" if "file" in data else "json"}
    elif person:
        client.cookies.load(person.web.cookies.output(header="", attrs=[]))
    with transaction.atomic():
        send = getattr(client, method.lower())
        response = send(prefix + path.format(**ids), **(body if method != "GET" else {}))
        content = b"".join(response) if response.streaming else response.content
        transaction.set_rollback(True)
    if response.status_code == 302 and response.url.startswith("/sign-in/?next"):
        return 401, content
    return (200 if response.status_code < 400 else response.status_code), content


def test_every_route_answers_each_person_as_it_should(owner, viewer, outsider, ids):
    wrong = []
    for access, *request in routes():
        expected = (200, 200, 200, 200) if access == OPEN else (200, *access, 401)
        answers = [answer(each, *request, ids) for each in (owner, viewer, outsider, None)]
        statuses = tuple(status for status, _ in answers)
        leaked = access != OPEN and any(SECRET.encode() in content for _, content in answers[2:])
        if statuses != expected or leaked:
            wrong.append((*request, statuses, leaked))
    assert wrong == []


def test_a_public_station_can_be_read_but_not_changed(owner, outsider, ids):
    owner.call("patch", f"stations/{ids['station']}/", {"public": True})
    allowed = {
        path
        for access, *request, path in routes()
        if access in (READ, CHANGE, HIDDEN) and answer(outsider, *request, path, ids)[0] == 200
        if request[0] != "GET" or access != READ
    }
    assert allowed == {
        "/stations/{station}/assess/",
        "assessments/",
        "batches/",
    }
    for path in ("stations/{station}/", "series/{series}/values/"):
        outsider.get(path.format(**ids))
    # The owner's runs hold its quote, and its files may hold other stations.
    for path in ("assessments/{run}/", "imports/{job}/", "quotes/{quote}/", "events/{event}/"):
        outsider.get(path.format(**ids), 404)


def names(patterns, namespace=""):
    for pattern in patterns:
        if not isinstance(pattern, URLResolver):
            yield f"{namespace}{pattern.name}"
        elif pattern.namespace != "admin":
            yield from names(pattern.url_patterns, f"{pattern.namespace}:")


def test_no_route_is_left_out(ids):
    paths = ((prefix + path.format(**ids)).split("?")[0] for _, _, prefix, path in routes())
    assert {resolve(path).view_name for path in paths} == set(names(get_resolver().url_patterns))


def test_djangos_admin_is_closed_to_an_organisations_admin(owner):
    assert owner.web.get("/admin/").url.startswith("/admin/login/")
