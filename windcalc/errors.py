"""The errors that the library raises."""

from windcalc.messages import Message, Value


class WindcalcError(ValueError):
    """Bad input. `code` names the cause, `values` its details, and `field` the option at fault."""

    def __init__(self, message: str = "") -> None:
        super().__init__(message)
        self.message = message if isinstance(message, Message) else Message(message)

    @property
    def code(self) -> str:
        return self.message.cause.code

    @property
    def values(self) -> dict[str, Value]:
        return self.message.cause.values

    @property
    def field(self) -> str | None:
        return self.message.field or self.message.cause.field

    @property
    def full_message(self) -> Message:
        """The message, with the place of the fault before it where that is known."""
        return self.message

    def __str__(self) -> str:
        return str(self.full_message)


class CannotCompute(WindcalcError):
    """The data do not support a figure. The message is the reason shown to the user."""


class InvalidValue(WindcalcError):
    """An option, or a value of other structured input, is not allowed."""


class AssessmentError(WindcalcError):
    """The options and the data cannot give an assessment. The message says what to change."""

    @property
    def full_message(self) -> Message:
        return self.message.at(self.field)
