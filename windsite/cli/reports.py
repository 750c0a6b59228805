"""Reports on the command line: Django's templates and translations, with no database."""

import datetime as dt
import json
import sys
from collections.abc import Sequence

import django
from django.conf import settings
from django.utils import translation

from assessments.report import brief_report, render, site_report
from assessments.report.origin import Origin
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


def summary(result: Result, title: str, language: str, inputs: Sequence[str] = ()) -> str:
    _setup_django(language)
    return render.summary(site_report(result, title, Origin(dt.date.today(), inputs)))


def download(
    result: Result, title: str, language: str, kind: str, chart: str, inputs: Sequence[str] = ()
) -> bytes:
    origin = Origin(dt.date.today(), inputs)
    if kind == "json":
        return result.to_json()
    if kind == "tab":
        return render.wasp_tab(result, title, origin)
    _setup_django(language)
    report = (brief_report if kind == "brief" else site_report)(result, title, origin)
    if kind in ("svg", "png"):
        return render.chart_file(report, chart, kind)
    if kind in ("xlsx", "brief"):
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
