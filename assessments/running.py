"""Start runs, and carry them out in a worker."""

import zlib
from collections.abc import Sequence
from typing import Any

import pydantic
import pydantic_core
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import Organisation, User
from assessments.models import Batch, Outcome, Run
from assessments.report.words import lead_turbine
from jobs.dispatch import submit
from jobs.models import JobFailed
from stations import store
from stations.models import Import, Station, Summary
from turbines import library
from windcalc.assessment.energy import chosen_turbines
from windcalc.assessment.notices import notice
from windcalc.assessment.pipeline import AssessmentError, Options, Result, assess
from windcalc.turbines.catalog import catalog
from windcalc.validation import problems

MOST_IN_BATCH = 5000


def check_options(organisation: Organisation, given: dict[str, Any]) -> dict[str, str]:
    """What is wrong with these options for this organisation, by key."""
    try:
        chosen_turbines(library.available(organisation.pk), Options.model_validate(given))
    except pydantic.ValidationError as error:
        return problems(error)
    except AssessmentError as error:
        key, _colon, message = str(error).partition(": ")
        return {key: message}
    return {}


def _checked(organisation: Organisation, options: dict[str, Any]) -> None:
    if found := check_options(organisation, options):
        raise ValidationError({f"options.{key}".rstrip("."): said for key, said in found.items()})


@transaction.atomic
def start(
    user: User | None,
    organisation: Organisation,
    station: Station,
    options: dict[str, Any],
    **links: Any,
) -> Run:
    _checked(organisation, options)
    if links.get("reference") == station:
        raise ValidationError({"reference": _("A station cannot be its own reference.")})
    run = Run(organisation=organisation, created_by=user, station=station, options=options, **links)
    run.save()
    submit(run)
    return run


def _last_references(organisation: Organisation, **which: Any) -> dict[int, int]:
    """By station: the reference of its latest report, if the organisation may still use it."""
    usable = Q(reference__organisation=organisation) | Q(reference__public=True)
    runs = Run.objects.filter(usable, organisation=organisation, current=True, **which)
    return dict(runs.filter(reference__archived_at=None).values_list("station", "reference"))


@transaction.atomic
def start_batch(
    user: User, organisation: Organisation, stations: Sequence[Station], options: dict[str, Any]
) -> Batch:
    _checked(organisation, options)
    owner = {"organisation": organisation, "created_by": user}
    batch: Batch = Batch.objects.create(**owner)
    references = _last_references(organisation)
    runs = (
        Run(batch=batch, station=s, reference_id=references.get(s.pk), options=options, **owner)
        for s in stations
    )
    submit(*Run.objects.bulk_create(runs))
    return batch


def assess_imported(job: Import, summary: Summary | None, **details: Any) -> None:
    """With the options and reference of the station's last report, so that a tariff is kept."""
    if not job.then_assess or job.station is None:
        return
    last = Run.objects.filter(
        station=job.station, organisation=job.organisation, current=True
    ).first()
    options = last.options if last and not check_options(job.organisation, last.options) else {}
    reference = _last_references(job.organisation, station=job.station).get(job.station.pk)
    links = {"summary": summary, "after_import": job, "reference_id": reference}
    start(job.created_by, job.organisation, job.station, options, **links)


def _resolved(run: Run) -> Options:
    options = Options.model_validate(run.options)
    money = options.economics
    quotes = library.quoted_prices(run.organisation_id, money.currency)
    quotes = {
        slug: price
        for slug, price in quotes.items()
        if options.turbines is None or slug in options.turbines
    }
    seasons = run.station.seasons if options.seasons is None else options.seasons
    economics = money.model_copy(update={"prices": quotes | money.prices})
    return options.model_copy(update={"seasons": seasons, "economics": economics})


def _check_access(run: Run) -> None:
    if run.station.archived_at:
        raise JobFailed("The station was archived.")
    if run.station.organisation_id != run.organisation_id and not run.station.public:
        user = run.created_by
        if user is None or run.station.organisation_id not in user.roles:
            raise JobFailed("The station is no longer public.")


def perform(run: Run) -> None:
    _check_access(run)
    record = store.load(run.station, run.summary)
    reference = store.load(run.reference) if run.reference else None
    if run.station.simulated or (run.reference and run.reference.simulated):
        record.notices.append(notice("simulated_data"))
    run.report(0.3)
    turbines = library.available(run.organisation_id)
    try:
        result = assess(record, _resolved(run), turbines, reference, run.report)
    except AssessmentError as error:
        raise JobFailed(str(error)) from None
    used = [turbines[turbine.slug] for turbine in result.turbines]
    content = result.as_json()
    outcome = Outcome(
        run=run,
        result=zlib.compress(content, 1),
        turbines=zlib.compress(pydantic_core.to_json(used), 1),
    )
    _copy_headline(run, result, pydantic_core.from_json(content))
    money = result.options.economics
    own_turbines = any(catalog().get(spec.slug) is not spec for spec in used)
    private_reference = run.reference is not None and not run.reference.public
    run.confidential = bool(
        money.prices or money.upkeep_per_year or own_turbines or private_reference
    )
    run.engine_version, run.fingerprint = result.engine_version, run.inputs_fingerprint
    with run.finishing():
        # The lock puts runs of one station in turn, so that just one is left current.
        if Station.objects.select_for_update(no_key=True).get(pk=run.station_id).archived_at:
            raise JobFailed("The station was archived.")
        others = Run.objects.filter(
            station=run.station_id, organisation=run.organisation_id, current=True
        )
        run.current = not others.filter(pk__gt=run.pk).exists()
        others.filter(pk__lt=run.pk).update(current=False)
        run.save()
        outcome.save(force_insert=True)


def _copy_headline(run: Run, result: Result, content: dict[str, Any]) -> None:
    at_50 = next(each for each in result.height_profile if each.height_m == 50)
    run.mean_50m_ms, run.power_density_50m_w_m2 = at_50.mean_ms, at_50.power_density_w_m2
    run.wind_class_10m, run.wind_class_50m = result.wind_class.at_10m, result.wind_class.at_50m
    run.currency = result.options.economics.currency
    run.serious_warnings = sum(warning.level == "serious" for warning in result.warnings)
    if lead := lead_turbine(content):
        run.best_turbine, run.generic_price = lead["name"], lead["price_source"] == "generic"
        run.net_capacity_factor, run.lcoe = lead["net_capacity_factor"], lead["lcoe"]
