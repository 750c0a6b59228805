from typing import Any

from rest_framework import serializers

from accounts import services
from accounts.api_permissions import OrganisationField
from accounts.models import Event, Invitation, Membership, Organisation, Token, User
from webcommon.api.fields import PydanticField


class OrganisationSerializer(serializers.ModelSerializer[Organisation]):
    class Meta:
        model = Organisation
        fields = ["id", "slug", "name"]
        read_only_fields = ["slug"]


class MemberSerializer(serializers.ModelSerializer[Membership]):
    organisation = serializers.CharField(source="organisation.slug", read_only=True)
    username = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "organisation", "username", "role"]


class ProfileSerializer(serializers.ModelSerializer[User]):
    memberships = MemberSerializer(many=True, read_only=True)

    class Meta:
        model = User
        fields = ["id", "username", "language", "memberships"]
        read_only_fields = ["username"]


class LinkSerializer(serializers.Serializer[Any]):
    url = serializers.URLField()


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    organisation = OrganisationField(required=False)
    url = serializers.URLField(read_only=True, allow_null=True, help_text="Shown once.")

    class Meta:
        model = Invitation
        fields = ["id", "organisation", "role", "note", "expires_at", "url"]
        read_only_fields = ["expires_at"]


class TokenSerializer(serializers.ModelSerializer[Token]):
    days = serializers.IntegerField(
        min_value=1, max_value=3650, default=services.TOKEN_DAYS, write_only=True
    )
    key = serializers.CharField(read_only=True, help_text="Shown once; empty afterwards.")

    class Meta:
        model = Token
        fields = ["id", "name", "read_only", "days", "created_at", "expires_at", "key"]
        read_only_fields = ["created_at", "expires_at"]


class EventSerializer(serializers.ModelSerializer[Event]):
    organisation = serializers.CharField(source="organisation.slug", read_only=True)
    user = serializers.CharField(source="created_by.username", read_only=True, allow_null=True)
    changes = PydanticField(dict[str, list[Any]], read_only=True)

    class Meta:
        model = Event
        fields = (
            "id organisation created_at user verb kind object_id label station_id changes".split()
        )
