"""How a file is refused."""


class ReadError(ValueError):
    """A file cannot be read as it is. `asks` names the option that would settle the matter."""

    def __init__(self, message: str, line: int | None = None, asks: str | None = None) -> None:
        super().__init__(message)
        self.message, self.line, self.asks = message, line, asks
        self.file = ""

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        return f"{place}: {self.message}" if place else self.message


def quoted(cell: str) -> str:
    """A user's text, cut short and made printable, for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in cell[:60])
    return f"“{shown}{'…' if len(cell) > 60 else ''}”"
