"""How the API parses, orders and pages. The settings name these, so they import no view."""

import json
import re
from typing import Any

from django.db.models import F
from django.utils.translation import gettext as _
from rest_framework import filters, parsers
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination


class JSONParser(parsers.JSONParser):
    """Refuses up front what no database can hold: NUL, lone surrogates and endless numbers."""

    MAX_BYTES = 10_000_000

    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        body = stream.read(self.MAX_BYTES + 1)
        if len(body) > self.MAX_BYTES:
            raise ParseError(
                _("The JSON is larger than 10 MB. Send it in parts, or as a file."),
                "json_too_large",
            )
        try:
            content = json.loads(body)
            encoded = json.dumps(content, ensure_ascii=False, allow_nan=False).encode()
        except (ValueError, RecursionError) as error:
            text = _("The body is not sound JSON: {cause}").format(cause=error)
            raise ParseError(text, "json_unreadable") from None
        if re.search(rb"(?<!\\)(\\\\)*\\u0000", encoded):
            raise ParseError(_("The JSON holds a NUL character."), "json_has_nul")
        return content


def ordered(queryset: Any, terms: list[str]) -> Any:
    """Blanks last and ties by id, so that pages are the same on every database."""
    keys = (
        F(term[1:]).desc(nulls_last=True) if term[0] == "-" else F(term).asc(nulls_last=True)
        for term in terms
    )
    return queryset.order_by(*keys, "id")


class OrderingFilter(filters.OrderingFilter):
    ordering_fields = ["id"]

    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        terms = self.get_ordering(request, queryset, view)
        return ordered(queryset, list(terms)) if terms else queryset


class Pagination(PageNumberPagination):
    page_size = 200
    page_size_query_param = "page_size"
    max_page_size = 1000


class JSONNegotiation(DefaultContentNegotiation):
    """Downloads set their own type; all else is JSON, whatever is asked for."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type
