from typing import Any

import numpy as np
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts import audit
from accounts.forms import offer_organisations
from accounts.permissions import (
    acting_organisation,
    analyst_of,
    get_permitted_or_404,
    has_permission,
    user_of,
)
from turbines import forms, services
from turbines.filters import TurbineFilters
from turbines.models import Quote, Turbine
from webcommon import drawing
from webcommon.errors import message_of
from webcommon.forms import add_field_errors, posted
from webcommon.pages import image, page_of
from windcalc.cost import generic_investment


def turbine_list(request: HttpRequest) -> HttpResponse:
    turbines = Turbine.objects.restrict(user_of(request)).order_by(
        "built_in", "rated_kw", "name", "id"
    )
    filters = TurbineFilters(request.GET, turbines)
    return render(
        request,
        "turbines/list.html",
        {"filters": filters.form, "page": page_of(request, filters.qs)},
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, form = user_of(request), forms.QuoteForm(posted(request))
    turbine = get_permitted_or_404(Turbine, user, pk)
    if turbine.built_in:
        offer_organisations(form, user)
    if form.is_bound and analyst_of(request) and form.is_valid():
        named = form.cleaned_data.get("organisation") if turbine.built_in else turbine.organisation
        form.instance.organisation, form.instance.turbine = (
            acting_organisation(user, named),
            turbine,
        )
        audit.save(user, form.instance)
        return redirect(turbine)
    spec = turbine.parsed_spec
    context = {
        "turbine": turbine,
        "spec": spec,
        "warnings": spec.notices(),
        "generic": generic_investment(spec.rated_kw, spec.rotor_diameter_m, spec.hub_height_m),
        "can_change": has_permission(user, "change", turbine),
        "quotes": Quote.objects.restrict(user)
        .filter(turbine=turbine)
        .select_related("organisation"),
        "form": form,
    }
    return render(request, "turbines/detail.html", context)


def chart(request: HttpRequest, pk: int) -> HttpResponse:
    spec = get_permitted_or_404(Turbine, user_of(request), pk).parsed_spec

    def draw(figure: Any) -> None:
        axes, speeds = figure.subplots(), np.linspace(0, spec.stop_ms, 300)
        powers = spec.power_curve().power_kw(speeds)
        axes.plot([*speeds, spec.stop_ms], [*powers, 0], color=drawing.BLUE)
        axes.set(xlabel=_("Wind speed (m/s)"), ylabel=_("Power (kW)"), xlim=(0, spec.stop_ms + 2))

    return image(drawing.render(draw, height_in=2.8), "svg")


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user = analyst_of(request) if pk is None else user_of(request)
    turbine = Turbine() if pk is None else get_permitted_or_404(Turbine, user, pk, "change")
    form = forms.TurbineForm(posted(request), request.FILES or None, spec=turbine.spec)
    if pk is None:
        offer_organisations(form, user)
    if form.is_valid():
        if pk is None:
            turbine.organisation = acting_organisation(user, form.cleaned_data.get("organisation"))
        try:
            services.save_turbine(user, turbine, form.given(), form.cleaned_data["file"])
            return redirect(turbine)
        except ValidationError as error:
            errors = error.error_dict.items()
            add_field_errors(
                form, (message_of(first).about(key) for key, (first, *_rest) in errors)
            )
            form.keep_file()
    title = _("Add a turbine") if pk is None else _("Edit the turbine")
    return render(request, "form.html", {"form": form, "title": title})


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    audit.remove(user_of(request), get_permitted_or_404(Turbine, user_of(request), pk, "change"))
    return redirect("turbines:list")


@require_POST
def remove_quote(request: HttpRequest, pk: int) -> HttpResponse:
    quote = get_permitted_or_404(Quote, user_of(request), pk, "change")
    audit.remove(user_of(request), quote)
    return redirect(quote.turbine)
