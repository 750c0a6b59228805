"""The page that fetches reanalysis, for a station or for a site."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.permissions import get_permitted_or_404, user_of
from stations.models import Station
from stations.services import reanalysis
from webcommon.forms import posted
from windcalc.io.fetch.reanalysis import SERVICES, Request

USUAL_YEARS = 10


class FetchForm(forms.Form):
    source = forms.ChoiceField(
        label=_("Source"),
        choices=[(key, service.name) for key, service in SERVICES.items()],
        help_text=_("Open-Meteo is free for non-commercial use only."),
    )
    start = forms.IntegerField(label=_("First year"))
    end = forms.IntegerField(label=_("Last year"))

    def __init__(self, request: HttpRequest, place: Any) -> None:
        last = timezone.now().year - 1
        super().__init__(posted(request), initial={"start": last - USUAL_YEARS + 1, "end": last})
        self.place, self.wants_links = place, "links" in request.POST
        self.wanted: Request | None = None

    def clean(self) -> None:
        if not self.errors:
            self.wanted = reanalysis.request_for(self.place, **self.cleaned_data)

    def to_fetch(self) -> Request | None:
        """What a worker should fetch, unless the user is to download it elsewhere."""
        is_on = self.is_valid() and self.wanted and self.wanted.service.host
        return self.wanted if is_on and not self.wants_links else None

    def links(self) -> dict[int, str]:
        if (wanted := self.wanted) is None:
            return {}
        years = range(wanted.start, wanted.end + 1)
        return {year: wanted.service.usual_host + wanted.path(year) for year in years}


def fetch(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_permitted_or_404(Station, user_of(request), pk, "change")
    form = FetchForm(request, station)
    if wanted := form.to_fetch():
        return redirect(reanalysis.start(user_of(request), station, wanted))
    return render(request, "stations/fetch.html", {"form": form})
