"""Nothing in a released OpenAPI schema is ever lost, and no request is checked more strictly."""

import json

import pytest
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from tests.compatibility.releases import each_release, kept

PROSE = {"description", "summary", "title", "examples"}
LIMITS = {"minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern", "enum"}


def losses(old, new, path=""):
    """The places where `new` offers less than `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        holds_names = path.endswith("/properties")
        for key in old.keys() - (set() if holds_names else PROSE):
            if key in new:
                yield from losses(old[key], new[key], f"{path}/{key}")
            elif key != "required" or not path.endswith(("Request", "/requestBody")):
                yield f"{path}/{key} is gone"  # to demand less of a request is no loss
        added = set() if holds_names else new.keys() - old.keys()
        yield from (f"{path}/{key} is a new limit" for key in added & LIMITS)
        is_input = path.endswith("Request") or new.get("additionalProperties") is False
        if is_input and set(new.get("required", ())) - set(old.get("required", ())):
            yield f"{path} requires more"
    elif isinstance(old, list) and isinstance(new, list):
        for item in old:
            if all(any(losses(item, other, path)) for other in new):
                yield f"{path} lacks {item}"
    elif old != new:
        yield f"{path} was {old}, and is {new}"


@each_release
def test_the_schema_keeps_all_that_was_released(release):
    schema = json.loads(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True)))
    assert list(losses(kept(release, "openapi"), schema)) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"properties": {"title": {}}}, {"properties": {}}),
        ({"enum": ["a", "b"]}, {"enum": ["a"]}),
        ({"type": "number"}, {"type": "number", "maximum": 5}),
        ({"NewRequest": {}}, {"NewRequest": {"required": ["name"]}}),
        ({"type": "string"}, {"type": "object"}),
    ],
)
def test_each_kind_of_loss_is_noticed(old, new):
    assert len(list(losses(old, new))) == 1
