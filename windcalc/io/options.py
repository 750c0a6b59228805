"""What a user can tell the reader."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field, field_validator

from windcalc.data.published_tables import Height
from windcalc.data.quantities import QUANTITIES
from windcalc.data.timezones import parse_zone
from windcalc.errors import InvalidValue
from windcalc.messages import message
from windcalc.validation import StrictModel

SpeedUnit = Literal["m/s", "km/h", "kn", "mph", "0.1 m/s", "0.1 km/h", "0.1 kn", "0.1 mph"]
if TYPE_CHECKING:
    Quantity = str
else:
    Quantity = Literal[*QUANTITIES, "ignore"]


def unit_name(text: str) -> str:
    """Return a unit as `SpeedUnit` spells it: "tenths" and "0.1m/s" give "0.1 m/s"."""
    return re.sub(r"^(?:0\.1|tenths?(?: of)?)[ _]?(.*)", lambda m: f"0.1 {m[1] or 'm/s'}", text)


class ColumnChoice(StrictModel):
    """Overrules what was understood of one column."""

    quantity: Quantity | None = None
    height_m: Height | None = None


class ReaderOptions(StrictModel):
    height: Height | None = None
    unit: SpeedUnit | None = None
    date_order: Literal["day_first", "month_first"] | None = None
    calendar: Literal["gregorian", "ethiopian"] | None = None
    month: str | None = Field(None, max_length=7, description="Of undated reports: 2024-01.")
    timezone: str | None = Field(None, max_length=60)
    speed: str | None = Field(None, max_length=200)
    direction: str | None = Field(None, max_length=200)
    station: str | None = Field(None, max_length=200)
    sheet: str | None = Field(None, max_length=200)
    name: str | None = Field(None, max_length=200)
    latitude: float | None = Field(None, ge=-90, le=90)
    longitude: float | None = Field(None, ge=-180, le=180)
    elevation: float | None = Field(None, ge=-500, le=6500)
    columns: dict[str, ColumnChoice] = Field({}, max_length=1000)

    @field_validator("unit", mode="before")
    @classmethod
    def _spelt_one_way(cls, unit: Any) -> Any:
        return unit_name(unit) if isinstance(unit, str) else unit

    @field_validator("month")
    @classmethod
    def _is_month(cls, text: str | None) -> str | None:
        if text and not re.fullmatch(r"(?:19|20)[0-9]{2}-(?:0[1-9]|1[0-2])", text):
            raise InvalidValue(message("month_unreadable"))
        return text or None

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, text: str | None) -> str | None:
        if text:
            parse_zone(text)
        return text or None


# Options that were given before, by the layout of the file that they were given for.
Remembered = Mapping[str, Mapping[str, Any]]
