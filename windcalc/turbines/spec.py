"""What is known of a turbine, checked. A run keeps a copy, so a later edit changes no report."""

from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windcalc.errors import InvalidValue
from windcalc.messages import message
from windcalc.notices import Notice, notice
from windcalc.power_curve import (
    BETZ_LIMIT,
    PowerCurve,
    RampCurve,
    TabulatedCurve,
    assumed_curve,
    highest_power_coefficient,
)
from windcalc.validation import Name, StrictModel

SIZE_BANDS_KW = {"to_20_kw": 20, "to_100_kw": 100, "to_1_mw": 1000, "above_1_mw": float("inf")}
USUAL_CUT_OUT_MS = 25.0
# The height of a vertical-axis rotor is not known, so it may sweep up to this many times its disc.
MAX_VERTICAL_AREA = 2
Speed = Annotated[float, Field(ge=0, le=60)]
Slug = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_-]*$", max_length=80)]
HubHeight = Annotated[float, Field(ge=2, le=300)]
Price = Annotated[float, Field(ge=0.01, le=1e15)]
Currency = Annotated[str, Field(pattern=r"^[^\x00-\x20]{1,12}$")]
Point = Annotated[list[Annotated[float, Field(ge=-1e4, le=1e5)]], Field(min_length=2, max_length=2)]


class TurbineSpec(StrictModel):
    """Either a tabulated `curve`, or only the cut-in, rated and cut-out speeds."""

    slug: Slug
    name: Name
    rated_kw: float = Field(ge=0.01, le=50_000)
    hub_height_m: HubHeight
    rotor_diameter_m: float | None = Field(None, ge=0.1, le=400)
    axis: Literal["horizontal", "vertical"] = "horizontal"
    regulation: Literal["pitch", "stall", "unknown"] = "unknown"
    cut_in_ms: Speed | None = None
    rated_ms: Speed | None = None
    cut_out_ms: Speed | None = None
    curve: list[Point] = Field([], max_length=1000, description="[m/s, kW] at 1.225 kg/m³.")
    thrust: list[Point] = Field([], max_length=1000, description="[m/s, thrust coefficient].")
    iec_class: str = Field("", max_length=30)
    reference: bool = Field(False, description="A research design, which cannot be bought.")
    discontinued: bool = False
    offshore: bool = Field(False, description="Built for the sea.")
    source: str = Field("", max_length=300)
    licence: str = Field("", max_length=100)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.curve:
            self._check_curve()
        elif self.cut_in_ms is None or self.rated_ms is None or self.cut_out_ms is None:
            raise InvalidValue(message("curve_or_speeds_required"))
        elif not self.cut_in_ms + 0.1 <= self.rated_ms <= self.cut_out_ms:
            raise InvalidValue(message("curve_speeds_out_of_order"))
        if not self.clears_ground(self.hub_height_m):
            raise InvalidValue(message("hub_too_low"))
        return self

    def _check_curve(self) -> None:
        for (previous, _), (speed, _) in pairwise(self.curve):
            if speed <= previous:
                raise InvalidValue(
                    message("curve_out_of_order", speed_ms=speed, previous_ms=previous)
                )
        if len(self.curve) < 3 or self.peak_kw <= 0:
            raise InvalidValue(message("curve_too_short"))
        if self.curve[0][0] < 0 or self.curve[-1][0] > 60:
            raise InvalidValue(message("curve_speeds_out_of_range"))
        if not 0.5 <= self.peak_kw / self.rated_kw <= 2:
            raise InvalidValue(
                message("curve_far_from_nameplate", peak_kw=self.peak_kw, rated_kw=self.rated_kw)
            )
        if self.stop_ms <= next(speed for speed, power in self.curve if power > 0):
            raise InvalidValue(message("cut_out_too_low"))

    def clears_ground(self, hub_height_m: float) -> bool:
        """Return whether the rotor stays above the ground at this hub height."""
        return self.axis == "vertical" or hub_height_m > (self.rotor_diameter_m or 0) / 2

    @property
    def size_band(self) -> str:
        """Return the key in `SIZE_BANDS_KW` of the turbine's size."""
        return next(band for band, limit in SIZE_BANDS_KW.items() if self.rated_kw <= limit)

    @property
    def peak_kw(self) -> float:
        """Return the highest power of the curve, or the rated power if there is no curve."""
        return max((power for _, power in self.curve), default=self.rated_kw)

    @property
    def stop_ms(self) -> float:
        """Return the wind speed at which the turbine stops.

        It is the cut-out speed as given; else where the curve drops to zero; else the usual 25 m/s,
        or the curve's last speed if that is higher.
        """
        if self.cut_out_ms is not None:
            return self.cut_out_ms
        last_producing_ms = max(speed for speed, power in self.curve if power > 0)
        return (
            last_producing_ms
            if self.curve[-1][1] <= 0
            else max(last_producing_ms, USUAL_CUT_OUT_MS)
        )

    def _ramp(self, k: float) -> RampCurve:
        assert self.cut_in_ms is not None
        assert self.rated_ms is not None
        speeds = self.cut_in_ms, self.rated_ms
        return RampCurve(self.stop_ms, self.regulation == "stall", *speeds, self.rated_kw, k)

    @cached_property
    def _fixed_curve(self) -> PowerCurve:
        if self.curve:
            return TabulatedCurve.of(self.curve, self.stop_ms, self.regulation == "stall")
        return assumed_curve(self._ramp(k=2.0), self.rotor_diameter_m)

    def power_curve(self, k: float | None = None) -> PowerCurve:
        """Return the turbine's power curve: its table, or a fixed one from its three speeds.

        With `k`, an assumed curve is the studies' own: it takes the wind's shape, and has no limit.
        """
        return self._fixed_curve if self.curve or k is None else self._ramp(k)

    def notices(self) -> list[Notice]:
        """Return warnings about a curve that is assumed, extended or implausibly high."""
        notices = [] if self.curve else [notice("curve_assumed", turbine=self.name)]
        points = self.curve or [[self.rated_ms or 0, self.rated_kw]]
        if self.rotor_diameter_m:
            coefficient = highest_power_coefficient(points, self.rotor_diameter_m)
            if self.axis == "vertical":
                coefficient /= MAX_VERTICAL_AREA
            if coefficient > BETZ_LIMIT:
                notices.append(
                    notice("beyond_betz", turbine=self.name, percent=round(100 * coefficient))
                )
        if self.curve and self.curve[-1][0] < self.stop_ms - 0.5 and self.curve[-1][1] > 0:
            ends = {"last_ms": self.curve[-1][0], "cut_out_ms": self.stop_ms}
            notices.append(notice("curve_extended", turbine=self.name, **ends))
        if self.peak_kw > 1.05 * self.rated_kw:
            powers = {"peak_kw": self.peak_kw, "rated_kw": self.rated_kw}
            notices.append(notice("peak_above_nameplate", turbine=self.name, **powers))
        return notices
