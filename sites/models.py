"""Candidate sites: places where a turbine might stand, each with a station for its wind."""

import hashlib
import json
from typing import Any

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Action, Authored, User
from jobs.models import Job
from stations.models import Station, Upload
from stations.models.station import between


class Site(Authored):
    name = models.CharField(_("name"), max_length=200)
    latitude = models.FloatField(_("latitude (°, north positive)"), validators=between(-85, 85))
    longitude = models.FloatField(_("longitude (°, east positive)"), validators=between(-180, 180))
    elevation_m = models.FloatField(
        _("elevation (m)"), null=True, blank=True, validators=between(-500, 6500)
    )
    station = models.ForeignKey(Station, models.PROTECT, null=True, blank=True, related_name="+")
    # As the options of the same names.
    roughness_m = models.JSONField(null=True, blank=True)
    station_roughness_m = models.JSONField(null=True, blank=True)
    farm = models.JSONField(null=True, blank=True)
    terrain = models.ManyToManyField(Upload, related_name="+", editable=False)
    atlas = models.ForeignKey(Upload, models.PROTECT, null=True, editable=False, related_name="+")
    simulated = models.BooleanField(default=False, editable=False)
    archived_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("sites:detail", args=[self.pk])

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return super().permits(user, action) & Q(archived_at=None)

    @property
    def position(self) -> tuple[float, float]:
        return self.latitude, self.longitude

    @property
    def options(self) -> dict[str, Any]:
        """What the site adds to the options of an assessment."""
        own = ("name", "latitude", "longitude", "elevation_m", "roughness_m")
        return {
            "site": {name: getattr(self, name) for name in own},
            "station_roughness_m": self.station_roughness_m,
            "farm": self.farm,
        }

    @property
    def fingerprint(self) -> str:
        """Changes with everything about the site that can change a result."""
        options = self.options
        del options["site"]["name"]
        parts = [options, self.station_id, self.atlas_id, [file.pk for file in self.terrain.all()]]
        # PostgreSQL stores −0.0 as 0.0, which must not count as a change.
        parts = json.loads(json.dumps(parts), parse_float=lambda text: float(text) + 0.0)
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:32]


class TerrainFetch(Job):
    """Downloads the elevation map around a site and its station."""

    site = models.ForeignKey(Site, models.PROTECT, related_name="fetches")

    class Meta:
        ordering = ["-id"]
