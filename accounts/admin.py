"""Django's admin is for whoever runs the server, and holds people only."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin

from accounts.models import Membership, Organisation, User

admin.site.register(User, UserAdmin)
admin.site.register(Organisation, list_display=["name", "slug"])
admin.site.register(Membership, list_display=["user", "organisation", "role"])
