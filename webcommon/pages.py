"""What the portal's views share."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from windcalc.io.safe_text import file_name

ROWS_ON_A_PAGE = 50


def page_of(request: HttpRequest, rows: Any) -> Page[Any]:
    return Paginator(rows, ROWS_ON_A_PAGE).get_page(request.GET.get("page"))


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


def first_number(request: HttpRequest, name: str) -> int | None:
    """Return the first whole number that the query gives under this name."""
    return next(iter(ids_in(request.GET.getlist(name))), None)


def ids_in(values: Sequence[str]) -> list[int]:
    """Return the whole numbers in a query such as `runs=1&runs=2` or `runs=1,2`."""
    texts = [text.strip() for value in values for text in value.split(",")]
    return list(dict.fromkeys(int(text) for text in texts if text.isdecimal() and len(text) < 18))
