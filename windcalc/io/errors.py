"""How a file is refused."""

from collections.abc import Iterable, Mapping

from windcalc.errors import WindcalcError
from windcalc.messages import Message


class ReadError(WindcalcError):
    """A file cannot be read as it is. `asks` names the option that would settle the matter.

    `choices` are the values in the file that this option could take, each with its label.
    """

    def __init__(
        self,
        message: str,
        line: int | None = None,
        asks: str | None = None,
        choices: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.message = self.message.about(asks)
        self.line, self.asks, self.file = line, asks, ""
        self.choices = dict(choices or {})

    @property
    def full_message(self) -> Message:
        """Return the message with the file's name and the line number."""
        return self.message.at(self.file, self.line)


def as_choices(names: Iterable[str]) -> dict[str, str]:
    """Make choices of names that are their own labels."""
    return {name: name for name in names if name}


def quoted(cell: str) -> str:
    """Put a user's text in quotes for a message, shortened and made printable."""
    shown = "".join(letter if letter.isprintable() else " " for letter in cell[:60])
    return f"“{shown}{'…' if len(cell) > 60 else ''}”"


class NoWind(ReadError):
    """This table, sheet or member holds no wind; another one of the file may."""
