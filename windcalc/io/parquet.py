"""The stored form of values: zstd Parquet with the columns time, value, flag and import."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from windcalc.arrays import Floats, Ints, Times
from windcalc.data.dataset import Flags
from windcalc.timeline import seconds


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
        if len(filled := [part for part in parts if len(part.times)]) == 1:
            return cls(*(getattr(filled[0], field.name) for field in fields(cls)))
        columns = [
            np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)
        ]
        if np.any(columns[0][1:] < columns[0][:-1]):
            order = np.argsort(columns[0], kind="stable")
            columns = [column[order] for column in columns]
        return cls(*columns)

    def __getitem__(self, rows: Any) -> "History":
        return History(self.times[rows], self.values[rows], self.flags[rows], self.imports[rows])

    def current_rows(self, undone: Sequence[int]) -> Ints | slice:
        """Return, for each time, the row of the last import that is not one of these."""
        is_last = np.append(self.times[1:] != self.times[:-1], True)[: len(self.times)]
        if not len(undone):
            return slice(None) if is_last.all() else np.flatnonzero(is_last)
        rows = np.flatnonzero(~np.isin(self.imports, undone))
        times = self.times[rows]
        return rows[np.append(times[1:] != times[:-1], True)[: len(rows)]]

    def with_import(self, new: "History", import_id: int, under: Sequence[int] = ()) -> "History":
        """Add an import's rows over those of earlier imports, but under later ones and `under`."""
        if not (is_later := (self.imports > import_id) | np.isin(self.imports, under)).any():
            return History.joined([self, new])
        return History.joined([self[~is_later], new, self[is_later]])

    def by_year(self) -> Iterator[tuple[int, slice]]:
        """Yield each calendar year with the slice of its rows."""
        if not len(self.times):
            return
        first, last = self.times[[0, -1]].astype("datetime64[Y]")
        years = np.arange(first, last + 2)
        bounds = np.searchsorted(self.times, years.astype(self.times.dtype))
        for year, start, end in zip(years.astype(int), bounds, bounds[1:], strict=False):
            if end > start:
                yield int(year) + 1970, slice(start, end)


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
        use_dictionary=["value", "flag"],
        column_encoding=dict.fromkeys(("time", "import"), "DELTA_BINARY_PACKED"),
        write_statistics=False,
        store_schema=False,
    )
    return bytes(sink.getvalue())


def decode(data: bytes | memoryview) -> History:
    """Decode the bytes that `encode` made."""
    table = pq.ParquetFile(pa.BufferReader(data)).read(use_threads=False)
    times, *rest = (table[name].to_numpy() for name in ("time", "value", "flag", "import"))
    return History(times.view("datetime64[s]"), *rest)
