import hashlib
import json
from typing import Any

import pydantic
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Action, Authored, User
from webcommon.errors import validation_error
from windcalc.data.dataset import Site
from windcalc.data.published_tables import Seasons
from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.errors import InvalidValue
from windcalc.validation import explain


def between(low: float, high: float) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


def known_zone(text: str) -> None:
    try:
        parse_zone(text)
    except InvalidValue as error:
        raise validation_error(error.message) from None


def sound_seasons(seasons: Any) -> None:
    try:
        pydantic.TypeAdapter(Seasons).validate_python(seasons, strict=True)
    except pydantic.ValidationError as error:
        raise validation_error(explain(error)) from None


class Station(Authored):
    class Setting(models.TextChoices):
        URBAN = "urban", _("Urban")
        PERI_URBAN = "peri-urban", _("Peri-urban")
        RURAL = "rural", _("Rural")
        COASTAL = "coastal", _("Coastal")

    name = models.CharField(_("name"), max_length=200)
    code = models.CharField(_("agency code or WMO id"), max_length=60, blank=True)
    latitude = models.FloatField(
        _("latitude (°, north positive)"), null=True, blank=True, validators=between(-90, 90)
    )
    longitude = models.FloatField(
        _("longitude (°, east positive)"), null=True, blank=True, validators=between(-180, 180)
    )
    elevation_m = models.FloatField(
        _("elevation (m)"), null=True, blank=True, validators=between(-500, 6500)
    )
    region = models.CharField(_("region"), max_length=100, blank=True)
    setting = models.CharField(_("setting"), max_length=12, choices=Setting, blank=True)
    timezone = models.CharField(
        _("time zone"),
        max_length=60,
        blank=True,
        validators=[known_zone],
        help_text=_("Such as Africa/Djibouti or UTC+3."),
    )
    seasons = models.JSONField(_("seasons"), default=dict, blank=True, validators=[sound_seasons])
    notes = models.TextField(_("notes"), blank=True, max_length=5000)
    public = models.BooleanField(
        _("public"),
        default=False,
        help_text=_("Users of other organisations may read its record and its reports."),
    )
    simulated = models.BooleanField(default=False, editable=False)
    archived_at = models.DateTimeField(null=True, editable=False)
    # Raised with every change to values or flags. Writers check it, so none undoes another's work.
    revision = models.PositiveIntegerField(default=0, editable=False)
    # An edit of a long record is waiting for a worker to bring its summaries up to date.
    refresh_due = models.BooleanField(default=False, editable=False)
    # Reader options that were given for a layout of file, to be used for the next one like it.
    remembered = models.JSONField(default=dict, editable=False)

    class Meta:
        ordering = ["name", "id"]
        indexes = [models.Index(fields=["name", "id"])]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("stations:detail", args=[self.pk])

    @classmethod
    def permits(cls, user: User, action: Action, via: str = "") -> Q:
        """`via` leads to the station from one of its parts. Only `manage` reaches the archived."""
        allowed = Q(**{f"{via}organisation__in": user.organisation_ids(action)})
        if action == "view":
            allowed |= Q(**{f"{via}public": True})
        return allowed if action == "manage" else allowed & Q(**{f"{via}archived_at": None})

    @property
    def utc_offset_s(self) -> int | None:
        return standard_offset(parse_zone(self.timezone)) if self.timezone else None

    @property
    def site(self) -> Site:
        position = self.latitude, self.longitude, self.elevation_m
        return Site(self.code or None, self.name, *position, self.utc_offset_s)

    @property
    def fingerprint(self) -> str:
        """Changes with everything about the station that can change a result."""
        elevation = None if self.elevation_m is None else float(self.elevation_m)
        parts = [self.revision, elevation, self.utc_offset_s, self.seasons]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:32]


class OfStation(Authored):
    """Seen and changed by whoever may see and change its station."""

    station = models.ForeignKey(Station, models.PROTECT)

    class Meta:
        abstract = True

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return Station.permits(user, action, "station__")
