from django.urls import path, re_path

from assessments.views import planning, reports, starting

app_name = "assessments"
FILE = r"report\.(?P<kind>pdf|xlsx|html|json|tab)$"
COMPARISON_FILE = r"report\.(?P<kind>pdf|xlsx|html)$"
CHART = r"charts/(?P<name>[a-z-]{1,40})\.(?P<kind>svg|png)$"
RUN = r"^assessments/(?P<pk>\d{1,18})/"

urlpatterns = [
    path("stations/<int:pk>/assess/", starting.assess, name="assess"),
    path("stations/<int:pk>/table/", starting.type_table, name="type-table"),
    path("stations/selection/", starting.selection, name="selection"),
    path("imports/<int:pk>/report/", reports.after_import, name="after-import"),
    path("assessments/<int:pk>/", reports.run, name="run"),
    re_path(RUN + FILE, reports.file, name="file"),
    re_path(RUN + CHART, reports.chart, name="chart"),
    path("assessments/<int:pk>/cancel/", reports.cancel, name="cancel"),
    path("assessments/<int:pk>/share/", reports.share, name="share"),
    path("shares/<int:pk>/revoke/", reports.revoke, name="revoke"),
    path("shared/<str:key>/", reports.shared, name="shared"),
    re_path(r"^shared/(?P<key>\w+)/" + FILE, reports.shared_file, name="shared-file"),
    re_path(r"^shared/(?P<key>\w+)/" + CHART, reports.shared_chart, name="shared-chart"),
    path("batches/<int:pk>/", planning.batch, name="batch"),
    path("batches/<int:pk>/cancel/", planning.cancel_batch, name="cancel-batch"),
    path("league/", planning.league, name="league"),
    path("map/", planning.station_map, name="map"),
    path("map/stations.json", planning.map_points, name="map-points"),
    path("compare/", planning.compare, name="compare"),
    re_path(r"^compare/" + COMPARISON_FILE, planning.comparison_file, name="comparison-file"),
    re_path(r"^compare/" + CHART, planning.comparison_chart, name="comparison-chart"),
]
