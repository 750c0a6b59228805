"""What the portal's views share."""

import re
from collections.abc import Iterable
from typing import Any

from django.core.paginator import Page, Paginator
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict, StreamingHttpResponse
from django.utils.http import content_disposition_header

from accounts.wording import said
from windcalc.io.export import file_name

ROWS_ON_A_PAGE = 50


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: an empty POST does too."""
    return request.POST if request.method == "POST" else None


def page_of(request: HttpRequest, rows: Any) -> Page[Any]:
    return Paginator(rows, ROWS_ON_A_PAGE).get_page(request.GET.get("page"))


def add_problems(form: BaseForm, problems: dict[str, str]) -> None:
    """Put each sentence beside its field, which is named for its key with __ for a dot."""
    for path, message in problems.items():
        parts = path.split(".")
        names = ("__".join(parts[:length]) for length in range(len(parts), 0, -1))
        name = next((name for name in names if name in form.fields), None)
        if name is None:  # a fault of two keys goes to the first that it mentions
            by_key = {field.rpartition("__")[2]: field for field in form.fields}
            name = next((by_key[k] for k in re.findall(r"\w+_\w+", message) if k in by_key), None)
        form.add_error(name, said(message) if name or not path else f"{path}: {said(message)}")


def attachment(
    content: bytes | Iterable[bytes] | Iterable[str], title: str, ending: str, content_type: str
) -> Any:
    kind = HttpResponse if isinstance(content, bytes) else StreamingHttpResponse
    response = kind(content, content_type=content_type)
    response["Content-Disposition"] = (
        content_disposition_header(True, file_name(title, ending)) or ""
    )
    return response


def image(content: bytes, kind: str) -> HttpResponse:
    response = HttpResponse(content, content_type="image/svg+xml" if kind == "svg" else "image/png")
    response["Cache-Control"] = "private, no-cache"
    return response
