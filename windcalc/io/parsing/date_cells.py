"""Single date and time cells. A cell alone never settles whether the day or the month is first."""

import datetime as dt
import re
from typing import NamedTuple

from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.io.tables.numbers import number
from windcalc.io.tables.text import fold

_MONTH_NAMES = (
    "jan january janv janvier يناير كانون_الثاني جانفي",
    "feb february fev fevr fevrier فبراير شباط فيفري",
    "mar march mars مارس اذار",
    "apr april avr avril ابريل نيسان افريل",
    "may mai مايو ايار ماي",
    "jun june juin يونيو يونيه حزيران جوان",
    "jul july juil juill juillet يوليو يوليه تموز جويليه",
    "aug august aou aout اغسطس اب اوت",
    "sep sept september septembre سبتمبر ايلول",
    "oct october octobre اكتوبر تشرين_الاول",
    "nov november novembre نوفمبر تشرين_الثاني",
    "dec december decembre ديسمبر كانون_الاول",
    "pagume",  # the Ethiopian calendar's thirteenth
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_FILLER = re.compile(
    r"\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
    r"|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|le|of|at|a)\b|(?<=\d)(?:st|nd|rd|th|er)\b"
)
_TIME = re.compile(
    r"(\d{1,2})(?:\s?[:h.]\s?(\d\d?)?(?:[:.](\d\d?(?:[.,]\d+)?))?)?\s*"
    r"(a\.? ?m?\.?|p\.? ?m?\.?|ص|م|صباحا|مساء)?"
)
_ZONE = re.compile(r"\s*(z|(?:utc|gmt|tu)(?:\s?[+-][\d:]+)?|[+-]\d\d:?(?:\d\d)?)$")
_ISO_DAY = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_SPREADSHEET_EPOCH = dt.datetime(1899, 12, 30)
SUMMARY_WORDS = re.compile(
    r"(?<!\w)(?:totals?|totaux|sum|somme|means?|average|avg|moy(?:enne)?s?|annual|annuel(?:le)?|ann"
    r"|max\w*|min\w*|std|summary|(?:ال)?(?:متوسط|معدل|مجموع|اجمالي|سنوي))(?!\w)"
)


class Date(NamedTuple):
    """This is a date as written. With `unsettled`, month and day may be the other way round."""

    year: int
    month: int
    day: int
    seconds: int = 0
    unsettled: bool = False
    short_year: bool = False
    utc: bool = False


class Time(NamedTuple):
    """This is a time of day in seconds after midnight, with its zone's offset if it has one."""

    seconds: int
    offset_s: int | None = None


def month_named(cell: str) -> int | None:
    """Return the number of the month that a cell names in English, French or Arabic, or None."""
    return _MONTHS.get(fold(cell[:30]).strip(". ").replace(" ", "_"))


def full_year(year: int) -> int:
    """Expand a two-digit year to the latest such year that is not after next year."""
    if year >= 100:
        return year
    return year + (2000 if year <= dt.date.today().year % 100 + 1 else 1900)


def parse_date(cell: str) -> Date | None:
    """Parse a cell as a date, or return None if it is not one."""
    if match := _ISO_DAY.fullmatch(cell):  # by far the commonest, so it goes first
        return Date(int(match[1]), int(match[2]), int(match[3]))
    text = fold(cell[:60]).strip("' ").removesuffix("م").strip()  # the mark of a Gregorian year
    if match := re.fullmatch(r"(\d{4})(\d\d)(\d\d)[:t _-]?(\d\d)?(\d\d)?(\d\d)?(z?)", text):
        year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
        if 1900 <= year <= 2100 and hour <= 24 and minute < 60:
            return Date(year, month, day, 3600 * hour + 60 * minute + second, utc=bool(match[7]))
    if re.fullmatch(r"\d{5,}(?:[.,]\d+)?", text):
        return _from_number(number(text) or 0)
    text = re.sub("(كانون|تشرين) ", r"\1_", _FILLER.sub(" ", text))
    if re.search(r"[^\w\s/.,-]", text):
        return None
    tokens = re.findall(r"[0-9]{1,9}|[^\W\d]+", text)
    names = [token for token in tokens if not token.isdecimal()]
    digits = [token for token in tokens if token.isdecimal()]
    if not names:
        return _from_digits(digits, text)
    month = _MONTHS.get(names[0], 0)
    if len(names) > 1 or not month or len(digits) not in (1, 2):
        return None
    if len(digits) == 1:
        return Date(full_year(int(digits[0])), month, 1, short_year=len(digits[0]) < 4)
    year, day = map(int, digits if len(digits[0]) == 4 else digits[::-1])
    return Date(full_year(year), month, day)


def _from_digits(digits: list[str], text: str) -> Date | None:
    parts, lengths = [int(part) for part in digits], [len(part) for part in digits]
    if len(parts) == 2 and re.fullmatch(r"\d{4}[-/]\d\d?|\d\d?[-/]\d{4}", text):
        return Date(max(parts), min(parts), 1)
    if lengths == [4, 3] and "-" in text and 1 <= parts[1] <= 366 and parts[0] >= 1800:
        day = dt.date(parts[0], 1, 1) + dt.timedelta(parts[1] - 1)
        return Date(parts[0], day.month, day.day) if day.year == parts[0] else None
    if len(parts) == 4 and lengths[0] == 4 and parts[3] <= 24:
        return Date(parts[0], parts[1], parts[2], 3600 * parts[3])
    if len(parts) != 3 or lengths[1] > 2:
        return None
    if lengths[0] == 4:
        return Date(parts[0], parts[1], parts[2]) if lengths[2] <= 2 else None
    if lengths[0] > 2 or lengths[2] not in (2, 4):
        return None
    return Date(full_year(parts[2]), parts[0], parts[1], unsettled=True, short_year=lengths[2] == 2)


def _from_number(value: float) -> Date | None:
    """Parse a spreadsheet's serial day, YYYYMM, or Unix time in seconds or milliseconds."""
    if 190001 <= value <= 210012 and value.is_integer():
        return Date(int(value) // 100, int(value) % 100, 1)
    is_unix = 1e8 <= value < 1.9e9 or 3e11 <= value < 1.9e12
    if is_unix:
        moment = dt.datetime(1970, 1, 1) + dt.timedelta(seconds=value / (1e3 if value > 2e9 else 1))
    elif 10000 <= value < 73000:
        # Serials are often cut to a few decimals, which leaves them seconds off the minute.
        moment = _SPREADSHEET_EPOCH + dt.timedelta(minutes=round(value * 1440))
    else:
        return None
    seconds = 3600 * moment.hour + 60 * moment.minute + moment.second
    return Date(moment.year, moment.month, moment.day, seconds, utc=is_unix)


def split_zone(cell: str) -> tuple[str, int | None]:
    """Return a time without its zone, and that zone's offset in seconds."""
    text = fold(cell[:60])
    if match := _ZONE.search(text):
        try:
            zone = parse_zone(match[1].replace("tu", "utc"))
        except ValueError:
            return text, None
        return text[: match.start()], standard_offset(zone)
    return text.removesuffix("lst").strip(), None


def parse_time(cell: str) -> Time | None:
    """Parse a time of day, or return None if the cell is not one.

    Examples are `6:30`, `06h30`, `6:30 pm`, `6:30a`, `24:00` and `06:30:00+03:00`.
    """
    text, offset = split_zone(cell)
    text = re.sub(r"^(?:12(?::00)? ?)?(?:noon|midi)$", "12:00", text)
    match = _TIME.fullmatch(text)
    if not match:
        return None
    hour, minute = int(match[1]), int(match[2] or 0)
    second = round(float((match[3] or "0").replace(",", ".")))
    if match[4]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if match[4][0] in "pم" else 0)
    total = 3600 * hour + 60 * minute + second
    return Time(total, offset) if minute < 60 and second <= 60 and total <= 86400 else None


# Splits a stamp into its date and its time of day. Both Python and pyarrow (RE2) read it.
STAMP = (
    r"(?is)^(?P<date>.*?)(?:[\sT_,]+"
    r"(?P<time>\d{1,2}(?::\d|\s?h(?:\d\d|$|\s)|\s?[ap]\.?m|\.\d\d(?:\.\d\d)?$).*))?$"
)


def is_date(cell: str) -> bool:
    """Return whether a cell is a date, with or without a time."""
    match = re.match(STAMP, cell[:80])
    return bool(parse_date(cell) or (match and parse_date(match["date"])))
