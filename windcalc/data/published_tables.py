"""Wind known only from a published table: rows of statistics, or a frequency table."""

from itertools import pairwise
from statistics import fmean
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from windcalc.errors import InvalidValue
from windcalc.messages import message
from windcalc.timeline import MONTHS
from windcalc.validation import Name, StrictModel
from windcalc.weibull import Weibull

Month = Annotated[int, Field(ge=1, le=12)]
Height = Annotated[float, Field(ge=0.5, le=500)]


def _each_month_once(seasons: dict[str, list[int]]) -> dict[str, list[int]]:
    owners: dict[int, str] = {}
    for name, months in seasons.items():
        for month in months:
            if month in owners:
                raise InvalidValue(
                    message(
                        "month_in_two_seasons", month=month, season=owners[month], other_season=name
                    )
                )
            owners[month] = name
    return seasons


Seasons = Annotated[
    dict[Name, Annotated[list[Month], Field(min_length=1, max_length=12)]],
    Field(max_length=12),
    AfterValidator(_each_month_once),
]


class SummaryRow(StrictModel):
    """A month, a season, or with neither the whole year: mean and σ, k and c, or a mean alone."""

    month: Month | None = None
    season: Name | None = None
    months: list[Month] | None = Field(
        None, min_length=1, max_length=12, description="A season's months; else the station's."
    )
    year: int | None = Field(None, ge=1800, le=2200)
    mean_ms: float | None = Field(None, ge=0.01, le=40)
    std_ms: float | None = Field(None, ge=0.001, le=40)
    k: float | None = Field(None, ge=0.5, le=30)
    c_ms: float | None = Field(None, ge=0.01, le=45)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.month and (self.season or self.months):
            raise InvalidValue(message("month_and_season"))
        if self.months and not self.season:
            raise InvalidValue(message("season_name_missing"))
        if self.c_ms and not self.k:
            raise InvalidValue(message("scale_without_shape"))
        if not self.mean_ms and not self.c_ms:
            raise InvalidValue(message("mean_missing"))
        if self.mean_ms and self.std_ms and not 0.02 <= self.std_ms / self.mean_ms <= 2.5:
            raise InvalidValue(message("std_out_of_range"))
        return self

    def covers(self, seasons: dict[str, list[int]]) -> tuple[int, ...]:
        """Return the row's calendar months. A season that nobody has defined has none."""
        if self.season:
            months_by_name = {name.casefold(): months for name, months in seasons.items()}
            return tuple(
                sorted(set(self.months or months_by_name.get(self.season.casefold()) or []))
            )
        return (self.month,) if self.month else MONTHS


Share = Annotated[float, Field(ge=0, le=1)]


class FrequencyTable(StrictModel):
    """Shares of all the time, a row for each speed bin and a column for each sector."""

    edges_ms: list[Annotated[float, Field(ge=0, le=200)]] = Field(min_length=3, max_length=401)
    shares: list[Annotated[list[Share], Field(min_length=1, max_length=72)]] = Field(max_length=400)
    offset_deg: float = Field(0, ge=-360, le=360, description="The first sector's centre.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if any(high - low < 0.01 for low, high in pairwise(self.edges_ms)):
            raise InvalidValue(message("bins_out_of_order"))
        if len(self.shares) != len(self.edges_ms) - 1 or len(set(map(len, self.shares))) != 1:
            raise InvalidValue(message("frequency_table_ragged"))
        if abs(sum(map(sum, self.shares)) - 1) > 0.001:
            raise InvalidValue(message("shares_do_not_sum"))
        return self


class TableAtHeight(StrictModel):
    height_m: Height = 10
    rows: list[SummaryRow] = Field([], max_length=2000)
    frequencies: FrequencyTable | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if bool(self.rows) == bool(self.frequencies):
            raise InvalidValue(message("rows_or_frequencies"))
        periods = [(row.year, row.month, row.season) for row in self.rows]
        if len(set(periods)) < len(periods):
            raise InvalidValue(message("period_repeated"))
        return self

    @property
    def plain_mean_ms(self) -> float:
        """Return a rough mean speed, which is enough to recognise a table by.

        It is the mean of the bins' middles by their shares, or of the rows with no weights.
        """
        if table := self.frequencies:
            bins = zip(pairwise(table.edges_ms), table.shares, strict=True)
            return sum((low + high) / 2 * sum(shares) for (low, high), shares in bins)
        return fmean(row.mean_ms or Weibull(row.k or 2, row.c_ms or 0).mean for row in self.rows)


class WindSummary(TableAtHeight):
    other_heights: list[TableAtHeight] = Field(
        [], max_length=20, description="The same wind at other heights, which gives its shear."
    )
