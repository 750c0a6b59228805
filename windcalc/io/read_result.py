"""What reading a file gives."""

from dataclasses import dataclass, field
from typing import Any

from windcalc.arrays import Ints
from windcalc.data.dataset import Dataset
from windcalc.io.errors import ReadError, quoted
from windcalc.io.options import ReaderOptions
from windcalc.io.tables.table import Row
from windcalc.messages import Message, message
from windcalc.notices import Notice, notice

MAX_LISTED = 200


@dataclass
class Skipped:
    """Lines that were left out: all are counted, and the first are listed with their reason."""

    count: int = 0
    lines: list[tuple[int, Message]] = field(default_factory=list)

    def add(self, lines: Ints, reasons: list[Message]) -> None:
        self.count += len(lines)
        listed = [(int(line), reason) for line, reason in zip(lines, reasons, strict=False)]
        self.lines = sorted([*self.lines, *listed])[:MAX_LISTED]

    @property
    def listed(self) -> list[dict[str, Any]]:
        return [
            {
                "line": line,
                "reason": reason,
                "reason_code": reason.code,
                "reason_values": reason.values,
            }
            for line, reason in self.lines
        ]

    def notices(self) -> list[Notice]:
        if not self.lines:
            return []
        line, reason = self.lines[0]
        return [notice("rows_skipped", count=self.count, line=line, reason=reason)]


@dataclass
class ReadResult:
    format: str
    datasets: list[Dataset]  # one for each station
    skipped: Skipped = field(default_factory=Skipped)
    layout: str = ""  # the same for files with the same columns
    options: ReaderOptions = field(default_factory=ReaderOptions)  # with any remembered ones
    header: Row = field(default_factory=list)
    first_rows: list[Row] = field(default_factory=list)

    def only_dataset(self) -> Dataset:
        if len(self.datasets) > 1:
            names = [
                quoted(" ".join(filter(None, (r.site.id, r.site.name)))) for r in self.datasets
            ]
            raise ReadError(
                message("several_stations", count=len(names), stations=", ".join(names[:20])),
                asks="station",
            )
        return self.datasets[0]

    # Released names, which scripts may still use.
    only_record = only_dataset

    @property
    def records(self) -> list[Dataset]:
        return self.datasets
