from django.apps import AppConfig


class StationsConfig(AppConfig):
    name = "stations"

    def ready(self) -> None:
        from jobs.registry import register
        from stations import models, tasks
        from stations.timeseries.refresh import execute_refresh

        register(models.Preview, tasks.execute_preview)
        register(models.Import, tasks.execute_import)
        register(models.Refresh, execute_refresh)
