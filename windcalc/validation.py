"""The base of all structured input, and its errors as messages."""

from typing import Annotated, Any, Self, cast, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from windcalc.errors import InvalidValue, WindcalcError
from windcalc.messages import Message, joined, message

Name = Annotated[str, Field(min_length=1, max_length=100, pattern=r"^[^\x00-\x1f]+$")]
MAX_ERRORS = 20


class StrictModel(BaseModel):
    """Input in which an unknown key, a NaN or a value of the wrong type is an error."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, strict=True, defer_build=True)

    @classmethod
    def parse(cls, content: Any) -> Self:
        """Check the content as `model_validate` does, but raise `InvalidValue` for a fault."""
        try:
            return cls.model_validate(content)
        except ValidationError as error:
            raise InvalidValue(explain(error)) from None

    @classmethod
    def from_stored(cls, content: dict[str, Any]) -> Self:
        """Build it with no check, since what was stored must never fail a later, stricter one."""
        values = dict(content)
        for name, field in cls.model_fields.items():
            for kind in (field.annotation, *get_args(field.annotation)):
                if isinstance(values.get(name), dict) and hasattr(kind, "from_stored"):
                    values[name] = kind.from_stored(values[name])
        return cast(Self, cls.model_construct(**values))


def field_errors(error: ValidationError) -> dict[str, Message]:
    """Return a message for each faulty key, by its dotted path.

    A rule between several keys has the path of their parent, and its `field` names one of them.
    """
    messages = {}
    for details in error.errors()[:MAX_ERRORS]:
        path, problem = ".".join(str(part) for part in details["loc"]), _as_message(details)
        messages[path] = problem.about(".".join(filter(None, (path, problem.field))) or None)
    return messages


def _as_message(details: ErrorDetails) -> Message:
    context = details.get("ctx", {})
    if isinstance(raised := context.get("error"), WindcalcError):
        return raised.message
    if details["type"] == "extra_forbidden":
        return message("extra_forbidden")
    values = {key: value for key, value in context.items() if isinstance(value, str | int | float)}
    return Message(f"{details['msg']}.", details["type"], values)


def explain(error: ValidationError, prefix: str = "") -> Message:
    """Return all the faults as one message, each after the path of its key."""
    problems = field_errors(error).items()
    return joined("several_errors", (problem.at(prefix + path) for path, problem in problems))
