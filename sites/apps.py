from django.apps import AppConfig


class SitesConfig(AppConfig):
    name = "sites"

    def ready(self) -> None:
        from jobs.registry import register
        from sites.models import TerrainFetch
        from sites.tasks import execute_terrain_fetch

        register(TerrainFetch, execute_terrain_fetch)
