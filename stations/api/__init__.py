from django.urls import re_path

from stations.api import imports, series, stations

ROUTES = {
    "stations": stations.Stations,
    "series": series.SeriesSet,
    "flags": series.Flags,
    "summaries": series.Summaries,
    "imports": imports.Imports,
    "previews": imports.Previews,
}
PATHS = [
    re_path(
        r"^stations/export\.(?P<kind>csv|geojson)$",
        stations.Stations.as_view({"get": "export"}, detail=False),
        name="stations-export",
    ),
]
