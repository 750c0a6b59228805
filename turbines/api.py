from dataclasses import asdict
from typing import Any

from django.http import Http404
from rest_framework import mixins, serializers
from rest_framework.request import Request

from accounts import audit
from accounts.api_permissions import OrganisationField, ReadOnlyViewSet
from accounts.permissions import acting_organisation
from turbines import queries, services
from turbines.filters import QuoteFilters, TurbineFilters
from turbines.models import Quote, Turbine
from webcommon.api.fields import PydanticField
from windcalc.notices import Notice
from windcalc.turbines.spec import Currency, Price, TurbineSpec


class TurbineSerializer(serializers.Serializer[Turbine]):
    """The fields of a turbine, or a CSV, .wtg or .pow `file` and whichever of them it lacks."""

    id = serializers.IntegerField(read_only=True)
    organisation = OrganisationField(required=False, allow_null=True)
    built_in = serializers.BooleanField(read_only=True)
    file = serializers.FileField(write_only=True, required=False)
    warnings = PydanticField(list[Notice], read_only=True)

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            name: PydanticField(field.rebuild_annotation(), required=False, allow_null=True)
            for name, field in TurbineSpec.model_fields.items()
        }

    def to_representation(self, instance: Turbine) -> dict[str, Any]:
        spec = instance.parsed_spec
        return {
            "id": instance.pk,
            "organisation": None if instance.built_in else instance.organisation.slug,
            "built_in": instance.built_in,
            **spec.model_dump(),
            "warnings": [asdict(notice) for notice in spec.notices()],
        }


def by_slug(turbines: Any, slug: str, request: Request) -> Turbine:
    """One's own before the built-in; `?organisation=` chooses between one's organisations."""
    if organisation := request.query_params.get("organisation"):
        turbines = turbines.filter(organisation__slug=organisation)
    found: Turbine | None = turbines.filter(slug=slug).order_by("built_in", "id").first()
    if found is None:
        raise Http404
    return found


class Turbines(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet
):
    """The built-in catalog and the organisation's own turbines."""

    queryset = Turbine.objects.select_related("organisation")
    serializer_class = TurbineSerializer
    filterset_class = TurbineFilters
    ordering_fields = ["id", "name", "rated_kw"]
    lookup_field = "slug"
    lookup_value_regex = r"[\w-]+"

    def get_object(self) -> Turbine:
        turbine = by_slug(self.get_queryset(), self.kwargs["slug"], self.request)
        self.check_object_permissions(self.request, turbine)
        return turbine

    def perform_create(self, serializer: Any) -> None:
        owner = acting_organisation(self.user, serializer.validated_data.get("organisation"))
        serializer.instance = Turbine(organisation=owner)
        self.perform_update(serializer)

    def perform_update(self, serializer: Any) -> None:
        given = serializer.validated_data
        fields = {name: value for name, value in given.items() if name in TurbineSpec.model_fields}
        services.save_turbine(self.user, serializer.instance, fields, given.get("file"))

    def perform_destroy(self, instance: Turbine) -> None:
        audit.remove(self.user, instance)


class QuoteSerializer(serializers.ModelSerializer[Quote]):
    organisation = OrganisationField(required=False)
    turbine = serializers.SlugField(source="turbine.slug")
    price = PydanticField(Price)
    currency = PydanticField(Currency, required=False)

    class Meta:
        model = Quote
        fields = ["id", "organisation", "turbine", "price", "currency", "note", "created_at"]
        read_only_fields = ["created_at"]


class Quotes(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    """A run uses the latest quote in its currency, unless its options give a price."""

    queryset = Quote.objects.select_related("organisation", "turbine")
    serializer_class = QuoteSerializer
    filterset_class = QuoteFilters

    def perform_create(self, serializer: Any) -> None:
        given = dict(serializer.validated_data)
        owner = acting_organisation(self.user, given.pop("organisation", None))
        turbine = by_slug(queries.usable_by(owner), given.pop("turbine")["slug"], self.request)
        serializer.instance = Quote(organisation=owner, turbine=turbine, **given)
        audit.save(self.user, serializer.instance)

    def perform_destroy(self, instance: Quote) -> None:
        audit.remove(self.user, instance)


ROUTES = {"turbines": Turbines, "quotes": Quotes}
