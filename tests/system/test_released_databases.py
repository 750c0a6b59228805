"""What was stored with a release opens, whole, in this one. See scripts/keep_release.py."""

import lzma

from tests.compatibility.releases import each_release, kept
from tests.inputs import wind_file

# A heading, and the start of a reason that was stored in English.
WORDS = {
    "en": ("The answer", "Turbulence is not given. T"),
    "fr": ("La réponse", "La turbulence n’est pas donnée. Il faut pour cela"),
}


def as_far_as(stored, found):
    """What was found, without the keys that later releases added."""
    if isinstance(stored, dict) and isinstance(found, dict):
        return {key: as_far_as(stored[key], found[key]) for key in stored if key in found}
    if isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        return list(map(as_far_as, stored, found))
    return found


@each_release
def test_a_released_database_opens(embedded, release):
    (embedded.folder / "home").mkdir()
    database = lzma.decompress((release / "windsite.sqlite3.xz").read_bytes())
    (embedded.folder / "home/windsite.sqlite3").write_bytes(database)
    embedded.serve()
    embedded.add_user("keeper")
    for path, stored in kept(release, "shown").items():
        assert as_far_as(stored, embedded.get(path)) == stored, path
    assert embedded.get("imports/1/files/1/").content.startswith(b"time,speed")
    for run in (1, 2):
        for language, words in WORDS.items():
            headers = {"Accept-Language": language}
            page = embedded.call("GET", f"assessments/{run}/report.html", headers=headers).text
            assert [each for each in words if each not in page] == []
    embedded.ended(embedded.upload(1, wind_file(24, start="2021-02-01")))
    assert embedded.ended(embedded.assess(1))["result"]["data"]["records"] == 224
