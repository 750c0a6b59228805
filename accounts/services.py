"""Joining, leaving and signing in."""

from datetime import timedelta
from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.dispatch import Signal
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts import audit
from accounts.models import (
    ROLES_FOR,
    Event,
    Invitation,
    Membership,
    Organisation,
    Role,
    Token,
    User,
)
from webcommon.errors import invalid

# Sent with `by` and `membership`, so that other apps can end what the member issued.
change_rights_ended = Signal()
INVITATION_DAYS = 14
TOKEN_DAYS = 365


class SignInLinks(PasswordResetTokenGenerator):
    """A link is signed over the time of the last sign-in, so using it spends it.

    It is also signed over the memberships of the admin who made it, so it ends with any of them.
    """

    key_salt = "windsite.sign-in.2"

    def __init__(self, admin: User | None = None) -> None:
        super().__init__()
        own = admin.memberships.filter(role=Role.ADMIN).values_list("pk") if admin else ()
        self.issuer = f"{admin and admin.pk}:{list(own)}"

    def _make_hash_value(self, user: User, timestamp: int) -> str:
        last = user.last_login.timestamp() if user.last_login else ""
        return f"{user.pk}:{user.password}:{last}:{timestamp}:{self.issuer}"


def sign_in_path(user: User, admin: User | None = None) -> str:
    """Return a one-time link. With no `admin`, it comes from whoever runs the server."""
    token = SignInLinks(admin).make_token(user)
    return reverse("accounts:link", args=[user.pk, f"{token}_{admin.pk}" if admin else token])


def link_is_valid(user: User, token: str) -> bool:
    token, _separator, admin_id = token.partition("_")
    if not admin_id:
        return SignInLinks().check_token(user, token)
    is_id = admin_id.isdecimal() and len(admin_id) < 18
    admin = User.objects.filter(pk=int(admin_id), is_active=True).first() if is_id else None
    return bool(admin and _may_reset(admin, user) and SignInLinks(admin).check_token(user, token))


def _may_reset(admin: User, user: User) -> bool:
    managed = set(admin.organisation_ids("manage"))
    return not user.is_staff and bool(user.roles) and set(user.roles) <= managed


def new_user(name: str) -> User:
    user = User(username=name)
    user.set_unusable_password()
    user.full_clean()
    user.save()
    return user


@transaction.atomic
def first_admin() -> Membership:
    """The installation's earliest admin; a new installation gets one, without a password."""
    if found := Membership.objects.filter(role=Role.ADMIN, user__is_active=True).first():
        return found
    user = User.objects.filter(username="admin").first() or new_user("admin")
    named = {"name": "My organisation"}
    organisation, _made = Organisation.objects.get_or_create(slug="main", defaults=named)
    role = {"role": Role.ADMIN}
    return Membership.objects.update_or_create(user=user, organisation=organisation, defaults=role)[
        0
    ]


def new_token(user: User, name: str, days: int = TOKEN_DAYS, read_only: bool = False) -> Token:
    expires_at = timezone.now() + timedelta(days)
    return Token.objects.create(user=user, name=name, read_only=read_only, expires_at=expires_at)


@transaction.atomic
def issue_token(user: User, name: str, **terms: Any) -> Token:
    """Make a token, and log it in each organisation that it gives access to."""
    token = new_token(user, name, **terms)
    _log_token(token, Event.Verb.CREATED)
    return token


@transaction.atomic
def revoke_token(token: Token) -> None:
    _log_token(token, Event.Verb.REMOVED)
    token.delete()


def _log_token(token: Token, verb: str) -> None:
    what = {"verb": verb, "kind": "token", "object_id": token.pk, "label": token.name}
    Event.objects.bulk_create(
        Event(organisation_id=pk, created_by=token.user, **what)
        for pk in token.user.memberships.values_list("organisation", flat=True)
    )


def invite(admin: User, organisation: Organisation, role: str, note: str = "") -> Invitation:
    expires_at = timezone.now() + timedelta(INVITATION_DAYS)
    invitation = Invitation(organisation=organisation, role=role, note=note, expires_at=expires_at)
    audit.save(admin, invitation)
    return invitation


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """An invitation works once, and leaves the role of someone who is already a member alone."""
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise PermissionDenied
    if not user.memberships.filter(organisation=invitation.organisation).exists():
        audit.save(
            user, Membership(user=user, organisation=invitation.organisation, role=invitation.role)
        )


@transaction.atomic
def set_role(by: User | None, membership: Membership, role: str | None) -> None:
    """None removes the member."""
    # Locked, so that two admins cannot each count on the other and both leave.
    organisation = Organisation.objects.select_for_update().get(pk=membership.organisation_id)
    admins = Membership.objects.filter(organisation=organisation, role=Role.ADMIN)
    if role != Role.ADMIN and list(admins) == [membership]:
        raise invalid(
            "last_admin", _("The last admin cannot leave. Make someone else an admin first.")
        )
    if role != Role.ADMIN:
        Invitation.objects.filter(organisation=organisation, created_by=membership.user).delete()
    if role not in ROLES_FOR["change"]:
        change_rights_ended.send(Membership, by=by, membership=membership)
    if role is None:
        audit.remove(by, membership)
    else:
        membership.role = role
        audit.save(by, membership)


def reset_path(admin: User, membership: Membership) -> str:
    """A sign-in link for a member who forgot a password, if it opens nothing beyond the admin's."""
    user = membership.user
    if not _may_reset(admin, user):
        raise invalid(
            "access_beyond_admin",
            _("This person has access beyond your organisations. Ask whoever runs the server."),
        )
    audit.event(admin, "changed", membership, {"password": ["", "reset link made"]}).save()
    return sign_in_path(user, admin)
