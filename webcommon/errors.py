"""Messages as Django's and the REST framework's validation errors, with their data kept."""

from collections.abc import Mapping
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.utils.functional import Promise

from windcalc.messages import Message, Value


class ErrorCode(str):
    """The code of a message, which carries that message along.

    Forms and serializers copy an error's text as they collect it, but pass its code on untouched.
    """

    message: Message

    @classmethod
    def of(cls, message: Message) -> Self:
        code = cls(message.cause.code)
        code.message = message
        return code


def carried_message(code: Any) -> Message | None:
    return code.message if isinstance(code, ErrorCode) else None


def validation_error(message: Message, field: str | None = None) -> ValidationError:
    """Return the error for a message: of this field, or else of the input as a whole."""
    error = ValidationError(message, code=ErrorCode.of(message))
    return ValidationError({field: error}) if field else error


def validation_errors(messages: Mapping[str, Message]) -> ValidationError:
    return ValidationError({field: validation_error(text) for field, text in messages.items()})


def invalid(
    code: str, sentence: str | Promise, field: str | None = None, /, **values: Value
) -> ValidationError:
    """Return the error for a sentence that is shown at once, and so is translated already."""
    return validation_error(Message(str(sentence).format(**values), code, values), field)


def message_of(error: ValidationError) -> Message:
    """Return the message of a single error, whether it is ours or one of Django's own."""
    if carried := carried_message(error.code):
        return carried
    params = (error.params or {}).items()
    values = {name: value for name, value in params if isinstance(value, str | int | float)}
    return Message(error.messages[0], f"{error.code or 'invalid'}", values)
