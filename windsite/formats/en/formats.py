"""Dates with the day first and the month named, which nobody can misread."""

DATE_FORMAT = "j M Y"
DATETIME_FORMAT = "j M Y, H:i"
