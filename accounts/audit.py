"""The log of who changed what."""

from typing import Any

from django.db import transaction
from django.db.models import Model

from accounts.models import Event, User

UNLOGGED = {"id", "digest", "created_at", "created_by_id", "revision", "refresh_due", "sums"}


def event(
    user: User | None, verb: str, instance: Any, changes: dict[str, Any] | None = None
) -> Event:
    kind = instance._meta.model_name
    return Event(
        organisation_id=instance.pk if kind == "organisation" else instance.organisation_id,
        created_by=user,
        verb=verb,
        kind=kind,
        object_id=instance.pk,
        label=str(instance)[:300],
        station_id=instance.pk if kind == "station" else getattr(instance, "station_id", None),
        changes=changes or {},
    )


def log(user: User | None, verb: str, instance: Model) -> None:
    event(user, verb, instance).save()


def _state(instance: Model) -> dict[str, Any]:
    values = {f.attname: getattr(instance, f.attname) for f in instance._meta.concrete_fields}
    plain = (str, int, float, list, dict, type(None))
    return {
        k: v if isinstance(v, plain) else str(v) for k, v in values.items() if k not in UNLOGGED
    }


@transaction.atomic
def save(user: User | None, instance: Model, verb: str = Event.Verb.CHANGED) -> None:
    """Save and log. Only changed fields are written, so a worker's writes are not undone."""
    if instance.pk is None:
        if hasattr(instance, "created_by_id"):
            instance.created_by = user  # type: ignore[attr-defined]
        instance.save()
        log(user, Event.Verb.CREATED, instance)
        return
    before = _state(type(instance)._default_manager.get(pk=instance.pk))
    changes = {k: [before[k], v] for k, v in _state(instance).items() if v != before[k]}
    if changes:
        instance.save(update_fields=list(changes))
        changes.pop("remembered", None)  # a station's reader options, which its imports show
    if changes:
        event(user, verb, instance, changes).save()


@transaction.atomic
def remove(user: User | None, instance: Model) -> None:
    log(user, Event.Verb.REMOVED, instance)
    instance.delete()
