"""Time zones, by name or by offset."""

import datetime as dt
import re
from zoneinfo import ZoneInfo

import numpy as np

from windcalc.errors import InvalidValue
from windcalc.messages import message

_OFFSET = re.compile(r"(?:utc|gmt)?\s*([+-]?)(\d{1,2})(?::?(\d\d)|([.,]\d+))?", re.IGNORECASE)


def parse_zone(text: str) -> dt.tzinfo:
    """Parse a time zone such as `Africa/Djibouti`, `UTC`, `UTC+3`, `+03:00` or `3`."""
    text = text.strip()
    if text.upper() in ("UTC", "GMT", "Z"):
        return dt.UTC
    if match := _OFFSET.fullmatch(text):
        sign, hours, minutes, fraction = match.groups()
        total_hours = (
            int(hours) + int(minutes or 0) / 60 + float((fraction or "0").replace(",", "."))
        )
        if total_hours <= 14:
            return dt.timezone(
                dt.timedelta(minutes=round(60 * total_hours) * (-1 if sign == "-" else 1))
            )
    try:
        return ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        raise InvalidValue(message("unknown_timezone")) from None


def standard_offset(zone: dt.tzinfo) -> int:
    """Return how many seconds a zone is ahead of UTC, without daylight saving."""
    offsets = (zone.utcoffset(dt.datetime(2025, month, 15)) for month in (1, 7))
    return int(min(offset or dt.timedelta() for offset in offsets).total_seconds())


def offset_text(offset_s: int) -> str:
    """Format an offset from UTC, such as `+03:00`."""
    return f"{'-' if offset_s < 0 else '+'}{abs(offset_s) // 3600:02}:{abs(offset_s) // 60 % 60:02}"


def iso_time(time: np.datetime64, utc: bool, offset_s: int | None) -> str:
    """Format a time as ISO 8601 in the station's standard time, with its offset if it is known."""
    if offset_s is None:
        return f"{time}+00:00" if utc else str(time)
    return f"{time + np.timedelta64(offset_s if utc else 0, 's')}{offset_text(offset_s)}"


def short_time(time: np.datetime64) -> str:
    """Format a time for a message, to the minute; midnight is given as its date alone."""
    return str(time)[:16].replace("T", " ").removesuffix(" 00:00")
