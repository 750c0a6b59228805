"""What reading a file gives."""

from collections.abc import Iterable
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
    """This counts all the lines that were left out, and lists the first with their reasons."""

    count: int = 0
    lines: list[tuple[int, Message]] = field(default_factory=list)

    files: list[str] = field(default_factory=list)  # of each listed line, if there were several

    @classmethod
    def of_files(cls, parts: Iterable[tuple[str, "Skipped"]]) -> "Skipped":
        """Join what was skipped in several files, each given with its name."""
        joined = cls()
        for name, part in parts:
            joined.count += part.count
            joined.lines = [*joined.lines, *part.lines][:MAX_LISTED]
            joined.files += [name] * (len(joined.lines) - len(joined.files))
        return joined

    def add(self, lines: Ints, reasons: list[Message]) -> None:
        """Count these lines as skipped. There may be fewer reasons than lines."""
        self.count += len(lines)
        listed = [(int(line), reason) for line, reason in zip(lines, reasons, strict=False)]
        self.lines = sorted([*self.lines, *listed])[:MAX_LISTED]

    @property
    def listed(self) -> list[dict[str, Any]]:
        """Return the listed lines and their reasons as dictionaries for JSON."""
        return [
            {
                "line": line,
                "reason": reason,
                "reason_code": reason.code,
                "reason_values": reason.values,
                **({"file": self.files[index]} if self.files else {}),
            }
            for index, (line, reason) in enumerate(self.lines)
        ]

    def notices(self) -> list[Notice]:
        """Return one notice about the skipped lines, or none if no line is listed."""
        if not self.lines:
            return []
        line, reason = self.lines[0]
        return [notice("rows_skipped", count=self.count, line=line, reason=reason)]


@dataclass
class ReadResult:
    """This holds the datasets that were read from files, and details of how they were read."""

    format: str
    datasets: list[Dataset]  # one for each station
    skipped: Skipped = field(default_factory=Skipped)
    layout: str = ""  # the same for files with the same columns
    options: ReaderOptions = field(default_factory=ReaderOptions)  # with any remembered ones
    header: Row = field(default_factory=list)
    first_rows: list[Row] = field(default_factory=list)

    def only_dataset(self) -> Dataset:
        """Return the dataset, or raise a `ReadError` if the files hold several stations."""
        if len(self.datasets) > 1:
            choices = station_choices(self.datasets)
            listed = ", ".join(map(quoted, list(choices.values())[:20]))
            problem = message("several_stations", count=len(self.datasets), stations=listed)
            raise ReadError(problem, asks="station", choices=choices)
        return self.datasets[0]

    # Released names, which scripts may still use.
    only_record = only_dataset

    @property
    def records(self) -> list[Dataset]:
        return self.datasets


def station_choices(datasets: Iterable[Dataset]) -> dict[str, str]:
    """Return each station's code and name, by the value of the `station` option that picks it."""
    sites = (dataset.site for dataset in datasets)
    return {
        site.id or site.name or "": " ".join(filter(None, (site.id, site.name))) for site in sites
    }
