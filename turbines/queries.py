"""The turbines and prices that an organisation can assess with."""

from typing import Any

from django.db.models import Q

from accounts.models import Organisation
from turbines.models import Quote, Turbine
from windcalc.turbines.catalog import catalog
from windcalc.turbines.spec import TurbineSpec


def available(organisation_id: int) -> dict[str, TurbineSpec]:
    """An organisation's own turbine goes before a built-in one that later took its slug."""
    own = Turbine.objects.filter(organisation=organisation_id, built_in=False)
    return catalog() | {turbine.slug: turbine.parsed_spec for turbine in own}


def usable_by(organisation: Organisation) -> Any:
    return Turbine.objects.filter(Q(built_in=True) | Q(organisation=organisation))


def quoted_prices(organisation_id: int, currency: str) -> dict[str, float]:
    """The latest quote for each turbine, in this currency only."""
    quotes = Quote.objects.filter(organisation=organisation_id, currency__iexact=currency)
    return dict(quotes.order_by("pk").values_list("turbine__slug", "price"))
