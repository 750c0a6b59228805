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
    series = [_series(each, each is main, dataset.site.utc_offset_s) for each in dataset.channels]
    table = dataset.summary
    return asdict(dataset.site) | {
        "series": [_table_as_series(table)] if table and not series else series,
        "summary": table.model_dump(exclude_none=True) if table else None,
    }


def _series(channel: Channel, main: bool, utc_offset_s: int | None) -> dict[str, Any]:
    """`first` and `last` are stamped as the file stamps them, but in a typical year."""
    lag = np.timedelta64(0 if channel.typical else channel.stamp_lag_s, "s")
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
    named = {"name": "Table", "quantity": "speed", "main": True, "unit": "m/s"}
    return named | unknown | {"height_m": table.height_m, "mean": table.plain_mean_ms}


def as_text(described: dict[str, Any]) -> str:
    def figure(value: Any, form: str = "g") -> str:
        return "-" if value is None else format(value, form)

    lines = [f"Format: {described['format']}"]
    for station in described["stations"]:
        name = " ".join(filter(None, (station["id"], station["name"]))) or "not named"
        place = (figure(station[key]) for key in ("latitude", "longitude", "elevation_m"))
        lines += [
            "",
            f"Station: {name}",
            "Latitude {}, longitude {}, elevation {} m".format(*place),
        ]
        main = next((each for each in station["series"] if each["main"]), None)
        if main and main["first"]:
            span = (
                "A typical year" if main["typical_year"] else f"{main['first']} to {main['last']}"
            )
            lines.append(f"{span}, every {figure(main['step_s'], 'd')} s")
        lines.append(
            f"\n  {'Series (* is assessed)':36} {'Quantity':20} {'m':>6} {'Values':>8} {'Mean':>9}"
        )
        for each in station["series"]:
            lines.append(
                f"{'*' if each['main'] else ' '} {each['name'][:36]:36} {each['quantity']:20} "
                f"{figure(each['height_m']):>6} {figure(each['valid'], 'd'):>8} "
                f"{figure(each['mean'], '.2f'):>9} {each['unit']}"
                + (
                    f" (from {each['unit_in_file']})"
                    if each["unit_in_file"] not in (None, each["unit"])
                    else ""
                )
            )
    lines += ["", *(f"! {warning['message']}" for warning in described["warnings"])]
    lines += [f"  line {each['line']}: {each['reason']}" for each in described["skipped"][:20]]
    return "\n".join(
        "".join(filter(lambda c: c.isprintable() or c == "\n", line)) for line in lines
    ).rstrip()
