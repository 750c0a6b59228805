from django.db import models
from django.db.models import Q
from django.urls import reverse

from accounts.models import Action, Authored, User
from jobs.models import Job
from stations.models.station import Station


class Upload(Authored):
    """A file exactly as it was sent, kept in compressed parts so that none is ever large."""

    name = models.CharField(max_length=255)
    size = models.BigIntegerField()
    checksum = models.CharField(max_length=64, db_index=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class UploadPart(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="parts")
    data = models.BinaryField()


class FileJob(Job):
    """Files stay within their organisation, even a public station's: they may hold others."""

    station = models.ForeignKey(Station, models.PROTECT, null=True)
    uploads = models.ManyToManyField(Upload, related_name="+")
    options = models.JSONField(default=dict)
    asks = models.CharField(max_length=20, blank=True, help_text="The option that would mend it.")
    choices = models.JSONField(default=list)  # for that option: pairs of a value and its label

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return ", ".join(upload.name for upload in self.uploads.all())[:300]

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return super().permits(user, action) & Q(station__archived_at=None)


class Preview(FileJob):
    """What an import would make of some files. It stores no value."""

    result = models.JSONField(null=True)

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("stations:preview", args=[self.pk])


class Import(FileJob):
    format = models.CharField(max_length=30, blank=True)
    then_assess = models.BooleanField(default=False)
    then_repeat = models.BigIntegerField(null=True)  # the id of a run, to be made again as well
    in_bulk = models.BooleanField(default=False)  # one of "Import every station"
    first_in_bulk = models.ForeignKey("self", models.PROTECT, null=True, related_name="bulk")
    # If it reads a file again to answer a question: the import whose place in the order it keeps.
    first_reading = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    fetch = models.JSONField(null=True)  # the request for reanalysis that gives it its file
    undone = models.BooleanField(default=False)
    duplicate_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    checksum = models.CharField(max_length=64, blank=True)
    reader_version = models.PositiveSmallIntegerField(db_default=1)
    values_added = models.PositiveBigIntegerField(default=0)
    values_repeated = models.PositiveBigIntegerField(default=0)
    values_conflicting = models.PositiveBigIntegerField(default=0)
    conflicts = models.JSONField(default=list)
    rows_skipped = models.PositiveIntegerField(default=0)
    skipped = models.JSONField(default=list)
    warnings = models.JSONField(default=list)
    provenance = models.JSONField(default=dict)  # the fields of a `Provenance`

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["station", "checksum"], name="imports_by_checksum"),
            models.Index(fields=["station"], condition=Q(undone=True), name="undone_imports"),
        ]

    def __str__(self) -> str:
        return "{source} {start}–{end}".format(**self.fetch) if self.fetch else super().__str__()

    @classmethod
    def urgent(cls) -> Q:
        return Q(in_bulk=False)

    def get_absolute_url(self) -> str:
        return reverse("stations:import", args=[self.pk])


class Refresh(Job):
    """Works out a long record's flags and summaries after an edit. It deletes itself when done."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
