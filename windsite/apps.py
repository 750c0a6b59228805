from django.apps import AppConfig


class WindsiteConfig(AppConfig):
    name = "windsite"

    def ready(self) -> None:
        # Here and not in the package's __init__, which commands with no database import too.
        import windsite.celery  # noqa: F401
