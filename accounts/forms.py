import re
from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.utils.translation import gettext_lazy as _

from accounts import people
from accounts.models import Invitation, Organisation, User
from windcalc.io.tables.numbers import number
from windcalc.io.tables.text import tidy


class NumberField(forms.FloatField):
    """Takes a decimal point or comma, and Arabic-Indic digits, in any language."""

    widget = forms.TextInput(attrs={"class": "number"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.12g}" if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and re.fullmatch(r"\s*[1-9]\d{0,2},\d00\s*", value):
            raise forms.ValidationError(
                _("Write this without the comma, which could be read in two ways.")
            )
        parsed = number(tidy(value)) if isinstance(value, str) else None
        return super().to_python(value if parsed is None else parsed)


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
        label=_("Days until it expires"), min_value=1, max_value=3650, initial=people.TOKEN_DAYS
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
