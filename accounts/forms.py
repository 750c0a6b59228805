from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.utils.translation import gettext_lazy as _

from accounts import services
from accounts.models import Invitation, Organisation, User


class JoinForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username"]


class InvitationForm(forms.ModelForm):
    class Meta:
        model = Invitation
        fields = ["note", "role"]


class OrganisationForm(forms.ModelForm):
    class Meta:
        model = Organisation
        fields = ["name"]


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=100)
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=3650, initial=services.TOKEN_DAYS
    )
    read_only = forms.BooleanField(label=_("Read-only"), required=False)


def offer_organisations(form: forms.BaseForm, user: User, likely_id: int | None = None) -> None:
    """Add a choice of organisation, if the user has one to make."""
    ids = user.organisation_ids("change")
    if len(ids) > 1:
        choices: Any = Organisation.objects.filter(pk__in=ids)
        form.fields["organisation"] = forms.ModelChoiceField(
            choices, label=_("Organisation"), empty_label=None, initial=likely_id
        )
