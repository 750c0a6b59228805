"""Reports on the command line: Django's templates and translations, with no database."""

import datetime as dt
import json
import sys

import django
from django.conf import settings
from django.utils import translation

from assessments.report import render, site_report
from windcalc.assessment.result import Result
from windcalc.assessment.stored_results import load_result
from windcalc.errors import InvalidValue
from windcalc.io.report_files import BAD_INPUT
from windcalc.messages import message
from windsite import base_settings
from windsite.cli.parallel_charts import drawer


def _setup_django(language: str) -> None:
    if language not in (known := dict(base_settings.LANGUAGES)):
        raise InvalidValue(message("unknown_language", choices=", ".join(known)).about("language"))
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
    if kind == "xlsx":
        return render.document(report, kind)
    return render.document(report, kind, drawer(list(report.charts())))


def main() -> int:
    """Serve `Result.write_report`: a request and a result come in, and the file goes out."""
    request = json.loads(sys.stdin.buffer.readline())
    try:
        sys.stdout.buffer.write(download(load_result(sys.stdin.buffer.read()), **request))
    except InvalidValue as error:
        print(json.dumps(error.message.to_dict()))
        return BAD_INPUT
    return 0


if __name__ == "__main__":
    sys.exit(main())
