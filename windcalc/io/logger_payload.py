"""Readings that a logger posts as JSON."""

import datetime as dt
from typing import Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from windcalc.data.dataset import Channel, Dataset, Site
from windcalc.data.merging import latest
from windcalc.data.published_tables import Height
from windcalc.data.quantities import QUANTITIES
from windcalc.errors import InvalidValue
from windcalc.io.parsing.columns import ASSUMED_HEIGHT_M, AT_ANEMOMETER
from windcalc.messages import message
from windcalc.validation import StrictModel

FORMAT = "readings"
QUANTITY_BY_KEY = {quantity.key: name for name, quantity in QUANTITIES.items() if quantity.key}


class LoggerReading(StrictModel):
    # These limits are wider than what is possible, so that a bad value is stored and flagged.
    time: str = Field(
        max_length=40,
        description="ISO 8601, the start of the interval; with no offset, in standard time.",
        examples=["2025-01-31T13:00:00+03:00"],
    )
    speed_ms: float | None = Field(None, ge=0, le=200)
    direction_deg: float | None = Field(None, ge=0, le=360)
    speed_std_ms: float | None = Field(None, ge=0, le=100)
    gust_ms: float | None = Field(None, ge=0, le=200)
    temperature_c: float | None = Field(None, ge=-100, le=100)
    pressure_hpa: float | None = Field(None, ge=0, le=2000)
    humidity_pct: float | None = Field(None, ge=0, le=200)
    irradiance_w_m2: float | None = Field(None, ge=-100, le=5000)

    @field_validator("time")
    @classmethod
    def _iso(cls, text: str) -> str:
        try:
            year = dt.datetime.fromisoformat(text).year
        except ValueError:
            raise InvalidValue(message("time_unreadable")) from None
        if not 1800 <= year <= 2200:
            raise InvalidValue(message("year_out_of_range"))
        return text


class LoggerReadings(StrictModel):
    height_m: Height | None = Field(None, description="Else that of the station's anemometer.")
    readings: list[LoggerReading] = Field(min_length=1, max_length=50_000)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if (
            len(
                {
                    dt.datetime.fromisoformat(reading.time).tzinfo is None
                    for reading in self.readings
                }
            )
            > 1
        ):
            raise InvalidValue(message("offsets_mixed"))
        if all(
            getattr(reading, key) is None for reading in self.readings for key in QUANTITY_BY_KEY
        ):
            raise InvalidValue(message("readings_empty"))
        return self

    def dataset(self) -> Dataset:
        """Convert the readings to a dataset, with a channel for each quantity that has values."""
        moments = [dt.datetime.fromisoformat(reading.time) for reading in self.readings]
        utc = moments[0].tzinfo is not None
        stamps = [
            (moment if utc else moment.replace(tzinfo=dt.UTC)).timestamp() for moment in moments
        ]
        times = np.array(stamps, np.int64).astype("datetime64[s]")
        rows, channels = latest(times), []
        for key, quantity in QUANTITY_BY_KEY.items():
            values = np.array([getattr(reading, key) for reading in self.readings], float)[rows]
            has_height = quantity in (*AT_ANEMOMETER, "direction")
            channel = Channel(
                name=key,
                quantity=quantity,
                height_m=(self.height_m or ASSUMED_HEIGHT_M) if has_height else None,
                times=times[rows],
                values=values,
                flags=np.zeros(len(rows), np.uint8),
                unit_in_file=QUANTITIES[quantity].unit,
                utc=utc,
                height_assumed=has_height and not self.height_m,
            )
            channels.append(channel.where(~np.isnan(values)))
        offset = min(moment.utcoffset() or dt.timedelta() for moment in moments).total_seconds()
        site = Site(utc_offset_s=int(offset) if 0 < abs(offset) <= 14 * 3600 else None)
        return Dataset(site, [channel for channel in channels if len(channel.values)])
