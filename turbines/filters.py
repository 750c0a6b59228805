from django.utils.translation import gettext_lazy as _
from django_filters import BooleanFilter, CharFilter, NumberFilter

from accounts.api_permissions import OrganisationFilters


class TurbineFilters(OrganisationFilters):
    search = CharFilter("name", "icontains", label=_("Search"))
    min_kw = NumberFilter("rated_kw", "gte", label=_("From (kW)"))
    max_kw = NumberFilter("rated_kw", "lte", label=_("To (kW)"))
    reference = BooleanFilter()
    built_in = BooleanFilter()


class QuoteFilters(OrganisationFilters):
    turbine = CharFilter("turbine__slug")
