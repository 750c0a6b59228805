"""Live progress: a page polls its own address, and reloads when the job has ended."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django_htmx.http import HttpResponseClientRedirect, HttpResponseClientRefresh

from jobs.models import Status, Worker


def progress_or_reload(request: HttpRequest, job: Any, then: str = "") -> HttpResponse | None:
    """None unless the request is such a poll. A job that succeeds leads on to `then`, if given."""
    if "HX-Request" not in request.headers:
        return None
    if not job.pending:
        return (
            HttpResponseClientRedirect(then)
            if then and job.status == Status.SUCCEEDED
            else HttpResponseClientRefresh()
        )
    waited = (timezone.now() - job.created_at).total_seconds()
    context = {"job": job, "slow": waited > 5, "unattended": waited > 10 and not Worker.alive()}
    return render(request, "jobs/progress.html", context)
