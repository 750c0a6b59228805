"""The keys of a result's periods: "all", "month:01", "season:NAME" and "year:2014".

They are made and taken apart here alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from windcalc.timeline import MONTHS

Figures = TypeVar("Figures")


class PeriodKey(NamedTuple):
    kind: str
    name: str


@lru_cache(1024)
def parse_key(key: str) -> PeriodKey:
    kind, _, name = key.partition(":")
    return PeriodKey(kind, name)


def month_key(month: int) -> str:
    return f"month:{month:02}"


def year_key(year: int) -> str:
    return f"year:{year}"


def month_groups(seasons: Mapping[str, Sequence[int]] | None) -> dict[str, tuple[int, ...]]:
    """Return the periods of a mean year, each with its calendar months."""
    named = {f"season:{name}": tuple(months) for name, months in (seasons or {}).items()}
    return {"all": MONTHS, **{month_key(month): (month,) for month in MONTHS}, **named}


def of_kind(periods: Mapping[str, Figures], *kinds: str) -> Iterator[tuple[str, Figures]]:
    """Yield the periods of these kinds, in the order of `kinds`."""
    for kind in kinds:
        yield from ((key, period) for key, period in periods.items() if parse_key(key).kind == kind)


def by_month(periods: Mapping[str, Figures]) -> dict[int, Figures]:
    return {int(parse_key(key).name): period for key, period in of_kind(periods, "month")}


def by_year(periods: Mapping[str, Figures]) -> dict[int, Figures]:
    return {int(parse_key(key).name): period for key, period in of_kind(periods, "year")}
