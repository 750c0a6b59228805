from django.urls import path, re_path

from sites import views

app_name = "sites"
urlpatterns = [
    path("sites/", views.site_list, name="list"),
    path("sites/new/", views.edit, name="new"),
    path("sites/<int:pk>/", views.detail, name="detail"),
    path("sites/<int:pk>/edit/", views.edit, name="edit"),
    path("sites/<int:pk>/change/", views.change, name="change"),
    path("sites/<int:pk>/fetch/", views.fetch, name="fetch"),
    path("sites/<int:pk>/farm/", views.farm, name="farm"),
    re_path(r"^sites/(?P<pk>\d{1,18})/layout\.(?P<kind>csv|geojson)$", views.layout, name="layout"),
]
