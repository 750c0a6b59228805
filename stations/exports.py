"""Stations and values, for other programs."""

import json
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from django.db.models import QuerySet

from stations.models import Series, Station
from stations.timeseries import load
from webcommon.pages import attachment
from windcalc.data.dataset import Channel
from windcalc.data.timezones import offset_text
from windcalc.io.safe_text import csv_chunks
from windcalc.quality import flag_keys
from windcalc.timeline import YEAR, seconds

CSV = "text/csv; charset=utf-8"
CSV_CHUNK_ROWS = 200_000
STATION_FIELDS = (
    "id name code latitude longitude elevation_m region setting timezone public simulated".split()
)


def stations_file(stations: QuerySet[Station], kind: str) -> Any:
    if kind == "csv":
        rows = list(stations.values_list(*STATION_FIELDS))
        return attachment("".join(csv_chunks(STATION_FIELDS, rows)).encode(), "stations", kind, CSV)
    features = []
    for row in stations.values(*STATION_FIELDS):
        position = [row.pop("longitude"), row.pop("latitude")]
        point = None if None in position else {"type": "Point", "coordinates": position}
        features.append({"type": "Feature", "id": row["id"], "geometry": point, "properties": row})
    content = json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False)
    return attachment(content.encode(), "stations", kind, "application/geo+json")


def values_between(series: Series, start_s: int, end_s: int) -> Channel:
    first, last = (min(max(1970 + second // YEAR, 0), 9999) for second in (start_s, end_s))
    (channel,) = load.channels(series.station, [series], range(first - 1, last + 2))
    clock = seconds(channel.times)
    return channel.where((clock >= start_s) & (clock <= end_s))


class ValueRows:
    """A channel as (time, value, flags) rows, made only as far as they are asked for."""

    def __init__(self, series: Series, channel: Channel) -> None:
        offset = series.station.utc_offset_s
        self.channel = channel.on_clock(False, offset)
        self.zone = "" if offset is None and not series.utc else offset_text(offset or 0)

    def __len__(self) -> int:
        return len(self.channel.times)

    def __getitem__(self, rows: slice) -> list[dict[str, Any]]:
        times = np.datetime_as_string(self.channel.times[rows]).tolist()
        values, flags = self.channel.values[rows].tolist(), self.channel.flags[rows].tolist()
        return [
            {"time": time + self.zone, "value": value, "flags": flag_keys(bits) if bits else []}
            for time, value, bits in zip(times, values, flags, strict=True)
        ]

    def csv_chunks(self) -> Iterator[bytes]:
        """Yield the rows as CSV. They hold no text of a user's, so nothing needs quoting."""
        yield b"time,value,flags\r\n"
        for start in range(0, len(self), CSV_CHUNK_ROWS):
            rows = slice(start, start + CSV_CHUNK_ROWS)
            stamps = pc.cast(pa.array(self.channel.times[rows]), pa.string())
            lines = pc.binary_join_element_wise(
                pc.binary_replace_slice(stamps, 10, 11, "T"),
                _texts(self.channel.values[rows], lambda value: f"{self.zone},{value!r},"),
                _texts(self.channel.flags[rows], lambda bits: " ".join(flag_keys(bits)) + "\r\n"),
                "",
            )
            as_list = pa.ListArray.from_arrays([0, len(lines)], lines)
            yield pc.binary_join(as_list, "")[0].as_buffer().to_pybytes()


def _texts(values: Any, text_of: Callable[[Any], str]) -> Any:
    """Format each distinct value once."""
    encoded = pc.dictionary_encode(pa.array(values))
    return pa.array(map(text_of, encoded.dictionary.to_pylist()), pa.string()).take(encoded.indices)


def values_file(series: Series, rows: ValueRows) -> Any:
    content = b"".join(rows.csv_chunks()) if len(rows) <= CSV_CHUNK_ROWS else rows.csv_chunks()
    return attachment(content, f"{series.station} {series}", "csv", CSV)
