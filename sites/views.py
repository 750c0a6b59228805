"""The pages of candidate sites."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.forms import offer_organisations
from accounts.permissions import (
    acting_organisation,
    analyst_of,
    get_permitted_or_404,
    has_permission,
    user_of,
)
from jobs.views import progress_or_reload
from sites import queries, services
from sites.forms import FarmForm, SiteForm
from sites.models import Site
from stations.models import Station
from stations.services import reanalysis
from stations.views.reanalysis import FetchForm
from turbines import queries as turbine_queries
from webcommon.forms import posted
from webcommon.pages import attachment, page_of
from windcalc.io.layout_files import layout_file


def _site(request: HttpRequest, pk: int, action: Any = "change") -> Any:
    return get_permitted_or_404(Site, user_of(request), pk, action)


def site_list(request: HttpRequest) -> HttpResponse:
    sites = Site.objects.restrict(user_of(request))
    return render(request, "sites/list.html", {"page": page_of(request, sites)})


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """A new site starts at the position in the query, and takes the nearest station."""
    user = user_of(request) if pk else analyst_of(request)
    site = _site(request, pk) if pk else Site()
    form = SiteForm(posted(request), site)
    if not pk:
        form.initial.update({name: request.GET.get(name) for name in ("latitude", "longitude")})
        offer_organisations(form, user)
    if form.is_valid():
        for name in SiteForm.base_fields:
            setattr(site, name, form.cleaned_data[name])
        try:
            if not pk:
                site.organisation = acting_organisation(user, form.cleaned_data.get("organisation"))
                nearest = queries.nearest_stations(user, site.position, None)
                site.station = nearest[0]["station"] if nearest else None
            services.save_site(user, site)
            return redirect(site)
        except ValidationError as error:
            form.add_error(None, error.messages[0])
    title = _("Edit the site") if pk else _("New site")
    lead = _("Type its position here, or click on the map.") if not pk else ""
    return render(request, "form.html", {"form": form, "title": title, "lead": lead})


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, site = user_of(request), _site(request, pk, "view")
    job = site.fetches.first()
    if job and (polled := progress_or_reload(request, job)):
        return polled
    context = {
        "site": site,
        "farm_turbine": site.farm
        and turbine_queries.available(site.organisation_id).get(site.farm["turbine"]),
        "job": job,
        "can_change": has_permission(user, "change", site),
        "sees_station": site.station and has_permission(user, "view", site.station),
        "nearest": queries.nearest_stations(user, site.position, site.elevation_m),
    }
    return render(request, "sites/detail.html", context)


@require_POST
def change(request: HttpRequest, pk: int) -> HttpResponse:
    """Do what the button that was pressed on the site's page says."""
    user, site, deed = user_of(request), _site(request, pk), request.POST.get("do", "")
    try:
        if deed == "archive":
            services.archive(user, site)
            return redirect("sites:list")
        if deed == "fetch-terrain":
            services.fetch_terrain(user, site)
        elif deed == "terrain":
            services.upload_terrain(user, site, request.FILES.getlist("file"))
        elif deed == "atlas":
            services.set_atlas(user, site, request.FILES.get("atlas"))
        elif (chosen := request.POST.get("station", "")[:18]).isdecimal():
            site.station = get_permitted_or_404(Station, user, int(chosen))
            services.save_site(user, site)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    return redirect(site)


def fetch(request: HttpRequest, pk: int) -> HttpResponse:
    user, site = user_of(request), _site(request, pk)
    form = FetchForm(request, site)
    if wanted := form.to_fetch():
        site.station = reanalysis.station_for(user, site, wanted)
        services.save_site(user, site)
        return redirect(reanalysis.start(user, site.station, wanted))
    return render(request, "stations/fetch.html", {"form": form})


def farm(request: HttpRequest, pk: int) -> HttpResponse:
    site = _site(request, pk)
    specs = turbine_queries.available(site.organisation_id)
    form = FarmForm(posted(request), request.FILES or None, site, specs, request.GET.get("from"))
    if form.is_valid():
        try:
            site.farm = form.farm()
            services.save_site(user_of(request), site)
            return redirect(site)
        except ValidationError as error:
            form.add_error(None, error.messages[0])
    tiles = {"tiles": settings.WINDSITE_TILE_URL, "credit": settings.WINDSITE_TILE_CREDIT}
    return render(request, "sites/farm.html", {"form": form, "site": site, **tiles})


def layout(request: HttpRequest, pk: int, kind: str) -> Any:
    site = _site(request, pk, "view")
    if not site.farm:
        raise Http404
    content = layout_file(site.farm["positions_m"], site.position, kind)
    return attachment(
        content, site.name, kind, "text/csv" if kind == "csv" else "application/geo+json"
    )
