"""Which columns say when and where, judged by their names, their neighbours and their values."""

import numpy as np

from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.vocabulary import role
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, examples
from windcalc.io.tables.text import fold


def roles_of(names: list[str], file_format: Format) -> list[str | None]:
    """Return each column's role, such as "year" or "station", or None if it has none.

    Short names such as "mm" are decided by the columns around them.
    """
    roles = [role(file_format.describe(name) or name) for name in names]
    folded = [fold(name) for name in names]
    for index, name in enumerate(folded):
        earlier = roles[:index]
        if name == "h" and earlier[-1:] == ["stamp"] and "hour" not in earlier:
            continue
        if name == "mn" and earlier[-1:] == ["year"]:
            roles[index] = "month"
        elif name == "dt" and earlier[-1:] == ["month"]:
            roles[index] = "day"
        elif name == "val" and not {"element", "station"} & set(roles) and roles.count(None) > 1:
            roles[index] = None  # one station among others
        elif name == "mm" and "month" in earlier:
            roles[index] = "minute"
        elif name == "dd" and "month" in roles and "day" not in earlier and "day" not in roles:
            roles[index] = "day"
        elif (name in ("min", "mn") and "hour" not in earlier[-1:]) or (
            name in ("hr", "h") and {"hour", "stamp"} & set(earlier) and "date" not in folded
        ):
            roles[index] = None
    return roles


def roles_in(table: Table, file_format: Format) -> list[str | None]:
    """Return each column's role. A column called "h" is the hour only if it holds hours."""
    roles = roles_of(table.names, file_format)
    for index, name in enumerate(table.names):
        if roles[index] == "hour" and fold(name) in ("h", "hr"):
            values = np.array([number(cell) or 0 for cell in examples(table.columns[index])])
            if len(values) and 24 < np.median(values) <= 100 and np.any(values % 100 % 5):
                roles[index] = None
    return roles
