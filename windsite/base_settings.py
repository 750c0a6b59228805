"""The settings for templates and languages, which the command line shares with the portal."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the templates inside this package; a checkout has them beside it.
_templates = next(p for p in (PACKAGE / "templates", PACKAGE.parent / "templates") if p.is_dir())

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # The static folder is here so that a report can carry the stylesheet within it.
        "DIRS": [_templates, PACKAGE / "static"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "webcommon.templatetags.formatting",
                "assessments.templatetags.reports",
            ],
        },
    }
]
TIME_ZONE = "UTC"
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("fr", "Français")]
LOCALE_PATHS = [PACKAGE / "locale"]
FORMAT_MODULE_PATH = "windsite.formats"
