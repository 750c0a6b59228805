from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import transaction

from accounts import audit, services
from accounts.models import Membership, Organisation, Role, User


class Command(BaseCommand):
    help = "Add a user to an organisation, creating either if it is missing."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--organisation", required=True, metavar="SLUG")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--token", action="store_true", help="print a new API token last")

    def handle(
        self, *args: Any, name: str, organisation: str, role: str, token: bool, **options: Any
    ) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        try:
            user = _add(name, organisation, role)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages), returncode=2) from None
        self.stdout.write(f"{name} is {role} in {organisation}.")
        if token:
            self.stdout.write(services.new_token(user, "Command line").key)
        else:
            call_command("signin", name, stdout=self.stdout)


@transaction.atomic
def _add(name: str, slug: str, role: str) -> User:
    user = User.objects.filter(username=name).first() or services.new_user(name)
    organisation = Organisation.objects.filter(slug=slug).first() or Organisation(
        slug=slug, name=slug
    )
    organisation.full_clean()
    organisation.save()
    if membership := user.memberships.filter(organisation=organisation).first():
        services.set_role(None, membership, role)
    else:
        audit.save(None, Membership(user=user, organisation=organisation, role=role))
    return user
