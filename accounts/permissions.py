"""Apply the permissions: 404 for what may not be seen, and 403 for what may not be changed.

`accounts.models.ROLES_FOR` says which roles may take an action. Each model's `permits` says on
which rows, and `restrict` filters by it.
"""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from accounts.models import Action, Organisation, User
from webcommon.errors import invalid


def user_of(request: HttpRequest | Any) -> User:
    """The signed-in user, whom the middleware or the API's permission has made sure of."""
    assert isinstance(request.user, User)
    return request.user


def analyst_of(request: HttpRequest) -> User:
    """The user, who must be able to add things to some organisation."""
    if not user_of(request).is_analyst:
        raise PermissionDenied
    return user_of(request)


def has_permission(user: User, action: Action, instance: Model) -> bool:
    rows: Any = type(instance)._default_manager
    return bool(rows.restrict(user, action).filter(pk=instance.pk).exists())


def require(user: User, action: Action, instance: Model) -> None:
    if action != "view" and not has_permission(user, action, instance):
        raise PermissionDenied


def get_permitted_or_404(
    rows: type[Model] | QuerySet[Any], user: User, pk: int, action: Action = "view"
) -> Any:
    queryset: Any = rows if isinstance(rows, QuerySet) else rows._default_manager
    instance = queryset.restrict(user).filter(pk=pk).first()
    if instance is None:
        raise Http404
    require(user, action, instance)
    return instance


def acting_organisation(
    user: User,
    named: Organisation | None = None,
    likely_id: int | None = None,
    action: Action = "change",
) -> Organisation:
    """The organisation that something new belongs to. A user with one need not name it."""
    ids = user.organisation_ids(action)
    if not ids or (named and named.pk not in ids):
        raise PermissionDenied
    if named:
        return named
    if likely_id not in ids and len(ids) > 1:
        raise invalid(
            "organisation_required",
            _("You are in several organisations: name one."),
            "organisation",
        )
    return Organisation.objects.get(pk=likely_id if likely_id in ids else ids[0])
