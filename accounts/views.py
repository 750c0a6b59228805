"""Signing in, one's own account, and an organisation's people."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST
from django.views.i18n import set_language

from accounts import audit, forms, services
from accounts.models import Invitation, Membership, Organisation, Role, Token, User
from accounts.permissions import get_permitted_or_404, has_permission, user_of
from webcommon.forms import posted

BACKEND = "django.contrib.auth.backends.ModelBackend"
BY_LINK = "signed_in_by_link"


def _spent(request: HttpRequest) -> HttpResponse:
    message = _("This link has been used, has expired or was withdrawn. Ask for a new one.")
    return render(request, "error.html", {"message": message}, status=404)


@login_not_required
@require_GET
def sign_in_link(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    with transaction.atomic():
        user = User.objects.select_for_update().filter(pk=pk, is_active=True).first()
        if user is None or not services.link_is_valid(user, token):
            return _spent(request)
        login(request, user, BACKEND)
    request.session[BY_LINK] = True
    return redirect(settings.LOGIN_REDIRECT_URL)


@login_not_required
def join(request: HttpRequest, key: str) -> HttpResponse:
    invitation = Invitation.by_key(key)
    if invitation is None or not invitation.is_backed("manage"):
        return _spent(request)
    form = None if request.user.is_authenticated else forms.JoinForm(posted(request))
    if request.method == "POST" and (form is None or form.is_valid()):
        with transaction.atomic():
            user = form.save() if form else user_of(request)
            services.accept(invitation, user)
        if form:
            login(request, user, BACKEND)
        return redirect(settings.LOGIN_REDIRECT_URL)
    return render(request, "accounts/join.html", {"invitation": invitation, "form": form})


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if request.user.is_authenticated and chosen in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk).update(language=chosen)
    return set_language(request)


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user, form, made = user_of(request), forms.TokenForm(posted(request)), None
    if form.is_valid():
        form, made = forms.TokenForm(), services.issue_token(user, **form.cleaned_data)
    memberships = user.memberships.select_related("organisation")
    context = {"form": form, "made": made, "tokens": user.tokens.all(), "memberships": memberships}
    return render(request, "accounts/account.html", context)


def password(request: HttpRequest) -> HttpResponse:
    """Someone who came in by a link has no old password to give."""
    user = user_of(request)
    fresh = request.session.get(BY_LINK) or not user.has_usable_password()
    form: Any = (SetPasswordForm if fresh else PasswordChangeForm)(user, posted(request))
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        request.session.pop(BY_LINK, None)
        messages.success(request, _("Your password is set."))
        return redirect("accounts:account")
    return render(request, "form.html", {"form": form, "title": _("Set your password")})


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    services.revoke_token(get_permitted_or_404(Token, user_of(request), pk, "change"))
    messages.success(request, _("The token is revoked."))
    return redirect("accounts:account")


def _people_page(request: HttpRequest, organisation: Organisation, **extra: Any) -> HttpResponse:
    user = user_of(request)
    context = {
        "organisation": organisation,
        "is_admin": has_permission(user, "manage", organisation),
        "members": Membership.objects.filter(organisation=organisation).select_related("user"),
        "invitations": Invitation.objects.restrict(user).filter(organisation=organisation),
        "roles": Role.choices,
        "form": forms.InvitationForm(),
    }
    return render(request, "accounts/organisation.html", context | extra)


@never_cache
def organisation(request: HttpRequest, pk: int) -> HttpResponse:
    user, form = user_of(request), forms.InvitationForm(posted(request))
    found = get_permitted_or_404(Organisation, user, pk, "manage" if form.is_bound else "view")
    if not form.is_valid():
        return _people_page(request, found, form=form)
    invitation = services.invite(user, found, **form.cleaned_data)
    link = request.build_absolute_uri(reverse("accounts:join", args=[invitation.key]))
    return _people_page(request, found, link=link)


def rename(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    form = forms.OrganisationForm(
        posted(request), instance=get_permitted_or_404(Organisation, user, pk, "manage")
    )
    if form.is_valid():
        audit.save(user, form.instance)
        return redirect("accounts:organisation", pk)
    return render(request, "form.html", {"form": form, "title": _("Rename the organisation")})


@require_POST
@never_cache
def member(request: HttpRequest, pk: int) -> HttpResponse:
    """Remove a member, change a role, or make a link for a forgotten password."""
    user, wish = user_of(request), request.POST.get("do")
    membership = get_permitted_or_404(
        Membership, user, pk, "change" if wish == "remove" else "manage"
    )
    try:
        if wish == "reset":
            link = request.build_absolute_uri(services.reset_path(user, membership))
            return _people_page(request, membership.organisation, link=link)
        if wish == "remove":
            services.set_role(user, membership, None)
        elif (role := request.POST.get("role")) in Role.values:
            services.set_role(user, membership, role)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    if membership.pk is None and membership.user == user:
        return redirect("accounts:account")
    return redirect("accounts:organisation", membership.organisation_id)


@require_POST
def withdraw_invitation(request: HttpRequest, pk: int) -> HttpResponse:
    invitation = get_permitted_or_404(Invitation, user_of(request), pk, "manage")
    audit.remove(user_of(request), invitation)
    return redirect("accounts:organisation", invitation.organisation_id)
