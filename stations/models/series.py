import datetime as dt

import numpy as np
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from stations.models.station import OfStation, between
from windcalc.data import dataset
from windcalc.data.published_tables import WindSummary
from windcalc.data.quantities import QUANTITIES
from windcalc.data.timezones import iso_time

QUANTITY_CHOICES = [(name, _(quantity.label)) for name, quantity in QUANTITIES.items()]


class Series(OfStation):
    """One sensor's record. Its times are seconds since 1970 on the clock that `utc` names."""

    name = models.CharField(_("name"), max_length=200)
    quantity = models.CharField(max_length=30, choices=QUANTITY_CHOICES)
    height_m = models.FloatField(
        _("height (m)"), null=True, blank=True, validators=between(0.5, 500)
    )
    height_assumed = models.BooleanField(default=False)
    # What its files go on saying after an analyst has corrected the height.
    height_in_file_m = models.FloatField(null=True)
    sensor = models.CharField(_("sensor (make and model)"), max_length=200, blank=True)
    unit_in_file = models.CharField(max_length=20)
    utc = models.BooleanField()
    typical = models.BooleanField()
    # Of the values now in force. The mean and maximum are before flags.
    valid = models.PositiveIntegerField(default=0)
    flagged = models.PositiveIntegerField(default=0)
    mean = models.FloatField(null=True)
    max = models.FloatField(null=True)
    first_s = models.BigIntegerField(null=True)
    last_s = models.BigIntegerField(null=True)
    step_s = models.BigIntegerField(null=True)
    main = models.BooleanField(default=False)
    # The sum of the values, or of a direction's sines and cosines, so that an append can add to it.
    sums = models.JSONField(default=list)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "series"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("stations:series", args=[self.pk])

    @property
    def unit(self) -> str:
        return QUANTITIES[self.quantity].unit

    @property
    def resolution(self) -> str:
        return dataset.resolution(self.step_s)

    @property
    def first(self) -> str | None:
        return None if self.first_s is None else self.shown_time(self.first_s)

    @property
    def last(self) -> str | None:
        return None if self.last_s is None else self.shown_time(self.last_s)

    def shown_time(self, seconds: int) -> str:
        return iso_time(np.datetime64(seconds, "s"), self.utc, self.station.utc_offset_s)

    def stored_time(self, text: str, end: bool = False) -> int:
        """An ISO time; with no offset, in standard time. A date `end`s at its close."""
        moment = dt.datetime.fromisoformat(text.strip())
        if end and len(text.strip()) <= 10:
            moment += dt.timedelta(seconds=86399)
        written = int(moment.replace(tzinfo=dt.UTC).timestamp())
        station, given = self.station.utc_offset_s or 0, moment.utcoffset()
        standard = written if given is None else written - int(given.total_seconds()) + station
        return standard - station if self.utc else standard


class Block(models.Model):
    """Every value that a series ever had in one year; `windcalc.io.parquet` gives the format."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="blocks")
    year = models.SmallIntegerField()
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["series", "year"], name="one_block_a_year")]


class Month(models.Model):
    """A plain summary of the values in force, in the station's standard time."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="months")
    year = models.SmallIntegerField()
    month = models.SmallIntegerField()
    used = models.PositiveIntegerField()
    flagged = models.PositiveIntegerField()
    coverage = models.FloatField()
    mean = models.FloatField(null=True)
    max = models.FloatField(null=True)

    class Meta:
        ordering = ["year", "month"]
        constraints = [
            models.UniqueConstraint(fields=["series", "year", "month"], name="one_row_a_month")
        ]


class Flag(OfStation):
    """An analyst's word on a period, both ends included. A later one goes over an earlier one."""

    class Kind(models.TextChoices):
        FLAG = "flag", _("Leave this period out")
        CLEAR = "clear", _("Keep this period, whatever was flagged")

    series = models.ForeignKey(Series, models.CASCADE, related_name="flags")
    kind = models.CharField(_("what to do"), max_length=5, choices=Kind, default=Kind.FLAG)
    start_s = models.BigIntegerField()
    end_s = models.BigIntegerField()
    reason = models.CharField(_("reason"), max_length=300)
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.series} {self.start} – {self.end} ({self.kind}): {self.reason}"

    @property
    def start(self) -> str:
        return self.series.shown_time(self.start_s)

    @property
    def end(self) -> str:
        return self.series.shown_time(self.end_s)


class Summary(OfStation):
    """A published table, typed or imported. It is never edited: a newer one takes its place."""

    content = models.JSONField()
    source = models.CharField(_("source"), max_length=300, blank=True)
    imported = models.ForeignKey("stations.Import", models.PROTECT, null=True, related_name="+")
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["-created_at", "-id"]
        verbose_name_plural = "summaries"

    def __str__(self) -> str:
        return self.source or f"Table {self.pk}"

    @property
    def table(self) -> WindSummary:
        return WindSummary.model_validate(self.content)
