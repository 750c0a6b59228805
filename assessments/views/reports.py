"""A run's report, for its organisation or by a shared link."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts import audit
from accounts.permissions import get_permitted_or_404, has_permission, user_of
from assessments import downloads, scenarios
from assessments.forms import ScenarioForm
from assessments.models import Run, Share
from assessments.questions import questions
from assessments.rendering import report_of, result_of
from jobs.views import progress_or_reload
from stations.models import Import
from webcommon.forms import cleaned
from webcommon.pages import first_number


def _run(request: HttpRequest, pk: int | str, action: Any = "view") -> Run:
    return get_permitted_or_404(Run.listed(user_of(request)), user_of(request), int(pk), action)


def report_page(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """Answer with a report's page; or, with `?table=`, with one of its large folded tables."""
    if context["report"] and (table := context["report"].table(request.GET.get("table", ""))):
        return render(request, "assessments/large_table.html", {"table": table})
    return render(request, template, context)


def run(request: HttpRequest, pk: int) -> HttpResponse:
    user, job = user_of(request), _run(request, pk)
    if polled := progress_or_reload(request, job):
        return polled
    can_change = has_permission(user, "change", job)
    earlier_id = first_number(request, "from")
    earlier = Run.objects.restrict(user).filter(pk=earlier_id).first() if earlier_id else None
    context = {
        "job": job,
        "report": report_of(job) if job.status == "succeeded" else None,
        "base": job.get_absolute_url(),
        "can_change": can_change,
        "shares": job.shares.select_related("created_by") if can_change else (),
        "earlier": earlier,
        "questions": questions(job, job.result) if job.result and can_change else (),
    }
    return report_page(request, "assessments/run.html", context)


def after_import(request: HttpRequest, pk: int) -> HttpResponse:
    """A finished import leads to its report, unless it has something to show first."""
    job = get_permitted_or_404(Import, user_of(request), pk)
    started = Run.objects.restrict(user_of(request)).filter(after_import=job).first()
    clean = not (job.rows_skipped or job.values_conflicting or job.duplicate_of_id)
    return redirect(started if started and clean else job)


def file(request: HttpRequest, pk: str, kind: str) -> Any:
    return downloads.run_file(_run(request, pk), kind)


def chart(request: HttpRequest, pk: str, name: str, kind: str) -> HttpResponse:
    return downloads.chart(request, [_run(request, pk)], name, kind)


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    (job := _run(request, pk, "change")).cancel()
    return redirect(job)


@require_POST
def scenario(request: HttpRequest, pk: int) -> HttpResponse:
    job, form = _run(request, pk, "change"), ScenarioForm(request.POST)
    try:
        scenarios.edit(user_of(request), job, **cleaned(form))
    except ValidationError as error:
        messages.error(request, error.messages[0])
    return redirect(job)


@require_POST
def share(request: HttpRequest, pk: int) -> HttpResponse:
    job = _run(request, pk, "change")
    result_of(job)
    audit.save(user_of(request), link := Share(run=job, organisation=job.organisation))
    return render(
        request,
        "assessments/share.html",
        {"job": job, "link": request.build_absolute_uri(link.get_absolute_url())},
    )


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    link = get_permitted_or_404(Share, user_of(request), pk, "change")
    audit.remove(user_of(request), link)
    messages.success(request, _("The link no longer works."))
    return redirect(link.run)


def _shared(key: str) -> Run:
    link = Share.by_key(key)
    if link is None or not link.is_backed("change") or link.run.station.archived_at:
        raise Http404
    return link.run


@login_not_required
def shared(request: HttpRequest, key: str) -> HttpResponse:
    job = _shared(key)
    context = {"job": job, "report": report_of(job), "base": request.path, "shared": True}
    response = report_page(request, "assessments/run.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@login_not_required
def shared_file(request: HttpRequest, key: str, kind: str) -> Any:
    return downloads.run_file(_shared(key), kind)


@login_not_required
def shared_chart(request: HttpRequest, key: str, name: str, kind: str) -> HttpResponse:
    return downloads.chart(request, [_shared(key)], name, kind)
