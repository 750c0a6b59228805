"""Marks that keep the result's OpenAPI schema as it was released."""

from typing import Any


class NullInSchema:
    """The field is never None, but the released schema allows null, and clients are built on it."""

    def __init__(self, **keywords: Any) -> None:
        self.keywords = keywords

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [handler(schema), {"type": "null"}], **self.keywords}
