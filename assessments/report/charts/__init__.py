"""The report's charts. Each is None where the result cannot support it."""

from collections.abc import Mapping
from typing import Any

from webcommon.translation import month_label


def month_axis(axes: Any) -> None:
    axes.set_xticks(range(1, 13), [month_label(month) for month in range(1, 13)])
    axes.set_xlim(0.4, 12.6)
    axes.grid(axis="x", visible=False)


def month_line(values: Mapping[int, float | None]) -> tuple[range, list[float]]:
    """With a gap in the line for each month that is missing."""
    found = (values.get(month) for month in range(1, 13))
    return range(1, 13), [float("nan") if value is None else value for value in found]
