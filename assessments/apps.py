from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.models import Run
        from assessments.services import assess_imported
        from assessments.tasks import execute_run
        from jobs.registry import register
        from stations.services.imports import imported

        register(Run, execute_run)
        imported.connect(assess_imported)
