"""What was submitted last is in force, whichever import finishes last."""

from jobs.runner import run
from stations import tasks
from stations.models import Import, Station
from tests.portal import file_of, work
from tests.stations.test_imports import days


def submit(owner, pk, text, **options):
    body = {"station": pk, "file": file_of(text), **options}
    return owner.post("imports/", body, format="multipart")["id"]


def test_a_correction_holds_although_the_earlier_upload_finishes_later(owner):
    pk = owner.station()
    first, correction = (submit(owner, pk, text) for text in (days(1, 3, 4, 5), days(2, 9, 8)))
    run(Import, correction)
    run(Import, first)
    assert owner.values(pk) == [3, 9, 8]
    owner.post(f"imports/{correction}/undo/")
    assert owner.values(pk) == [3, 4, 5]


def test_a_second_reading_of_a_file_holds_although_the_first_finishes_later(owner):
    pk, text = owner.station(), days(1, 18, 36, header="date,speed")
    first, second = submit(owner, pk, text), submit(owner, pk, text, unit="km/h")
    run(Import, second)
    run(Import, first)
    assert owner.values(pk) == [5, 10]


def test_a_logger_may_return_to_a_value_that_it_sent_before(owner):
    pk, seen = owner.station(), []
    for speed in (5, 9, 5, 5):
        reading = {"time": "2021-01-02T21:00:00Z", "speed_ms": speed}
        owner.post(f"stations/{pk}/readings/", {"readings": [reading]}, 202)
        work()
        seen += owner.values(pk)
    assert seen == [5, 9, 5, 5]
    assert Import.objects.exclude(duplicate_of=None).count() == 1


def test_importing_every_station_of_a_file_reads_it_once(owner, monkeypatch):
    rows = [f"S{n},2021-01-{day},{n + day / 10}" for n in (1, 2, 3) for day in (13, 14)]
    sent = {"file": file_of("\n".join(["station,date,speed 10 m (m/s)", *rows])), "preview": "1"}
    address = owner.web.post("/stations/from-file/", sent).url
    work()
    readings, read_files = [], tasks.read_files
    monkeypatch.setattr(tasks, "read_files", lambda *a: readings.append(a) or read_files(*a))
    owner.web.post(address, {"all": "1"})
    work()
    found = {each.name: owner.values(each.pk) for each in Station.objects.all()}
    assert found == {"S1": [2.3, 2.4], "S2": [3.3, 3.4], "S3": [4.3, 4.4]}
    assert len(readings) == 1
