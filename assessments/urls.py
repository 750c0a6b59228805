from django.urls import path, re_path

from assessments.views import across_stations, new_run, reports

app_name = "assessments"
FILE = r"report\.(?P<kind>pdf|xlsx|html|json|tab)$"
BRIEF = r"brief\.pdf$"
COMPARISON_FILE = r"report\.(?P<kind>pdf|xlsx|html)$"
CHART = r"charts/(?P<name>[a-z-]{1,40})\.(?P<kind>svg|png)$"
RUN = r"^assessments/(?P<pk>\d{1,18})/"
SHARED = r"^shared/(?P<key>\w+)/"

urlpatterns = [
    path("stations/<int:pk>/assess/", new_run.assess, name="assess"),
    path("stations/<int:pk>/table/", new_run.type_table, name="type-table"),
    path("stations/selection/", new_run.selection, name="selection"),
    path("imports/<int:pk>/report/", reports.after_import, name="after-import"),
    path("assessments/<int:pk>/", reports.run, name="run"),
    re_path(RUN + FILE, reports.file, name="file"),
    re_path(RUN + BRIEF, reports.file, {"kind": "brief"}, name="brief"),
    re_path(RUN + CHART, reports.chart, name="chart"),
    path("assessments/<int:pk>/again/", new_run.again, name="again"),
    path("assessments/<int:pk>/scenario/", reports.scenario, name="scenario"),
    path("assessments/<int:pk>/cancel/", reports.cancel, name="cancel"),
    path("assessments/<int:pk>/share/", reports.share, name="share"),
    path("shares/<int:pk>/revoke/", reports.revoke, name="revoke"),
    path("shared/<str:key>/", reports.shared, name="shared"),
    re_path(SHARED + FILE, reports.shared_file, name="shared-file"),
    re_path(SHARED + BRIEF, reports.shared_file, {"kind": "brief"}, name="shared-brief"),
    re_path(SHARED + CHART, reports.shared_chart, name="shared-chart"),
    path("batches/<int:pk>/", across_stations.batch, name="batch"),
    path("batches/<int:pk>/cancel/", across_stations.cancel_batch, name="cancel-batch"),
    path("league/", across_stations.league, name="league"),
    path("map/", across_stations.station_map, name="map"),
    path("map/stations.json", across_stations.map_points, name="map-points"),
    path("map/names.json", across_stations.map_names, name="map-names"),
    path("compare/", across_stations.compare, name="compare"),
    re_path(
        r"^compare/" + COMPARISON_FILE, across_stations.comparison_file, name="comparison-file"
    ),
    re_path(r"^compare/" + CHART, across_stations.comparison_chart, name="comparison-chart"),
]
