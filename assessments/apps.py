from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from accounts.services import change_rights_ended
        from assessments.models import Rendering, Run
        from assessments.rendering import execute_rendering
        from assessments.services import assess_imported, revoke_shares
        from assessments.tasks import execute_run
        from jobs.registry import register
        from stations.services.imports import imported

        register(Rendering, execute_rendering)
        register(Run, execute_run)
        change_rights_ended.connect(revoke_shares)
        imported.connect(assess_imported)
