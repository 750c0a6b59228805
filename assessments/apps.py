from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.running import assess_imported
        from stations.storing import imported

        imported.connect(assess_imported)
