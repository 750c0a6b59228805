"""A station's data in memory: what readers make, the database keeps and assessments take."""

import operator
from collections.abc import Iterable
from dataclasses import astuple, dataclass, field, fields, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from windcalc import timeline
from windcalc.arrays import Floats, Mask, Times
from windcalc.data.published_tables import WindSummary
from windcalc.notices import Notice
from windcalc.rose import vector_mean

Flags = NDArray[np.uint8]


@dataclass(frozen=True)
class Site:
    """A site holds what is known of a station's identity, position and time zone."""

    id: str | None = None
    name: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    elevation_m: float | None = None
    utc_offset_s: int | None = None  # of the station's standard time

    @property
    def position(self) -> tuple[float, float] | None:
        """Return the latitude and the longitude, if both are known."""
        if self.latitude is None or self.longitude is None:
            return None
        return self.latitude, self.longitude

    def over(self, other: "Site") -> "Site":
        """Return this site with its missing details filled in from `other`."""
        known = {attribute.name: getattr(self, attribute.name) for attribute in fields(self)}
        return replace(other, **{key: value for key, value in known.items() if value is not None})


@dataclass(frozen=True, eq=False)
class Channel:
    """A channel is one time series of one quantity.

    Times rise, never repeat, and mark the start of each interval. They are in UTC where the file's
    zone was known (`utc`), and otherwise as written, which is taken for the station's standard
    time. A `typical` year lies in a nominal year.
    """

    name: str
    quantity: str
    height_m: float | None
    times: Times
    values: Floats
    flags: Flags
    unit_in_file: str = ""
    utc: bool = False
    typical: bool = False
    height_assumed: bool = False
    stamp_lag_s: int = 0  # how long after the start of its interval the file stamped a value
    series_id: int | None = None
    quality_checked: bool = False  # `flags` hold the outcome of quality control
    lag_stated: bool = False  # by the file itself, and not by its format

    @cached_property
    def step_s(self) -> int | None:
        """Return the time step in seconds, or None if there are too few records to show one."""
        return timeline.time_step(self.times)

    @property
    def resolution(self) -> str:
        """Return "fine", "daily" or "monthly", according to the time step."""
        return resolution(self.step_s)

    def where(self, keep: Mask) -> "Channel":
        """Return the channel with only the records for which `keep` is true."""
        if keep.all():
            return self
        return replace(
            self, times=self.times[keep], values=self.values[keep], flags=self.flags[keep]
        )

    def on_clock(self, utc: bool, utc_offset_s: int | None) -> "Channel":
        """Return the same records in UTC or in standard time. An unknown offset moves nothing."""
        if utc == self.utc:
            return self
        shift = np.timedelta64((utc_offset_s or 0) * (-1 if utc else 1), "s")
        return replace(self, times=self.times + shift, utc=utc)


def resolution(step_s: int | None) -> str:
    """Classify a time step as "fine", "daily" or "monthly".

    Means over days or months are never mixed with finer records.
    """
    if step_s is None or step_s < timeline.DAY:
        return "fine"
    return "daily" if step_s < timeline.MONTH else "monthly"


@dataclass(frozen=True)
class Provenance:
    """Provenance says where wind data came from, and what was assumed about them.

    The uncertainty follows from it.
    """

    modelled: bool = False  # by a weather model, not an anemometer
    simulated: bool = False  # made up, for an example
    unit_assumed: bool = False
    height_assumed: bool = False
    implausible: bool = False  # a mean speed that almost no site has
    averaged: bool = False  # daily or monthly means
    part_of_day: bool = False  # readings that leave out many hours of every day
    spread_unknown: bool = False  # a table with no σ, or with a σ that looks like that of means

    def __or__(self, other: "Provenance") -> "Provenance":
        """Combine two sources: what is true of either is true of their union."""
        return Provenance(*map(operator.or_, astuple(self), astuple(other)))


@dataclass
class Dataset:
    """A dataset holds a station's time series, or a published table of its wind."""

    site: Site
    channels: list[Channel] = field(default_factory=list)
    summary: WindSummary | None = None
    notices: list[Notice] = field(default_factory=list)
    provenance: Provenance = Provenance()
    label: str | None = None  # how a report names it as a reference, if not by its station
    file_names: tuple[str, ...] = ()


def of_quantity(channels: Iterable[Channel], quantity: str) -> list[Channel]:
    """Return the channels of this quantity that have values."""
    return [channel for channel in channels if channel.quantity == quantity and len(channel.values)]


def mean_of(values: Floats, quantity: str) -> float | None:
    """Return the mean of a quantity's values.

    Directions are averaged as vectors, and have no mean where they cancel out.
    """
    if quantity == "direction":
        return vector_mean(values, np.ones(len(values)))
    return float(values.mean())
