"""The outside services, imitated on loopback as their documents describe them."""

import io
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from PIL import Image

from sites.models import Site
from sites.queries import site_data
from stations.models import Series
from tests.inputs import stamps, weather
from tests.portal import work
from windcalc.io.fetch import services
from windsite.cli.file_commands import run as command

YEARS = {"start": 2020, "end": 2021}


def usual_reply(address):
    query = dict(parse_qsl(urlsplit(address).query))
    if address.endswith(".png"):
        Image.new("RGB", (256, 256), (127, 206, 0)).save(file := io.BytesIO(), "PNG")  # −50 m
        return file.getvalue()
    year = (query.get("start") or query["start_date"])[:4]
    times, speeds = stamps(48, f"{year}-01-01").tolist(), weather(48).round(2).tolist()
    if "start_date" in query:
        hourly = {"time": [f"{time:%Y-%m-%dT%H:%M}" for time in times], "wind_speed_10m": speeds}
        place = {"latitude": 11.5, "longitude": 42.5, "utc_offset_seconds": 0, "timezone": "GMT"}
        units = {"time": "iso8601", "wind_speed_10m": "m/s"}
        return json.dumps({**place, "hourly_units": units, "hourly": hourly}).encode()
    head = [
        "-BEGIN HEADER-",
        "NASA/POWER Hourly Data in UTC",
        "-END HEADER-",
        "YEAR,MO,DY,HR,WS10M",
    ]
    rows = (f"{t.year},{t.month},{t.day},{t.hour},{v}" for t, v in zip(times, speeds, strict=True))
    return "\n".join([*head, *rows]).encode()


@pytest.fixture
def faults(monkeypatch):
    """The stand-in answers with these statuses, headers and bodies first."""
    queued = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = queued.pop(0) if queued else (200, {}, usual_reply(self.path))
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for service in ("NASA_POWER", "OPEN_METEO", "TERRAIN"):
            monkeypatch.setenv(f"WINDSITE_{service}_URL", f"http://127.0.0.1:{server.server_port}")
        yield queued
        server.shutdown()


def fetched(owner, station, source="open_meteo"):
    job = owner.post(f"stations/{station}/fetch/", {"source": source, **YEARS}, 202)
    work()
    return owner.get(f"imports/{job['id']}/")


@pytest.mark.parametrize("source", ["nasa_power", "open_meteo"])
def test_a_rate_limit_is_waited_out_and_the_wind_counts_as_modelled(owner, faults, source):
    faults.append((429, {"Retry-After": "0"}, b""))
    station = owner.station(latitude=11.5, longitude=42.5)
    job = fetched(owner, station, source)
    assert (job["station"], job["values_added"]) == (station, 96)
    assert "modelled_data" in [warning["code"] for warning in job["warnings"]]


def test_reanalysis_is_kept_apart_from_a_measured_record(owner, station, faults):
    assert fetched(owner, station)["station"] != station
    assert owner.series(station)["valid"] == 8760


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ((200, {}, b'{"error": true, "reason": "No such model"}'), "No such model"),
        ((302, {"Location": "/elsewhere"}, b""), "HTTP 302"),
        ((429, {"Retry-After": "9000"}, b""), "limiting requests"),
        ((200, {}, b"<html>"), "not the data"),
        ((200, {}, b" " * 6000), "too large"),
    ],
    ids=range(5),
)
def test_a_failed_fetch_says_why_and_stores_nothing(owner, faults, monkeypatch, fault, cause):
    monkeypatch.setattr(services, "MAX_REPLY_BYTES", 5000)
    faults.append(fault)
    assert cause in fetched(owner, owner.station(latitude=11.5, longitude=42.5))["error"]
    assert not Series.objects.exists()


def test_a_closed_network_gets_the_links(owner, station):
    page = owner.web.post(f"/stations/{station}/fetch/", {"source": "nasa_power", **YEARS})
    assert "start=20210101&amp;end=20211231" in page.content.decode()


def test_the_command_writes_one_file(faults, tmp_path):
    place = "--latitude 11.5 --longitude 42.5 --source nasa_power --start 2020 --end 2021"
    assert command(["fetch", *place.split(), "--out", str(tmp_path / "wind.csv")]) == 0
    assert len((tmp_path / "wind.csv").read_text().splitlines()) == 4 + 96


@pytest.mark.parametrize(("longitude", "elevation_m"), [(43.5, 0), (42.4, -50)])
def test_fetched_terrain_levels_the_sea_but_not_lake_assal(owner, faults, longitude, elevation_m):
    site = owner.post("sites/", {"name": "S", "latitude": 11.68, "longitude": longitude})["id"]
    owner.post(f"sites/{site}/terrain/", {}, 202)
    work()
    assert owner.get(f"sites/{site}/")["terrain_fetch"]["status"] == "succeeded"
    assert site_data(Site.objects.get()).terrain[0].elevations_m[70, 70] == elevation_m
