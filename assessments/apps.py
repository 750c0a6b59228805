from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.services import assess_imported
        from stations.services.imports import imported

        imported.connect(assess_imported)
