"""The Ethiopian calendar: twelve months of 30 days from 11 or 12 September, and a short one.

Its dates look like Gregorian ones, so they are converted only when the user says so. A file that
shows signs of the calendar is asked about.
"""

import re
from dataclasses import replace

import numpy as np

from windcalc.arrays import Ints, Times
from windcalc.io.errors import ReadError
from windcalc.io.parsing.date_cells import month_named
from windcalc.io.parsing.reshape import spread_columns
from windcalc.io.parsing.vocabulary import TIME_ROLES
from windcalc.io.tables.numbers import number
from windcalc.io.tables.table import Table, last_written, strings
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import notice

# 1 Meskerem 2016 was 12 September 2023.
_KNOWN_YEAR, _ITS_FIRST_DAY = 2016, np.datetime64("2023-09-12")
SHORT_MONTH = 13
_MONTH_NAMES = (
    "meskerem|መስከረም",
    "t[ie]k[ie]mt|ጥቅምት",
    "h[ie]dar|[ኅህሕ]ዳር",
    "tah[ie]?sas|ታ[ኅህሕ][ሣሳ][ሥስ]",
    "t[ie]rr?|ጥር",
    "yekatit|የካቲት",
    "megabit|መጋቢት",
    "miy?az[iy]a|ሚያ[ዝዚ]ያ",
    "g[ie]nbot|ግንቦት",
    "seni?e|ሰኔ",
    "hamli?e|[ሐሀ]ምሌ",
    "nehass?i?e|ነ[ሐሀ]ሴ",
    "pagumi?en?|ጳጉሜን?",
)
_NAMED = re.compile(rf"(?i)\b(?:{'|'.join(f'({names})' for names in _MONTH_NAMES)})\b")
_STAND_INS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Pagume".split()
_IN_HEADER = re.compile(r"\be\.? ?c\b|ethiopian")
_IN_TITLE = re.compile(r"\be\.c\b|ethiopian calendar|ዓ\.ም")


def ask(line: int | None) -> ReadError:
    """Make the error that asks which calendar the dates are in."""
    return ReadError(message("ethiopian_calendar"), line, "calendar")


def gregorian_days(years: Ints, months: Ints, days: Ints) -> Times:
    """Convert Ethiopian dates. One that does not exist gives NaT."""
    last_day = np.where(months == SHORT_MONTH, 5 + (years % 4 == 3), 30)
    valid = (years >= 1800) & (years <= 2190) & (months >= 1) & (months <= SHORT_MONTH)
    valid &= (days >= 1) & (days <= last_day)
    since_known = 365 * (years - _KNOWN_YEAR) + years // 4 - _KNOWN_YEAR // 4
    since_known += 30 * (months - 1) + days - 1
    return np.where(valid, _ITS_FIRST_DAY + since_known, np.datetime64("NaT", "D"))


def has_its_months(months: Ints, days: Ints) -> bool:
    """Return whether dates have no 31st, but a short 13th month or a second month of 30 days."""
    in_short_month = np.unique(days[months == SHORT_MONTH])
    has_short_month = len(in_short_month) > 2 and in_short_month.max() <= 6
    # The 13th of each month, seen with day and month exchanged, is not that.
    has_short_month = has_short_month and months.max() == SHORT_MONTH
    has_long_second = np.any((months == 2) & (days == 30)) and np.any((months == 1) & (days == 30))
    return bool((has_short_month or has_long_second) and days.max() <= 30)


def with_plain_month_names(text: str, chosen: str | None) -> str:
    """Write the first to the twelfth month as Jan to Dec, which the date parser numbers alike."""
    if chosen == "ethiopian":
        return _NAMED.sub(lambda match: _STAND_INS[(match.lastindex or 1) - 1], text)
    if chosen is None and len({match.lastindex for match in _NAMED.finditer(text[:20_000])}) > 2:
        raise ask(None)
    return text


def check_columns(table: Table) -> None:
    """Raise a `ReadError` if a table has a column for each of thirteen months."""
    spread = spread_columns(table.names)
    if spread and spread.part == "month" and len(spread.labels) == SHORT_MONTH:
        raise ask(None)


def check_titles(table: Table, roles: list[str | None]) -> None:
    """Raise a `ReadError` if a title, or the header of a date, speaks of this calendar."""
    headers = [name for name, role in zip(table.names, roles, strict=True) if role in TIME_ROLES]
    titles = " ".join(" ".join(row)[:300] for row in table.preamble[:40])
    if _IN_HEADER.search(fold(" ".join(headers))) or _IN_TITLE.search(fold(titles)):
        raise ask(int(table.lines[0]))


def with_gregorian_months(table: Table, roles: list[str | None]) -> Table:
    """Give each monthly figure the Gregorian month that holds two thirds of its days."""

    def numbers(role: str) -> Ints:
        texts = [text.strip() for text in table.columns[roles.index(role)].to_pylist()]
        found = np.array([month_named(text) or min(abs(number(text) or 0), 9999) for text in texts])
        return found.astype(np.int64)

    months, columns = numbers("month"), list(table.columns)
    is_month = (months >= 1) & (months <= 12)
    written = columns[roles.index("month")].to_pylist()
    shifted = ((months + 7) % 12 + 1).astype(str)
    columns[roles.index("month")] = strings(np.where(is_month, shifted, written).tolist())
    if "year" in roles:
        years = numbers("year")
        years = years[last_written(years == 0)]
        columns[roles.index("year")] = strings(
            (years + (months + 7) // 12 + 7).astype(str).tolist()
        )
    said = [*table.notices, notice("ethiopian_months")]
    kept = np.flatnonzero(is_month if "year" in roles else months != SHORT_MONTH)
    return replace(table, columns=columns, notices=said).take(kept)
