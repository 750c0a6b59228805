"""What a table's titles, header and footer say about its time stamps."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import replace

from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.io.parsing.time_conventions import Convention
from windcalc.io.parsing.vocabulary import TIME_ROLES, role
from windcalc.io.tables.table import Table
from windcalc.io.tables.text import fold

_OFFSET = r"(?:utc|gmt|tu)\b(?: ?[+-] ?\d\d?(?:[:.]?\d\d?)?)?"
_NAMED_ZONE = r"[A-Z][a-z]+/[A-Z][A-Za-z_/-]+"
# The zone of the station itself, as a logger's setting gives it; or only that of the stamps.
_ZONE_SETTING = re.compile(
    rf"(?:time ?zone|fuseau(?: horaire)?|utc offset)(?: ?\(\w+\))?[\s:=]+(?:is )?"
    rf"({_OFFSET}|[+-]?\d\d?(?:[:.]\d\d?)?(?![\d/]))"
)
_ZONE_OF_STAMPS = re.compile(
    rf"\b(?:times?|timestamps?|stamps?|hours?|heures?|dates?)"
    rf"(?: (?:are|is|sont|given|shown|all|in|en|as))*[\s:(]+({_OFFSET})"
)
_INTERVAL = r"(?:of |de )?(?:the |each |l'|la )?(?:\w+ )?(?:interval|period|time step|hour\b)"
_END = re.compile(rf"\b(?:end|fin) {_INTERVAL}|\b(?:hour|period|interval)[ -]end(?:ing)?\b")
_MIDDLE = re.compile(rf"\b(?:middle|cent(?:re|er)|milieu) {_INTERVAL}")
_ABOUT_ZONE = re.compile(r"time ?zone|fuseau|\btimes? (?:are )?in\b")
_ABOUT_STAMPS = re.compile(r"stamp|\btimes?\b|horodat|heures?\b|ending\b")


def stated_convention(table: Table) -> Convention:
    """Return the zone of the stamps and the part of the interval that they mark, if stated."""
    lines = [" ".join(row)[:300] for row in [*table.preamble[-200:], *table.footer[:200]]]
    headers = [name for name in table.names if role(name) in TIME_ROLES or _END.search(fold(name))]
    about_stamps = [fold(line) for line in lines if _ABOUT_STAMPS.search(fold(line))]
    # "End of period: 2020-12-31" gives a date, and no convention.
    text = "\n".join(
        [*map(fold, headers), *(s for s in about_stamps if not re.search(r"\d{4}", s))]
    )
    ending, centred = bool(_END.search(text)), bool(_MIDDLE.search(text))
    return replace(_zone(lines, headers), ending=ending, centred=centred, stated=ending or centred)


def _zone(lines: list[str], headers: list[str]) -> Convention:
    for line in [*headers, *(line for line in lines if _ABOUT_ZONE.search(fold(line)))]:
        if named := re.search(_NAMED_ZONE, line):
            with suppress(ValueError):
                parse_zone(named[0])
                return Convention(zone=named[0], local=True)
    for pattern in (_ZONE_OF_STAMPS, _ZONE_SETTING):
        for match in filter(None, (pattern.search(fold(line)) for line in lines)):
            with suppress(ValueError):
                zone: dt.tzinfo = parse_zone(match[1].replace(" ", "").replace("tu", "utc"))
                offset_s = standard_offset(zone)
                return Convention(offset_s, local=offset_s != 0)
    return Convention()
