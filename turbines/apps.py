from django.apps import AppConfig
from django.db.models.signals import post_migrate


class TurbinesConfig(AppConfig):
    name = "turbines"

    def ready(self) -> None:
        from turbines.services import install_catalog

        post_migrate.connect(install_catalog, sender=self)
