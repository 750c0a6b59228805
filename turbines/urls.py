from django.urls import path

from turbines import views

app_name = "turbines"
urlpatterns = [
    path("turbines/", views.turbine_list, name="list"),
    path("turbines/new/", views.edit, name="new"),
    path("turbines/<int:pk>/", views.detail, name="detail"),
    path("turbines/<int:pk>/chart.svg", views.chart, name="chart"),
    path("turbines/<int:pk>/edit/", views.edit, name="edit"),
    path("turbines/<int:pk>/remove/", views.remove, name="remove"),
    path("quotes/<int:pk>/remove/", views.remove_quote, name="remove-quote"),
]
