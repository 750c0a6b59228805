"""The portal in this process: an owner, a viewer and an outsider, with their clients."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from tests.inputs import wind_file

FEW = {"turbines": ["aeolos", "nordex-n27"]}


def work():
    """Do what a worker would, here."""
    from assessments.models import Run
    from jobs.runner import run
    from sites.models import TerrainFetch
    from stations.models import Import, Preview, Refresh

    for kind in (Preview, Import, Refresh, TerrainFetch, Run):
        for pk in kind.objects.filter(status="queued").order_by("pk").values_list("pk", flat=True):
            run(kind, pk)


def file_of(content, name="wind.csv"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


class Person:
    """A user with a browser (`web`) and a token (`api`)."""

    def __init__(self, name, slug, role):
        from django.test import Client

        from accounts import services
        from accounts.models import Membership, Organisation

        self.user = services.new_user(name)
        self.organisation, _ = Organisation.objects.get_or_create(slug=slug, name=slug)
        self.membership = Membership.objects.create(
            user=self.user, organisation=self.organisation, role=role
        )
        self.token = services.new_token(self.user, "test")
        self.web = Client()
        self.web.force_login(self.user, "django.contrib.auth.backends.ModelBackend")
        self.api = APIClient(HTTP_AUTHORIZATION=f"Bearer {self.token.key}")

    def call(self, method, path, body=None, status=None, **more):
        response = getattr(self.api, method)(f"/api/v1/{path}", body, **more)
        assert response.status_code in ([status] if status else range(200, 205)), response.content
        return response.json() if response.get("Content-Type") == "application/json" else response

    def get(self, path, status=200):
        return self.call("get", path, status=status)

    def post(self, path, body=None, status=None, **more):
        return self.call("post", path, body, status, **more)

    def listed(self, path):
        return self.get(path)["results"]

    def page(self, path):
        response = self.web.get(path)
        assert response.status_code == 200
        return response.content.decode()

    def station(self, name="Ghoubet", content=None, **details):
        pk = self.post("stations/", {"name": name, **details})["id"]
        if content:
            assert self.upload(pk, content)["status"] == "succeeded"
        return pk

    def upload(self, station, content, **options):
        body = {"file": file_of(content), **options, **({"station": station} if station else {})}
        job = self.post("imports/", body, 202, format="multipart")
        work()
        return self.get(f"imports/{job['id']}/")

    def assess(self, station, options=FEW, **more):
        job = self.post("assessments/", {"station": station, "options": options, **more}, 202)
        work()
        return self.get(f"assessments/{job['id']}/")

    def series(self, station):
        return self.listed(f"series/?station={station}&main=true")[0]

    def values(self, station):
        return [v["value"] for v in self.listed(f"series/{self.series(station)['id']}/values/")]


@pytest.fixture
def owner(db):
    return Person("owner", "agency", "admin")


@pytest.fixture
def viewer(owner):
    return Person("viewer", "agency", "viewer")


@pytest.fixture
def outsider(db):
    return Person("outsider", "ministry", "admin")


@pytest.fixture
def station(owner):
    return owner.station(content=wind_file(), latitude=11.5, longitude=42.5, elevation_m=100)


@pytest.fixture
def run(owner, station):
    return owner.assess(station)["id"]
