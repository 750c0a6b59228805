"""API tokens."""

from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _
from drf_spectacular.extensions import (
    OpenApiAuthenticationExtension,
)
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS, IsAuthenticated
from rest_framework.request import Request

from accounts.models import Token, User


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = Token.by_key(key)
        if token is None or not token.user.is_active:
            raise AuthenticationFailed(
                _("The token is unknown, revoked or expired."), "token_unknown"
            )
        if token.user.language:
            translation.activate(token.user.language)
        return token.user, token


class SignedIn(IsAuthenticated):
    def has_permission(self, request: Request, view: Any) -> bool:
        if getattr(request.auth, "read_only", False) and request.method not in SAFE_METHODS:
            raise PermissionDenied(_("This token is read-only."), "token_read_only")
        return super().has_permission(request, view)


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "accounts.authentication.BearerAuthentication"
    name = "token"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
