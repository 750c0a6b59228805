"""The stored form of values: zstd Parquet with the columns time, value, flag and import."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from windcalc.arrays import Floats, Ints, Times
from windcalc.data.dataset import Flags
from windcalc.timeline import month_numbers, seconds


@dataclass(frozen=True)
class History:
    """A history holds every value that was imported into a series, including superseded ones.

    Rows are in time order. Of rows with the same time, the later came from the later import.
    """

    times: Times
    values: Floats
    flags: Flags
    imports: Ints

    @classmethod
    def joined(cls, parts: Sequence["History"]) -> Self:
        """Join histories into one, in time order. Rows with the same time keep their order."""
        if not parts:
            return cls(
                np.empty(0, "datetime64[s]"),
                np.empty(0),
                np.empty(0, np.uint8),
                np.empty(0, np.int64),
            )
        columns = [
            np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)
        ]
        if np.any(columns[0][1:] < columns[0][:-1]):
            order = np.argsort(columns[0], kind="stable")
            columns = [column[order] for column in columns]
        return cls(*columns)

    def __getitem__(self, rows: Any) -> "History":
        return History(self.times[rows], self.values[rows], self.flags[rows], self.imports[rows])

    def in_force(self, imports: Sequence[int]) -> Ints:
        """Return, for each time, the row of the last of these imports that gave a value."""
        rows = np.flatnonzero(np.isin(self.imports, imports))
        times = self.times[rows]
        return rows[np.append(times[1:] != times[:-1], True)[: len(rows)]]

    def by_year(self) -> Iterator[tuple[int, slice]]:
        """Yield each calendar year with the slice of its rows."""
        years = month_numbers(self.times) // 12 + 1970
        starts = np.flatnonzero(np.diff(years, prepend=0))
        for start, end in zip(starts, [*starts[1:], len(years)], strict=False):
            yield int(years[start]), slice(start, end)


def encode(history: History) -> bytes:
    """Encode a history as the bytes of a Parquet file."""
    columns = {
        "time": pa.array(seconds(history.times)),
        "value": pa.array(history.values),
        "flag": pa.array(history.flags),
        "import": pa.array(history.imports),
    }
    sink = pa.BufferOutputStream()
    pq.write_table(
        pa.table(columns),
        sink,
        compression="zstd",
        use_dictionary=["value", "flag", "import"],
        column_encoding={"time": "DELTA_BINARY_PACKED"},
        write_statistics=False,
        store_schema=False,
    )
    return bytes(sink.getvalue())


def decode(data: bytes | memoryview) -> History:
    """Decode the bytes that `encode` made."""
    table = pq.ParquetFile(pa.BufferReader(data)).read(use_threads=False)
    times, *rest = (table[name].to_numpy() for name in ("time", "value", "flag", "import"))
    return History(times.view("datetime64[s]"), *rest)
