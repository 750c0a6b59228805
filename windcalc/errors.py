"""The one error that the science raises."""


class CannotCompute(ValueError):
    """The data do not support a figure. The message is the reason shown to the user."""
