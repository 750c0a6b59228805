from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from accounts import log_page, views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign-in"),
    path("sign-in/<int:pk>/<str:token>/", views.sign_in_link, name="link"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("join/<str:key>/", views.join, name="join"),
    path("language/", views.language, name="language"),
    path("account/", views.account, name="account"),
    path("account/password/", views.password, name="password"),
    path("tokens/<int:pk>/revoke/", views.revoke_token, name="revoke-token"),
    path("organisations/<int:pk>/", views.organisation, name="organisation"),
    path("organisations/<int:pk>/rename/", views.rename, name="rename"),
    path("members/<int:pk>/", views.member, name="member"),
    path("invitations/<int:pk>/withdraw/", views.withdraw_invitation, name="withdraw-invitation"),
    path("log/", log_page.log, name="log"),
]
