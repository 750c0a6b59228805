from typing import Any

from django.urls import path, reverse
from django_filters import CharFilter
from drf_spectacular.utils import extend_schema
from rest_framework import generics, mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import audit, serializers, services
from accounts.api_permissions import OrganisationFilters, ReadOnlyViewSet
from accounts.models import Event, Invitation, Membership, Organisation, Token, User
from accounts.permissions import acting_organisation, user_of
from webcommon.api.fields import IdFilter


class Profile(generics.RetrieveUpdateAPIView[User]):
    serializer_class = serializers.ProfileSerializer

    def get_object(self) -> User:
        return user_of(self.request)


class Organisations(mixins.UpdateModelMixin, ReadOnlyViewSet):
    queryset = Organisation.objects.all()
    serializer_class = serializers.OrganisationSerializer
    needs = {"update": "manage", "partial_update": "manage"}

    def perform_update(self, serializer: Any) -> None:
        serializer.instance.name = serializer.validated_data.get("name", serializer.instance.name)
        audit.save(self.user, serializer.instance)


class Members(mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    queryset = Membership.objects.select_related("user", "organisation")
    serializer_class = serializers.MemberSerializer
    filterset_class = OrganisationFilters
    needs = dict.fromkeys(("update", "partial_update", "reset_link"), "manage")

    def perform_update(self, serializer: Any) -> None:
        member = serializer.instance
        services.set_role(self.user, member, serializer.validated_data.get("role", member.role))

    def perform_destroy(self, instance: Membership) -> None:
        services.set_role(self.user, instance, None)

    @extend_schema(request=None, responses=serializers.LinkSerializer)
    @action(["POST"], detail=True, url_path="reset-link")
    def reset_link(self, request: Request, pk: str) -> Response:
        """A one-time link with which the member signs in and chooses a new password."""
        link = services.reset_path(self.user, self.get_object())
        return Response({"url": request.build_absolute_uri(link)})


class Invitations(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    queryset = Invitation.objects.select_related("organisation")
    serializer_class = serializers.InvitationSerializer
    filterset_class = OrganisationFilters

    def perform_create(self, serializer: Any) -> None:
        given = serializer.validated_data
        organisation = acting_organisation(self.user, given.get("organisation"), action="manage")
        made = services.invite(
            self.user, organisation, given.get("role", "analyst"), given.get("note", "")
        )
        serializer.instance = made
        serializer.instance.url = self.request.build_absolute_uri(
            reverse("accounts:join", args=[made.key])
        )

    def perform_destroy(self, instance: Invitation) -> None:
        audit.remove(self.user, instance)


class Tokens(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyViewSet):
    """A token that is made with a token expires no later than that one."""

    queryset = Token.objects.all()
    serializer_class = serializers.TokenSerializer

    def perform_create(self, serializer: Any) -> None:
        token = serializer.instance = services.issue_token(self.user, **serializer.validated_data)
        parent = self.request.auth
        if isinstance(parent, Token) and parent.expires_at and token.expires_at:
            token.expires_at = min(token.expires_at, parent.expires_at)
            token.save()

    def perform_destroy(self, instance: Token) -> None:
        services.revoke_token(instance)


class EventFilters(OrganisationFilters):
    station = IdFilter("station_id")
    kind = CharFilter()


class Events(ReadOnlyViewSet):
    """Who changed what."""

    queryset = Event.objects.select_related("organisation", "created_by")
    serializer_class = serializers.EventSerializer
    filterset_class = EventFilters


ROUTES = {
    "organisations": Organisations,
    "members": Members,
    "invitations": Invitations,
    "tokens": Tokens,
    "events": Events,
}
PATHS = [path("me/", Profile.as_view(), name="me")]
