"""Reports on the command line: Django's templates and translations, with no database."""

import datetime as dt

import django
from django.conf import settings
from django.utils import translation

from assessments.report import render, site_report
from windcalc.assessment.result import Result
from windsite import base_settings


def _setup_django(language: str) -> None:
    if not settings.configured:
        settings.configure(
            **{name: value for name, value in vars(base_settings).items() if name.isupper()}
        )
        django.setup()
    translation.activate(language)


def summary(result: Result, title: str, language: str) -> str:
    _setup_django(language)
    return render.summary(site_report(result, title, dt.date.today()))


def download(result: Result, title: str, language: str, kind: str, chart: str) -> bytes:
    if kind == "json":
        return result.to_json()
    if kind == "tab":
        return render.wasp_tab(result, title)
    _setup_django(language)
    report = site_report(result, title, dt.date.today())
    if kind in ("svg", "png"):
        return render.draw(render.chart_named(report, chart), kind)
    return render.document(report, kind)
