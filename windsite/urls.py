from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.generic import RedirectView, TemplateView
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

import accounts.api
import assessments.api
import sites.api
import stations.api
import turbines.api
from windsite import views

router = SimpleRouter()
for app in (accounts.api, stations.api, turbines.api, sites.api, assessments.api):
    for prefix, viewset in app.ROUTES.items():
        router.register(prefix, viewset, basename=prefix)

api = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"),
        name="docs",
    ),
    *accounts.api.PATHS,
    *stations.api.PATHS,
    *assessments.api.PATHS,
    *router.urls,
]

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="stations:list"), name="home"),
    path("healthz", views.health, name="health"),
    path(
        "glossary/",
        login_not_required(TemplateView.as_view(template_name="glossary.html")),
        name="glossary",
    ),
    path("api/v1/", include((api, "api"))),
    path("admin/", admin.site.urls),
    path("", include("accounts.urls")),
    path("", include("stations.urls")),
    path("", include("turbines.urls")),
    path("", include("sites.urls")),
    path("", include("assessments.urls")),
]

handler400 = views.bad_request
handler403 = views.forbidden
handler404 = views.not_found
handler500 = views.server_error
