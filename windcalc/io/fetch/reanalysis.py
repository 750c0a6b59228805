"""Download hourly reanalysis for a place, a year at a time, as one file for our readers."""

import datetime as dt
import json
from functools import partial
from typing import Literal, Self
from urllib.parse import urlencode

from pydantic import Field, model_validator

from windcalc.errors import InvalidValue
from windcalc.io.fetch.services import FetchError, Progress, Service
from windcalc.messages import message
from windcalc.validation import StrictModel

Source = Literal["nasa_power", "open_meteo"]
SERVICES = {
    "nasa_power": Service("NASA POWER", "WINDSITE_NASA_POWER_URL", "https://power.larc.nasa.gov"),
    "open_meteo": Service(
        "Open-Meteo", "WINDSITE_OPEN_METEO_URL", "https://archive-api.open-meteo.com"
    ),
}
FIRST_YEARS = {"nasa_power": 2001, "open_meteo": 1940}
MAX_YEARS = 40
DELAY = dt.timedelta(days=7)  # before a day is published


class Request(StrictModel):
    """`start` and `end` are years, both included."""

    source: Source
    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180)
    start: int
    end: int

    @model_validator(mode="after")
    def _years_exist(self) -> Self:
        first, last = FIRST_YEARS[self.source], (dt.date.today() - DELAY).year
        if not first <= self.start <= self.end <= min(last, self.start + MAX_YEARS - 1):
            problem = message("fetch_years", first=str(first), last=str(last), most=MAX_YEARS)
            raise InvalidValue(problem.about("start"))
        return self

    @property
    def service(self) -> Service:
        return SERVICES[self.source]

    @property
    def file_name(self) -> str:
        ending = "csv" if self.source == "nasa_power" else "json"
        return f"{self.source}_{self.start}_{self.end}.{ending}"

    def path(self, year: int) -> str:
        first, last = dt.date(year, 1, 1), min(dt.date(year, 12, 31), dt.date.today() - DELAY)
        query: dict[str, object] = {"latitude": self.latitude, "longitude": self.longitude}
        if self.source == "nasa_power":
            query |= {
                "parameters": "WS10M,WS50M,WD50M,T2M,PS,ALLSKY_SFC_SW_DWN",
                "community": "RE",
                "start": f"{first:%Y%m%d}",
                "end": f"{last:%Y%m%d}",
                "format": "CSV",
                "time-standard": "UTC",
            }
            return f"/api/temporal/hourly/point?{urlencode(query, safe=',')}"
        query |= {
            "start_date": first,
            "end_date": last,
            "hourly": "wind_speed_10m,wind_speed_100m,wind_direction_100m,temperature_2m,"
            "surface_pressure,shortwave_radiation",
            "models": "era5",  # or another model is mixed in from 2017
            "wind_speed_unit": "ms",
            "timezone": "GMT",
            "cell_selection": "nearest",
        }
        return f"/v1/archive?{urlencode(query, safe=',')}"


def fetch_reanalysis(request: Request, progress: Progress) -> bytes:
    """Return all the years, or raise `FetchError`."""
    years = range(request.start, request.end + 1)
    replies = []
    for done, year in enumerate(years):
        progress(done / len(years))
        replies.append(
            request.service.get(request.path(year), partial(progress, done / len(years)))
        )
    try:
        return _joined_csv(replies) if request.source == "nasa_power" else _joined_json(replies)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise FetchError(message("reply_unreadable", service=request.service.name)) from None


def _joined_csv(replies: list[bytes]) -> bytes:
    lines: list[bytes] = []
    for reply in replies:
        own = reply.splitlines()
        header = [line.startswith(b"YEAR,") for line in own].index(True)
        lines += own[header + 1 :] if lines else own
    return b"\n".join(filter(None, lines)) + b"\n"


def _joined_json(replies: list[bytes]) -> bytes:
    whole, *later = map(json.loads, replies)
    for name, values in whole["hourly"].items():
        for reply in later:
            values += reply["hourly"][name]
    return json.dumps(whole).encode()
