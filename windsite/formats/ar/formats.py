"""Django's own formats for Arabic have no date with a time, and a decimal mark unlike Babel's."""

DATE_FORMAT = "j F Y"
DATETIME_FORMAT = "j F Y، H:i"
DECIMAL_SEPARATOR = "."
