"""Base classes that keep the API's views and serializers within a user's organisations."""

from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_filters import CharFilter, FilterSet
from drf_spectacular.extensions import (
    OpenApiSerializerFieldExtension,
)
from rest_framework import mixins, serializers, viewsets
from rest_framework.permissions import SAFE_METHODS

from accounts import audit
from accounts.models import Action, Organisation, User
from accounts.permissions import acting_organisation, require, user_of
from webcommon.api.fields import FiniteFloatField
from webcommon.api.parsing_and_paging import JSONNegotiation
from webcommon.errors import invalid


class OrganisationFilters(FilterSet):
    organisation = CharFilter("organisation__slug", label=gettext_lazy("Organisation"))


class OrganisationField(serializers.RelatedField[Organisation, Any, str]):
    """An organisation by its slug; its id is accepted too."""

    def get_queryset(self) -> Any:
        return Organisation.objects.restrict(user_of(self.context["request"]))

    def to_internal_value(self, data: Any) -> Organisation:
        mine = list(self.get_queryset())
        for key in ("slug", "pk"):
            if found := [each for each in mine if str(getattr(each, key)) == str(data)]:
                return found[0]
        raise invalid("unknown_organisation", _("You are in no such organisation."))

    def to_representation(self, value: Any) -> str:
        return str(value.slug)


class OwnedSerializer(serializers.ModelSerializer[Any]):
    """Saves through the log, into the user's organisation, which never changes afterwards."""

    serializer_field_mapping = {
        kind: FiniteFloatField if field is serializers.FloatField else field
        for kind, field in serializers.ModelSerializer.serializer_field_mapping.items()
    }
    organisation = OrganisationField(required=False)

    @property
    def user(self) -> User:
        return user_of(self.context["request"])

    def create(self, validated_data: dict[str, Any]) -> Model:
        organisation = acting_organisation(self.user, validated_data.get("organisation"))
        kind: Any = self.Meta.model
        return self.update(kind(organisation=organisation), validated_data)

    def update(self, instance: Model, validated_data: dict[str, Any]) -> Model:
        if validated_data.pop("organisation", None) not in (None, instance.organisation):  # type: ignore[attr-defined]
            raise invalid("unchangeable", _("This cannot be changed."), "organisation")
        for name, value in validated_data.items():
            setattr(instance, name, value)
        self.store(instance)
        return instance

    def store(self, instance: Any) -> None:
        audit.save(self.user, instance)


class ReadOnlyViewSet(
    mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]
):
    # Lists what the user may see. A method that writes needs `change`, or what `needs` gives.

    content_negotiation_class: Any = JSONNegotiation
    lookup_value_regex = r"\d{1,18}"
    needs: dict[str, Action] = {}

    @property
    def user(self) -> User:
        return user_of(self.request)

    def get_queryset(self) -> Any:
        queryset: Any = super().get_queryset()
        return (
            queryset.none()
            if getattr(self, "swagger_fake_view", False)
            else queryset.restrict(self.user)
        )

    def filter_queryset(self, queryset: Any) -> Any:
        return queryset if self.detail else super().filter_queryset(queryset)

    def check_object_permissions(self, request: Any, obj: Any) -> None:
        usual: Action = "view" if request.method in SAFE_METHODS else "change"
        require(self.user, self.needs.get(self.action or "", usual), obj)

    def validated(self, serializer: type[serializers.Serializer[Any]], data: Any = None) -> Any:
        """The body, or other `data`, as that serializer reads it."""
        data = self.request.data if data is None else data
        reader = serializer(data=data, context=self.get_serializer_context())
        reader.is_valid(raise_exception=True)
        return reader.validated_data


class OrganisationSchema(OpenApiSerializerFieldExtension):
    target_class = "accounts.api_permissions.OrganisationField"

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return {"type": "string", "description": "The organisation's slug."}
