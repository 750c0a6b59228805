"""Turn a table of timed rows into each station's channels."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow.compute as pc

from windcalc.arrays import Ints, Mask, Times
from windcalc.data.dataset import Channel, Dataset, Provenance, Site, of_quantity
from windcalc.data.quantities import QUANTITIES
from windcalc.data.timezones import short_time
from windcalc.geography import position_name
from windcalc.io.errors import NoWind, ReadError, quoted
from windcalc.io.limits import MAX_STATIONS
from windcalc.io.options import ReaderOptions
from windcalc.io.parsing import irradiance
from windcalc.io.parsing.column_values import ValueReader
from windcalc.io.parsing.columns import sources
from windcalc.io.parsing.date_cells import SUMMARY_WORDS
from windcalc.io.parsing.date_columns import Stamps, read_stamps
from windcalc.io.parsing.evidence import SeriesColumn, ask_between_rivals, believable
from windcalc.io.parsing.file_format import Format
from windcalc.io.parsing.metadata import column_site, station_key
from windcalc.io.parsing.numeric_cells import read_numbers
from windcalc.io.parsing.time_conventions import Clock, Convention, read_clock
from windcalc.io.read_result import MAX_LISTED, Skipped
from windcalc.io.tables.table import Table, last_written, strings, unique_cells
from windcalc.io.tables.text import fold
from windcalc.messages import message
from windcalc.notices import Notice, notice
from windcalc.timeline import DAY, HOUR, align, time_step


@dataclass
class SeriesReader:
    """This reads one table of timed rows into a dataset for each station."""

    table: Table
    roles: list[str | None]
    file_format: Format
    options: ReaderOptions
    skipped: Skipped
    notices: list[Notice] = field(default_factory=list)
    unit_assumed: bool = False

    @cached_property
    def convention(self) -> Convention:
        return self.file_format.convention(self.table)

    def datasets(self) -> list[Dataset]:
        """Return a dataset for each station with wind speeds, or raise `NoWind` if none has any."""
        series_sources = sources(
            self.table, self.roles, self.file_format, self.options, self.notices
        )
        order = self.options.date_order or self.file_format.date_order
        stamps = read_stamps(self.table, self.roles, order, self.options.calendar, self.notices)
        timed = ~np.isnat(stamps.days) & ~np.isnan(stamps.seconds)
        reader = ValueReader(self.table.lines, timed, self.skipped, self.notices)
        with ThreadPoolExecutor(2) as pool:
            parsed = pool.map(
                lambda source: read_numbers(source.cells, source.meaning.quantity or ""),
                series_sources,
            )
            converted = map(reader.column, series_sources, parsed)
            columns = believable([column for column in converted if column], self.notices)
        self.unit_assumed = reader.unit_assumed
        ask_between_rivals(columns)
        self.report_untimed(stamps, timed, columns)
        datasets = [self.dataset(stamps, rows, columns) for rows in self.stations(timed)]
        datasets = [dataset for dataset in datasets if of_quantity(dataset.channels, "speed")]
        if not datasets:
            raise NoWind(message("speed_column_empty"), int(self.table.lines[0]))
        return datasets

    def report_untimed(self, stamps: Stamps, timed: Mask, columns: list[SeriesColumn]) -> None:
        """List the rows that have values but no time as skipped.

        If they are the majority, the table is refused. A total below the table is no loss and is
        not listed.
        """
        filled = np.zeros(len(timed), bool)
        for column in columns:
            filled |= ~np.isnan(column.values)
        rows = np.flatnonzero(filled & ~timed)
        texts = {int(row): self.table.row(int(row)) for row in rows[: 5 * MAX_LISTED]}
        totals = [
            row
            for row, cells in texts.items()
            if any(SUMMARY_WORDS.search(fold(cell)) for cell in cells[:4])
        ]
        rows = np.setdiff1d(rows, totals)
        reasons = []
        for row in rows[:MAX_LISTED]:
            cells = self.table.row(int(row))
            written = " ".join(cells[index] for index in stamps.places).strip()
            reasons.append(
                message("impossible_date", cell=quoted(written))
                if written
                else message("date_missing")
            )
        if len(rows) > np.count_nonzero(filled & timed):
            raise ReadError(
                message("most_dates_unreadable", reason=reasons[0]),
                int(self.table.lines[rows[0]]),
            )
        self.skipped.add(self.table.lines[rows], reasons)

    def stations(self, timed: Mask) -> list[Ints]:
        """Return the rows of each station, told apart by id, else by name, else by position."""
        rows = np.flatnonzero(timed)
        # A first column of ids may only number the rows, with the station in a second.
        for key_roles in (["station"], ["station"], ["name"], ["latitude", "longitude"]):
            if not all(role in self.roles for role in key_roles) or not len(rows):
                continue
            key_columns = [self.table.columns[self.roles.index(role)] for role in key_roles]
            names, station_index = unique_cells(pc.binary_join_element_wise(*key_columns, ","))
            if len(key_roles) == 1 and len(names) <= 2 * MAX_STATIONS:
                keys = strings([station_key(name) for name in names])
                names, key_index = unique_cells(keys)
                station_index = key_index[station_index]
            if len(names) > max(1, 0.9 * len(timed)):  # an id that numbers the rows
                self.roles[self.roles.index(key_roles[0])] = None
                continue
            if len(names) > MAX_STATIONS:
                raise ReadError(message("too_many_stations"))
            if "" in names:  # written once, for the rows beneath
                station_index = station_index[last_written(station_index == names.index(""))]
            rows = rows[np.argsort(station_index[rows], kind="stable")]
            return np.split(rows, np.flatnonzero(np.diff(station_index[rows])) + 1)
        return [rows] if len(rows) else []

    def dataset(self, stamps: Stamps, rows: Ints, columns: list[SeriesColumn]) -> Dataset:
        """Build the dataset of one station from its rows."""
        notices = list(self.notices)
        clock = read_clock(stamps, rows, self.convention, self.options.timezone, notices)
        rising = bool(np.all(clock.times[1:] > clock.times[:-1]))
        order = np.arange(len(rows)) if rising else np.argsort(clock.times, kind="stable")
        clock, rows = replace(clock, times=clock.times[order]), rows[order]
        all_channels = [self.channel(column, rows, clock, rising, notices) for column in columns]
        all_channels = [
            self.in_watts(channel, clock, notices) if channel.quantity == "irradiance" else channel
            for channel in all_channels
        ]
        channels = _from_components([channel for channel in all_channels if len(channel.values)])
        height_assumed = any(speed.height_assumed for speed in of_quantity(channels, "speed"))
        if height_assumed:
            notices.append(notice("height_assumed"))
        site = column_site(self.table.take(rows[:: max(1, len(rows) // 50)]), self.roles)
        if not site.id and not site.name and site.latitude is not None:
            name = position_name(site.latitude, site.longitude or 0)
            site = replace(site, id=f"{site.latitude:g},{site.longitude or 0:g}", name=name)
        site = site.over(Site(utc_offset_s=clock.station_offset_s))
        provenance = Provenance(unit_assumed=self.unit_assumed, height_assumed=height_assumed)
        return Dataset(site, channels, None, notices, provenance)

    def channel(
        self, column: SeriesColumn, rows: Ints, clock: Clock, rising: bool, notices: list[Notice]
    ) -> Channel:
        """Build a channel from one station's rows. Of values with one time, the first is kept."""
        source, values = column.source, column.values[rows]
        keep = ~np.isnan(values)
        times = clock.times
        if not keep.all():
            times, values, rows = times[keep], values[keep], rows[keep]
        if not rising and len(times):
            is_first = np.append(True, times[1:] != times[:-1])
            differs = ~is_first & (values != values[is_first][np.cumsum(is_first) - 1])
            if source.meaning.quantity == "speed" and differs.any():
                self.report_repeats(rows[differs], times[differs], len(times), notices)
            times, values = times[is_first], values[is_first]
        if not clock.utc and (time_step(times) or 0) >= DAY and len(times) > 2:
            # Daily means among finer elements belong to their dates, as they would by themselves.
            days = times.astype("datetime64[D]")
            times = days.astype(times.dtype) if np.all(days[1:] > days[:-1]) else times
        return Channel(
            name=source.name,
            quantity=source.meaning.quantity or "",
            height_m=source.meaning.height_m,
            times=times,
            values=values,
            flags=np.zeros(len(times), np.uint8),
            unit_in_file=column.unit,
            utc=clock.utc,
            typical=clock.typical,
            height_assumed=source.height_assumed,
            stamp_lag_s=clock.lag_s,
            lag_stated=self.convention.stated,
        )

    def in_watts(self, channel: Channel, clock: Clock, notices: list[Notice]) -> Channel:
        """Convert irradiance to W/m². If its unit is not sure, no records are kept."""
        unit, step_s = channel.unit_in_file, time_step(np.unique(clock.times)) or HOUR
        values = channel.values * irradiance.watts_per_unit(unit or irradiance.WATTS, step_s)
        high = float(np.percentile(values, 95)) if len(values) else 0
        # A monthly sum and a month's mean day are written alike.
        is_sure = step_s <= DAY or unit.endswith(("W/m²", "/day"))
        if not unit:
            is_sure = step_s < DAY and high > 100
        if not is_sure or not 1 < high <= QUANTITIES["irradiance"].possible[1]:
            if high:
                reason = message("irradiance_unit_unsure")
                notices.append(
                    notice("column_left_out", column=quoted(channel.name), reason=reason)
                )
            return channel.where(np.zeros(len(values), bool))
        is_late = self.convention.irradiance_ending and step_s < DAY
        return replace(
            channel,
            times=channel.times - np.timedelta64(step_s * is_late, "s"),
            values=values.round(3),
            unit_in_file=unit or irradiance.WATTS,
        )

    def report_repeats(self, rows: Ints, times: Times, total: int, notices: list[Notice]) -> None:
        """Warn of times that repeat with different speeds, or refuse a table with many."""
        first = int(self.table.lines[rows].argmin())
        line = int(self.table.lines[rows[first]])
        if len(rows) > max(2, 0.3 * total) and not self.file_format.repeats:
            raise ReadError(
                message("times_repeated_often"),
                line,
            )
        notices.append(notice("times_repeated", count=len(rows)))
        notices.append(notice("repeat_located", line=line, time=short_time(times[first])))


def _from_components(channels: list[Channel]) -> list[Channel]:
    """Add speed and direction from eastward and northward components, where no speed is given."""
    kept = [candidate for candidate in channels if candidate.quantity not in ("east", "north")]
    speed_heights = {candidate.height_m for candidate in of_quantity(kept, "speed")}
    for east in of_quantity(channels, "east"):
        north = next(
            (
                candidate
                for candidate in of_quantity(channels, "north")
                if candidate.height_m == east.height_m
            ),
            None,
        )
        if north and east.height_m not in speed_heights:
            u, v = east.values, align(east.times, north.times, north.values)
            derived = {"speed": np.hypot(u, v), "direction": np.degrees(np.arctan2(-u, -v)) % 360}
            for quantity, values in derived.items():
                name = f"{quantity} from {east.name[:80]}, {north.name[:80]}"
                channel = replace(east, name=name, quantity=quantity, values=np.round(values, 6))
                if quantity == "direction":
                    channel = replace(channel, unit_in_file="°")
                kept.append(channel.where(~np.isnan(v)))
    return kept
