"""Keep this release's promises for later ones: a small database, its API and its Python names.

python -m scripts.keep_release
"""

import json
import lzma
import tempfile
import tomllib

from scripts.public_names import public_names
from tests.inputs import HOSTILE, ROOT, wind_file
from tests.system.installation import Installation

LISTS = "stations series flags summaries imports quotes assessments batches shares events"
FEW = ["aeolos", "own"]


def fill(site: Installation) -> None:
    """One of everything that a user can store. The wind is simulated."""
    place = {"latitude": 11.5, "longitude": 43.1, "timezone": "UTC+3", "seasons": {"hot": [1]}}
    station, other = site.station(f"Simulated {HOSTILE}", **place), site.station("Simulated table")
    site.ended(site.upload(station, wind_file(200, start="2020-12-28")))
    site.ended(site.upload(station, wind_file(30, seed=2)))
    site.ended(mistake := site.upload(station, wind_file(9, seed=3)))
    site.call("POST", f"{mistake}undo/")
    curve = {"rated_kw": 5, "hub_height_m": 20, "curve": [[3, 0], [8, 2], [12, 5]]}
    for path, body in (
        ("flags/", {"series": 1, "start": "2020-12-29", "end": "2020-12-29", "reason": "Ice"}),
        ("summaries/", {"station": other, "table": {"rows": [{"mean_ms": 6, "std_ms": 3}]}}),
        ("turbines/", {"slug": "own", "name": "Own", **curve}),
        ("quotes/", {"turbine": "own", "price": 9000}),
        ("invitations/", {"role": "viewer"}),
        ("batches/", {"stations": [station, other], "options": {"turbines": FEW}}),
    ):
        site.call("POST", path, json=body)
    for run in (1, 2):
        site.ended(f"assessments/{run}/")
    site.call("POST", "shares/", json={"assessment": 1})


def main() -> None:
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    stem = ROOT / "tests/releases" / version
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as site:
        site.add_user("keeper")
        site.serve()
        fill(site)
        paths = [f"{name}/" for name in LISTS.split()]
        paths += ["series/1/values/", "turbines/own/", "assessments/1/", "assessments/2/"]
        shown = json.dumps({path: site.get(path) for path in paths})
        site.sql("DELETE FROM jobs_worker")
        site.sql(f"VACUUM INTO '{folder}/kept'")
        stem.mkdir(parents=True)  # a release that is kept is never written again
        (stem / "windsite.sqlite3.xz").write_bytes(
            lzma.compress((site.folder / "kept").read_bytes())
        )
        texts = {
            "shown": shown,
            "openapi": site.run("spectacular", "--format=openapi-json").stdout,
            "python_names": json.dumps(public_names(ROOT)),
        }
        for name, text in texts.items():
            (stem / f"{name}.json.xz").write_bytes(lzma.compress(text.encode()))


if __name__ == "__main__":
    main()
