"""From stamps as written to the start of each interval, on a known clock."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from windcalc import timeline
from windcalc.arrays import Floats, Ints, Times
from windcalc.data.timezones import parse_zone, standard_offset
from windcalc.io.parsing.date_columns import NOMINAL_LEAP_YEAR, Stamps
from windcalc.io.parsing.date_order import calendar_days
from windcalc.notices import Notice, notice

NOMINAL_YEAR = 2001


@dataclass(frozen=True)
class Convention:
    """A convention is what a format says about its time stamps."""

    offset_s: int | None = None  # of stamps that name no zone themselves
    ending: bool = False
    typical: bool = False
    days_ending: bool = False  # a day's mean is stamped with the midnight after it
    zone: str | None = None  # of stamps in wall-clock time
    local: bool = False  # the offset or the zone is the station's own
    centred: bool = False  # stamps mark the middle of the interval
    stated: bool = False  # the file itself says where in the interval its stamps lie
    irradiance_ending: bool = False  # it is that of the step before, though the wind is not


@dataclass(frozen=True)
class Clock:
    """This holds the start of each row's interval, and how the file's stamps relate to it."""

    times: Times
    utc: bool
    typical: bool
    lag_s: int
    station_offset_s: int | None  # where the stamps give it away


def read_clock(
    stamps: Stamps, rows: Ints, convention: Convention, zone: str | None, notices: list[Notice]
) -> Clock:
    """Convert the stamps of these rows to interval starts, in UTC if their zone is known.

    The rows must be one station's, and must all have a stamp.
    """
    days, seconds, offsets = stamps.days[rows], stamps.seconds[rows], stamps.offsets_s[rows]
    typical = stamps.undated or _is_typical(days, seconds, convention.typical)
    if typical:
        days = _in_nominal_year(days)
    times = days.astype("datetime64[s]") + seconds.astype("timedelta64[s]")
    step = _finest_step(_sorted_distinct(times))
    if step >= timeline.DAY:  # a day's or a month's mean belongs to its date in any zone
        if convention.days_ending and step == timeline.DAY and not seconds.any():
            days = days - np.timedelta64(1, "D")
        return Clock(days.astype("datetime64[s]"), False, typical, 0, None)

    ending = convention.ending or (seconds.max() == timeline.DAY and seconds.min() > 0)
    lag = step if ending else step // 2 if convention.centred else 0
    station_offset = None
    if convention.local:
        named = convention.zone and parse_zone(convention.zone)
        station_offset = standard_offset(named) if named else convention.offset_s
    if not np.isnan(offsets).all():
        station_offset = int(np.nanmin(offsets)) or station_offset
        offsets = np.where(np.isnan(offsets), station_offset or 0, offsets)
    elif convention.zone:
        offsets = _zone_offsets(times, convention.zone, notices)
    elif convention.offset_s is not None:
        offsets = np.full(len(times), float(convention.offset_s))
    elif zone and not typical:
        offsets = _zone_offsets(times, zone, notices)
    else:
        return Clock(times - np.timedelta64(lag, "s"), False, typical, lag, None)
    return Clock(
        times - (offsets + lag).astype("timedelta64[s]"), True, typical, lag, station_offset
    )


def _finest_step(times: Times) -> int:
    """Return the commonest gap; but if daily means give way to values within the day, their gap."""
    step = timeline.time_step(times) or timeline.HOUR
    if step >= timeline.DAY:
        seconds = timeline.seconds(times)
        gaps_within_day = np.diff(seconds)[np.diff(seconds // timeline.DAY) == 0]
        return int(np.median(gaps_within_day)) if len(gaps_within_day) > 2 else step
    return step


def _sorted_distinct(times: Times) -> Times:
    return times if np.all(times[1:] > times[:-1]) else np.unique(times)


def _is_typical(days: Times, seconds: Floats, by_format: bool) -> bool:
    """Detect a typical year: twelve months, each from one year, that do not follow one another."""
    day_starts = np.flatnonzero(np.diff(days.astype(np.int64), prepend=-(10**9)))
    months, counts = np.unique(days[day_starts].astype("datetime64[M]"), return_counts=True)
    # The last hour of a month may be stamped midnight on the first of the next.
    month_numbers = months[counts > 1].astype(np.int64)
    if len(np.unique(month_numbers % 12)) < len(month_numbers):
        return False
    return by_format or bool(
        len(month_numbers) == 12 and np.ptp(month_numbers) > 11 and seconds.any()
    )


def _in_nominal_year(days: Times) -> Times:
    months = days.astype("datetime64[M]")
    month, day = months.astype(np.int64) % 12 + 1, (days - months).astype(np.int64) + 1
    leap = np.any((month == 2) & (day == 29))
    return calendar_days(
        np.full(len(days), NOMINAL_LEAP_YEAR if leap else NOMINAL_YEAR), month, day
    )


def _zone_offsets(times: Times, name: str, notices: list[Notice]) -> Floats:
    """Return the offsets of wall-clock times. Autumn's repeated hour is summer time at first."""
    zone = parse_zone(name)
    standard = np.full(len(times), float(standard_offset(zone)))
    if isinstance(zone, dt.timezone):
        return standard
    import pandas as pd

    index = pd.DatetimeIndex(times)
    local = index.tz_localize(zone, ambiguous=~index.duplicated(), nonexistent="NaT")
    if local.hasnans:
        notices.append(notice("daylight_saving_absent", zone=name))
        return standard
    return np.asarray((index - local.tz_convert(None)).total_seconds(), float)
