"""The base of all structured input, and its errors in plain sentences."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError

Name = Annotated[str, Field(min_length=1, max_length=100, pattern=r"^[^\x00-\x1f]+$")]


class StrictModel(BaseModel):
    """Input in which an unknown key, a NaN or a value of the wrong type is an error."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, strict=True, defer_build=True)


def field_errors(error: ValidationError) -> dict[str, str]:
    """A sentence for each faulty key, by its dotted path."""
    found = {}
    for each in error.errors()[:20]:
        message = "Unknown key" if each["type"] == "extra_forbidden" else each["msg"]
        path = ".".join(str(part) for part in each["loc"])
        found[path] = message.removeprefix("Value error, ").rstrip(".") + "."
    return found


def explain(error: ValidationError) -> str:
    return " ".join(
        f"{path}: {text}" if path else text for path, text in field_errors(error).items()
    )
