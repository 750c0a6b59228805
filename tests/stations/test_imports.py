"""Values are never overwritten, and an import is all or nothing."""

import pytest

from stations.models import Block, Import, Series, Station
from stations.timeseries import write
from tests.inputs import codes, wind_file
from tests.portal import file_of, work
from tests.windcalc.io.examples import DAVIS, EPW_HEAD, epw_row


def days(first, *speeds, header="date,speed 10 m (m/s)"):
    return "\n".join([header, *(f"2021-01-{first + n:02},{v}" for n, v in enumerate(speeds))])


def test_values_come_back_as_they_went_in(owner):
    pk = owner.station(content=days(1, 3.25, 4, 5), timezone="Africa/Addis_Ababa")
    values = f"series/{owner.series(pk)['id']}/values/"
    assert owner.listed(f"{values}?start=2021-01-02&end=2021-01-02") == [
        {"time": "2021-01-02T00:00:00+03:00", "value": 4, "flags": []}
    ]
    lines = owner.get(f"{values}?format=csv").content.decode().splitlines()
    assert lines[:2] == ["time,value,flags", "2021-01-01T00:00:00+03:00,3.25,"]
    assert "start" in owner.get(f"{values}?start=soon", 400)["fields"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"\x89PNG\r\n", "picture"), ("date,rain\n2021-01-01,3", "No wind speed")],
)
def test_bad_input_fails_with_its_cause_and_stores_nothing(owner, content, cause):
    job = owner.upload(owner.station(), content)
    assert job["status"] == "failed"
    assert cause in job["error"]
    assert not Series.objects.exists()


def test_one_bad_file_of_several_stores_none(owner):
    body = {"station": owner.station(), "file": [file_of(days(1, 3, 4)), file_of("", "b.csv")]}
    owner.post("imports/", body, format="multipart")
    work()
    assert Import.objects.get().error == "b.csv: The file is empty."
    assert not Block.objects.exists()


def test_a_misspelt_option_is_refused(owner):
    body = {"station": owner.station(), "file": file_of("x"), "units": "kn"}
    assert "units" in owner.post("imports/", body, 400, format="multipart")["fields"]


def test_the_same_file_twice_adds_nothing(owner):
    pk = owner.station(content=days(1, 3, 4, 5))
    again = owner.upload(pk, days(1, 3, 4, 5))
    assert (again["status"], again["values_added"]) == ("succeeded", 0)
    assert owner.values(pk) == [3, 4, 5]


def test_overlaps_merge_conflicts_show_and_undo_brings_the_old_back(owner):
    pk = owner.station(content=days(1, 3, 4, 5))
    job = owner.upload(pk, days(2, 4, 9, 6))
    assert [job[f"values_{key}"] for key in ("added", "repeated", "conflicting")] == [1, 1, 1]
    assert (job["conflicts"][0]["before"], job["conflicts"][0]["after"]) == (5, 9)
    assert owner.values(pk) == [3, 4, 9, 6]
    owner.post(f"imports/{job['id']}/undo/")
    assert owner.values(pk) == [3, 4, 5]
    owner.post(f"imports/{job['id']}/restore/")
    assert owner.values(pk) == [3, 4, 9, 6]


def test_the_same_file_with_another_unit_replaces_its_first_reading(owner):
    pk = owner.station(content=days(1, 18, 36, 54, header="date,speed"))
    assert "unit_assumed" in codes(owner.assess(pk)["result"])
    owner.upload(pk, days(1, 18, 36, 54, header="date,speed"), unit="km/h")
    assert owner.values(pk) == [5, 10, 15]
    assert "unit_assumed" not in codes(owner.assess(pk)["result"])


def test_skipped_lines_are_listed_and_the_file_is_kept(owner):
    content = "date,speed\n2021-02-27,3\n2021-02-28,4\n2021-02-30,9"
    job = owner.upload(owner.station(), content)
    assert [each["line"] for each in job["skipped"]] == [4]
    kept = owner.get(f"imports/{job['id']}/files/{job['files'][0]['id']}/")
    assert b"".join(kept.streaming_content).decode() == content


def test_a_question_is_asked_once_and_its_answer_remembered(owner):
    pk = owner.station()
    assert owner.upload(pk, DAVIS)["asks"] == "unit"
    owner.upload(pk, DAVIS, unit="km/h")
    owner.upload(pk, DAVIS.replace("13/01", "14/01"))
    assert owner.values(pk) == [5, 10, 5, 10]


def test_a_preview_stores_nothing_and_can_be_corrected(owner):
    pk = owner.station()
    sent = {"file": file_of(days(13, 18, 36, header="date,speed")), "preview": "1"}
    address = owner.web.post(f"/stations/{pk}/upload/", sent).url
    work()
    assert "m/s is assumed" in owner.page(address)
    assert not Series.objects.exists()
    owner.web.post(address, {"unit": "km/h", "height_0": "2"})
    work()
    assert (owner.values(pk), owner.series(pk)["height_m"]) == ([5, 10], 2)


def test_a_file_that_names_its_station_creates_it(owner):
    owner.upload(None, EPW_HEAD + epw_row(1995, 1, 1, 3) + "\n" + epw_row(1995, 1, 2, 4))
    made = Station.objects.get()
    assert (made.name, made.code, made.elevation_m) == ("Testville", "123450", 120)
    assert owner.upload(None, days(1, 3, 4))["asks"] == "name"
    assert Station.objects.count() == 1


def test_a_logger_appends_readings(owner):
    pk = owner.station(content=wind_file(48), timezone="UTC+3")
    reading = {"time": "2021-01-02T21:00:00Z", "speed_ms": 6.5, "direction_deg": 90}
    owner.post(f"stations/{pk}/readings/", {"readings": [reading]}, 202)
    work()
    assert (owner.series(pk)["last"], owner.values(pk)[-1]) == ("2021-01-03T00:00:00+03:00", 6.5)
    refusal = owner.post(f"stations/{pk}/readings/", {"readings": [{"time": "soon"}]}, 400)
    assert "readings.0.time" in refusal["fields"]


def test_an_import_that_is_overtaken_starts_again_from_the_other_ones_values(owner, monkeypatch):
    from jobs.runner import run

    pk, recompute = owner.station(), write.StationUpdate.recompute
    first, second = (
        owner.post("imports/", {"station": pk, "file": file_of(text)}, format="multipart")["id"]
        for text in (days(1, 1, 2, 3), days(4, 4, 5, 6))
    )

    def let_the_other_in(self):
        monkeypatch.undo()
        run(Import, second)
        recompute(self)

    monkeypatch.setattr(write.StationUpdate, "recompute", let_the_other_in)
    run(Import, first)
    assert owner.values(pk) == [1, 2, 3, 4, 5, 6]
    assert Series.objects.count() == 1


def test_an_analysts_flag_hides_values_and_can_be_undone(owner, station, run):
    series = owner.series(station)["id"]
    period = {"series": series, "start": "2021-03-01", "end": "2021-03-02", "reason": "Bird"}
    flag = owner.post("flags/", period)
    assert owner.get(f"assessments/{run}/")["out_of_date"]
    assert owner.assess(station)["result"]["data"]["flags"] == {"manual": 48}
    assert "Bird" in owner.page(f"/series/{series}/")
    owner.post("flags/", period | {"kind": "clear", "start": "2021-03-02"})
    assert owner.series(station)["flagged"] == 24
    owner.call("delete", f"flags/{flag['id']}/")
    assert (owner.series(station)["flagged"], len(owner.values(station))) == (0, 8760)


def test_a_sensors_height_can_be_corrected_afterwards(owner):
    pk = owner.station(content=days(1, 3, 4, 5, header="date,speed (m/s)"))
    owner.call("patch", f"series/{owner.series(pk)['id']}/", {"height_m": 2})
    result = owner.assess(pk)["result"]
    assert result["data"]["height_m"] == 2
    assert "height_assumed" not in codes(result)
    owner.upload(pk, days(1, 6, 7, 8))  # truly from 10 m, where the first was only assumed to be
    assert [each["height_m"] for each in owner.listed(f"series/?station={pk}")] == [2, 10]


def test_a_corrected_height_holds_for_the_next_file(owner):
    pk = owner.station(content=wind_file(48))
    owner.call("patch", f"series/{owner.series(pk)['id']}/", {"height_m": 12})
    owner.upload(pk, wind_file(48, start="2021-01-03"))
    found = [(each["height_m"], each["valid"]) for each in owner.listed(f"series/?station={pk}")]
    assert found == [(12, 96), (12, 96)]


def test_reading_a_file_again_at_another_height_keeps_the_analysts_flags(owner):
    pk, content = owner.station(), days(1, 3, 4, 5, header="date,speed")
    owner.upload(pk, content, height=6)
    flag = {
        "series": owner.series(pk)["id"],
        "start": "2021-01-02",
        "end": "2021-01-02",
        "reason": "Ice",
    }
    owner.post("flags/", flag)
    owner.post("flags/", flag | {"start": "2032-01-01", "end": "2032-01-02"}, 400)
    owner.upload(pk, content, height=8)
    assert (owner.series(pk)["height_m"], owner.series(pk)["flagged"]) == (8, 1)
