"""Users and organisations, and the base of everything that an organisation owns."""

import hashlib
import secrets
from typing import Any, ClassVar, Literal, Self, TypeVar

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

Action = Literal["view", "change", "manage"]


class Role(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    ANALYST = "analyst", _("Analyst")
    ADMIN = "admin", _("Admin")


ROLES_FOR: dict[Action, set[str]] = {
    "view": {Role.VIEWER, Role.ANALYST, Role.ADMIN},
    "change": {Role.ANALYST, Role.ADMIN},
    "manage": {Role.ADMIN},
}


def languages() -> list[tuple[str, str]]:
    """A function, so that a new language needs no migration."""
    return list(settings.LANGUAGES)


class User(AbstractUser):
    language = models.CharField(_("language"), max_length=10, blank=True, choices=languages)

    @cached_property
    def roles(self) -> dict[int, str]:
        """By organisation id."""
        return dict(self.memberships.values_list("organisation_id", "role"))

    def organisation_ids(self, action: Action) -> list[int]:
        return [id_ for id_, role in self.roles.items() if role in ROLES_FOR[action]]

    @property
    def is_analyst(self) -> bool:
        """In any organisation."""
        return bool(self.organisation_ids("change"))


Model = TypeVar("Model", bound=models.Model)


class Restricted(models.QuerySet[Model]):
    def restrict(self, user: User, action: Action = "view") -> Self:
        """The one filter behind pages, API, charts and downloads."""
        return self.filter(self.model.permits(user, action))  # type: ignore[attr-defined]


class Organisation(models.Model):
    name = models.CharField(_("name"), max_length=200)
    slug = models.SlugField(max_length=60, unique=True)

    objects = Restricted["Organisation"].as_manager()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return Q(id__in=user.organisation_ids(action))


class Owned(models.Model):
    # One organisation may own nearly every row. Until its statistics show that, PostgreSQL would
    # scan an index on this column again for each row of a join.
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, verbose_name=_("organisation"), db_index=False
    )

    objects: ClassVar[Any] = Restricted.as_manager()

    class Meta:
        abstract = True

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        """The rows on which this user may take this action."""
        return Q(organisation__in=user.organisation_ids(action))


class Authored(Owned):
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    def is_backed(self, action: Action) -> bool:
        """Whether its author still has the right that it took to issue it."""
        author = self.created_by
        return bool(
            author and author.is_active and self.organisation_id in author.organisation_ids(action)
        )


class Membership(Owned):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=10, choices=Role)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["organisation", "user"], name="one_role")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        """Anyone may leave, so `change` reaches one's own row; roles need `manage`."""
        if action == "change":
            return super().permits(user, "manage") | Q(user=user)
        return super().permits(user, action)


class Secret(models.Model):
    """Something reached by a random key, of which only the hash is kept."""

    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(null=True)
    key = ""  # known only to the instance that made it

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.digest:
            self.key = secrets.token_hex(24)
            self.digest = self.hashed(self.key)
        super().save(*args, **kwargs)

    @staticmethod
    def hashed(key: str) -> str:
        return hashlib.sha256(key.encode(errors="replace")).hexdigest()

    @classmethod
    def by_key(cls, key: str) -> Self | None:
        live = Q(expires_at=None) | Q(expires_at__gt=timezone.now())
        return cls._default_manager.filter(live, digest=cls.hashed(key)).first()

    @property
    def expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()


class Token(Secret):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    read_only = models.BooleanField(_("read-only"), default=False)
    created_at = models.DateTimeField(default=timezone.now)

    objects = Restricted["Token"].as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return Q(user=user)


class Invitation(Authored, Secret):
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.ANALYST)
    note = models.CharField(_("who it is for"), max_length=100, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.note} ({self.role})".strip()

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        return super().permits(user, "manage")


KIND_NAMES = {
    "flag": _("Flags"),
    "import": _("Import"),
    "invitation": _("Invitation"),
    "membership": _("Member"),
    "organisation": _("Organisation"),
    "quote": _("Price"),
    "run": _("Report"),
    "series": _("Sensor"),
    "share": _("Share by link"),
    "site": _("Site"),
    "station": _("Station"),
    "summary": _("Published table"),
    "token": _("API token"),
    "turbine": _("Turbine"),
}


class Event(Authored):
    """Who changed what. `changes` holds [before, after] for each field."""

    class Verb(models.TextChoices):
        CREATED = "created", _("created")
        CHANGED = "changed", _("changed")
        ARCHIVED = "archived", _("archived")
        RESTORED = "restored", _("restored")
        UNDONE = "undone", _("undid")
        REMOVED = "removed", _("removed")

    verb = models.CharField(max_length=10, choices=Verb)
    kind = models.CharField(max_length=30)
    object_id = models.BigIntegerField()
    label = models.CharField(max_length=300)
    station_id = models.BigIntegerField(null=True, db_index=True)
    changes = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]

    @property
    def kind_name(self) -> str:
        return str(KIND_NAMES.get(self.kind, self.kind))

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        """Changes to people are for admins."""
        of_people = Q(kind__in=("membership", "invitation", "token"))
        return super().permits(user, "manage") | (super().permits(user, action) & ~of_people)
