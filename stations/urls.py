from django.urls import path, re_path

from stations.models import Preview
from stations.views import imports, reanalysis, series, stations, viewer

app_name = "stations"
urlpatterns = [
    path("stations/", stations.station_list, name="list"),
    re_path(r"^stations/export\.(?P<kind>csv|geojson)$", stations.export, name="export"),
    path("stations/new/", stations.edit, name="new"),
    path("stations/from-table/", stations.from_table, name="from-table"),
    path("stations/from-file/", imports.upload, name="from-file"),
    path("stations/<int:pk>/", stations.detail, name="detail"),
    path("stations/<int:pk>/edit/", stations.edit, name="edit"),
    path("stations/<int:pk>/archive/", stations.archive, name="archive"),
    path("stations/<int:pk>/restore/", stations.restore, name="restore"),
    path("stations/<int:pk>/upload/", imports.upload, name="upload"),
    path("stations/<int:pk>/plot.json", viewer.plot, name="plot"),
    path("stations/<int:pk>/fetch/", reanalysis.fetch, name="fetch"),
    path("previews/<int:pk>/", imports.preview, name="preview"),
    path("previews/<int:pk>/chart.svg", imports.preview_chart, name="preview-chart"),
    path("previews/<int:pk>/answer/", imports.answer, {"kind": Preview}, name="preview-answer"),
    path("imports/<int:pk>/answer/", imports.answer, name="answer"),
    path("imports/<int:pk>/stations/", imports.all_of_file, name="every-station"),
    path("imports/<int:pk>/", imports.detail, name="import"),
    re_path(
        r"^imports/(?P<pk>\d{1,18})/(?P<deed>cancel|undo|restore)/$", imports.act, name="import-act"
    ),
    path("imports/<int:pk>/files/<int:file>/", imports.file, name="file"),
    path("series/<int:pk>/", series.detail, name="series"),
    path("series/<int:pk>/edit/", series.edit, name="series-edit"),
    path("series/<int:pk>/chart.svg", series.chart, name="series-chart"),
    path("series/<int:pk>/values.csv", series.values, name="series-values"),
    path("flags/<int:pk>/undo/", series.undo_flag, name="undo-flag"),
]
