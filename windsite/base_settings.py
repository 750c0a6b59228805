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
LOCALE_PATHS = [PACKAGE / "locale"]
# A language is there as soon as its catalog is. Pages take its name from Babel.
_catalogs = sorted(path.parts[-3] for path in LOCALE_PATHS[0].glob("*/LC_MESSAGES/django.mo"))
LANGUAGES = [
    (code, code) for code in ("en", *(name.lower().replace("_", "-") for name in _catalogs))
]
FORMAT_MODULE_PATH = "windsite.formats"
WINDSITE_MAP_DATA = PACKAGE / "static/windsite"
