from typing import Any

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Action, Authored, User
from windcalc.turbines.spec import TurbineSpec

# The built-in turbines belong to an organisation of this slug, which has no members. The dot
# keeps it apart from every slug that a user can choose.
CATALOG = ".catalog"


class Turbine(Authored):
    """`spec` is the truth; the other columns repeat parts of it for filters and sorting."""

    spec = models.JSONField()
    slug = models.SlugField(max_length=80)
    name = models.CharField(max_length=100)
    rated_kw = models.FloatField()
    reference = models.BooleanField()
    built_in = models.BooleanField(default=False)

    class Meta:
        ordering = ["rated_kw", "name", "id"]
        constraints = [models.UniqueConstraint(fields=["organisation", "slug"], name="one_slug")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("turbines:detail", args=[self.pk])

    @classmethod
    def permits(cls, user: User, action: Action) -> Q:
        own = super().permits(user, action) & Q(built_in=False)
        return own | Q(built_in=True) if action == "view" else own

    @property
    def parsed_spec(self) -> TurbineSpec:
        return TurbineSpec.model_validate(self.spec)

    @staticmethod
    def columns(spec: TurbineSpec) -> dict[str, Any]:
        repeated = {name: getattr(spec, name) for name in ("slug", "name", "rated_kw", "reference")}
        return {"spec": spec.model_dump(), **repeated}


class Quote(Authored):
    """An organisation's own price for a turbine, before civil works."""

    turbine = models.ForeignKey(Turbine, models.CASCADE, related_name="quotes")
    price = models.FloatField(_("price before civil works"))
    currency = models.CharField(_("currency"), max_length=12, default="USD")
    note = models.CharField(_("supplier or note"), max_length=300, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.turbine}: {self.price:.12g} {self.currency}"
