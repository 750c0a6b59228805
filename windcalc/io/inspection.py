"""What files hold, for `windsite inspect` and the portal's preview."""

from dataclasses import asdict
from typing import Any

import numpy as np

from windcalc.data import sensor_selection
from windcalc.data.dataset import Channel, Dataset, mean_of
from windcalc.data.published_tables import WindSummary
from windcalc.data.quantities import QUANTITIES
from windcalc.data.timezones import iso_time
from windcalc.io.read_result import ReadResult
from windcalc.notices import unique_notices


def describe(read_result: ReadResult) -> dict[str, Any]:
    """Describe the stations, series, skipped lines and warnings of a `ReadResult`, for JSON."""
    notices = unique_notices(
        [notice for dataset in read_result.datasets for notice in dataset.notices]
    )
    return {
        "format": read_result.format,
        "stations": [_station(dataset) for dataset in read_result.datasets],
        "rows_skipped": read_result.skipped.count,
        "skipped": read_result.skipped.listed,
        "warnings": [asdict(notice) for notice in notices],
    }


def _station(dataset: Dataset) -> dict[str, Any]:
    main = sensor_selection.main_speed(dataset.channels)
    series = [
        _series(channel, channel is main, dataset.site.utc_offset_s) for channel in dataset.channels
    ]
    table = dataset.summary
    return asdict(dataset.site) | {
        "series": [_table_as_series(table)] if table and not series else series,
        "summary": table.model_dump(exclude_none=True) if table else None,
    }


def _series(channel: Channel, main: bool, utc_offset_s: int | None) -> dict[str, Any]:
    """Describe a channel. `first` and `last` are the file's stamps.

    In a typical year, or if the file says where its stamps lie, they are the intervals' starts.
    """
    lag = np.timedelta64(0 if channel.typical or channel.lag_stated else channel.stamp_lag_s, "s")
    first, last = (
        iso_time(time + lag, channel.utc, utc_offset_s) for time in channel.times[[0, -1]]
    )
    return {
        "name": channel.name,
        "quantity": channel.quantity,
        "main": main,
        "height_m": channel.height_m,
        "height_assumed": channel.height_assumed,
        "unit": QUANTITIES[channel.quantity].unit,
        "unit_in_file": channel.unit_in_file,
        "valid": len(channel.values),
        "mean": mean_of(channel.values, channel.quantity),
        "min": float(channel.values.min()),
        "max": float(channel.values.max()),
        "first": first,
        "last": last,
        "step_s": channel.step_s,
        "typical_year": channel.typical,
        "stamps_end_interval": channel.stamp_lag_s > 0,
    }


def _table_as_series(table: WindSummary) -> dict[str, Any]:
    unknown = dict.fromkeys(("unit_in_file", "valid", "min", "max", "first", "last", "step_s"))
    fixed = {"name": "Table", "quantity": "speed", "main": True, "unit": "m/s"}
    return fixed | unknown | {"height_m": table.height_m, "mean": table.plain_mean_ms}


def as_text(described: dict[str, Any]) -> str:
    """Format the output of `describe` as text for a terminal."""

    def format_value(value: Any, spec: str = "g") -> str:
        return "-" if value is None else format(value, spec)

    lines = [f"Format: {described['format']}"]
    for station in described["stations"]:
        name = " ".join(filter(None, (station["id"], station["name"]))) or "not named"
        position = (format_value(station[key]) for key in ("latitude", "longitude", "elevation_m"))
        lines += [
            "",
            f"Station: {name}",
            "Latitude {}, longitude {}, elevation {} m".format(*position),
        ]
        main = next((series for series in station["series"] if series["main"]), None)
        if main and main["first"]:
            span = (
                "A typical year" if main["typical_year"] else f"{main['first']} to {main['last']}"
            )
            lines.append(f"{span}, every {format_value(main['step_s'], 'd')} s")
        lines.append(
            f"\n  {'Series (* is assessed)':36} {'Quantity':20} {'m':>6} {'Values':>8} {'Mean':>9}"
        )
        for series in station["series"]:
            lines.append(
                f"{'*' if series['main'] else ' '} {series['name'][:36]:36} "
                f"{series['quantity']:20} "
                f"{format_value(series['height_m']):>6} {format_value(series['valid'], 'd'):>8} "
                f"{format_value(series['mean'], '.2f'):>9} {series['unit']}"
                + (
                    f" (from {series['unit_in_file']})"
                    if series["unit_in_file"] not in (None, series["unit"])
                    else ""
                )
            )
    lines += ["", *(f"! {warning['message']}" for warning in described["warnings"])]
    lines += [
        f"  {skipped.get('file', '')} line {skipped['line']}: {skipped['reason']}"
        for skipped in described["skipped"][:20]
    ]
    return "\n".join(
        "".join(filter(lambda letter: letter.isprintable() or letter == "\n", line))
        for line in lines
    ).rstrip()
