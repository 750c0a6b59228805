"""Claiming, failing and sweeping, with a handler of the test's own."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assessments.models import Run
from jobs import recovery, runner, tasks
from jobs.registry import HANDLERS
from stations.models import Import, Preview
from tests.portal import file_of


@pytest.fixture
def job(owner):
    return Preview.objects.create(organisation=owner.organisation)


def run_with(monkeypatch, job, handler):
    monkeypatch.setitem(HANDLERS, Preview, handler)
    runner.run(Preview, job.pk)
    job.refresh_from_db()


def test_a_message_that_comes_twice_runs_the_registered_handler_once(monkeypatch, job):
    calls = []

    def handler(claimed):
        runner.run(Preview, claimed.pk)
        with claimed.finishing():
            calls.append(claimed.pk)

    run_with(monkeypatch, job, handler)
    run_with(monkeypatch, job, handler)
    assert (calls, job.status, job.attempts) == ([job.pk], "succeeded", 1)


def test_a_job_that_is_cancelled_while_it_runs_stores_nothing(monkeypatch, job):
    def handler(claimed):
        job.cancel()
        with claimed.finishing():
            Preview.objects.update(result={})

    run_with(monkeypatch, job, handler)
    assert (job.status, job.result) == ("cancelled", None)


def test_an_unexpected_error_fails_the_job_and_keeps_its_details_for_the_log(monkeypatch, job):
    run_with(monkeypatch, job, lambda claimed: 1 / 0)
    assert job.status == "failed"
    assert job.error.startswith("An unexpected error")


@pytest.mark.parametrize(
    ("silent_s", "attempts", "status"), [(10, 1, "running"), (700, 2, "queued"), (700, 3, "failed")]
)
def test_the_sweep_gives_a_silent_job_three_tries(job, silent_s, attempts, status):
    seen_at = timezone.now() - timedelta(seconds=silent_s)
    Preview.objects.update(status="running", attempts=attempts, seen_at=seen_at)
    recovery.sweep()
    job.refresh_from_db()
    assert job.status == status


def test_one_users_jobs_go_ahead_of_a_batch(owner, station, monkeypatch):
    order = []
    monkeypatch.setattr(tasks, "close_old_connections", lambda: None)
    for kind in (Run, Import):
        monkeypatch.setitem(HANDLERS, kind, lambda job: order.append((type(job), job.pk)))
    owner.post("batches/", {"stations": [station]})
    in_batch = Run.objects.get().pk
    body = {"station": station, "file": file_of("date,speed")}
    upload = owner.post("imports/", body, format="multipart")["id"]
    single = owner.post("assessments/", {"station": station})["id"]
    tasks.run_job("assessments.Run", in_batch)
    assert order == [(Import, upload), (Run, single), (Run, in_batch)]
