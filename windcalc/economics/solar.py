"""Work out a solar array's output in each hour of a year, from global horizontal irradiance.

The sun's position is Spencer's ("Fourier series representation of the position of the sun"), the
diffuse share that of Erbs, Klein and Duffie, and the sky that of Hay and Davies. They were not
checked against the papers; the tests compare the year's output with NREL's PVWatts.
"""

from typing import NamedTuple

import numpy as np

from windcalc.arrays import Floats
from windcalc.timeline import HOURS_IN_YEAR

HOURS = np.arange(HOURS_IN_YEAR) + 0.5
DAY_ANGLES = 2 * np.pi * (HOURS // 24) / 365
MIN_COS_ZENITH = 0.065
ALBEDO = 0.2
KEPT = 0.86 * 0.96  # after the array's losses, and the inverter's


class Place(NamedTuple):
    """`noon` is the hour of the clock at which the sun is highest, on the year's average."""

    latitude: float
    noon: float

    @property
    def tilt(self) -> float:
        """Return the tilt towards the equator: the latitude, but enough for rain to wash it."""
        return float(np.clip(abs(self.latitude), 10, 45))


def _series(constant: float, *pairs: tuple[float, float]) -> Floats:
    terms = (
        a * np.cos(n * DAY_ANGLES) + b * np.sin(n * DAY_ANGLES) for n, (a, b) in enumerate(pairs, 1)
    )
    return np.asarray(constant + sum(terms))


def cos_zenith(place: Place) -> Floats:
    """Return the cosine of the sun's zenith angle in the middle of each hour."""
    declination = _series(
        0.006918, (-0.399912, 0.070257), (-0.006758, 0.000907), (-0.002697, 0.00148)
    )
    equation_of_time = _series(0.0000075, (0.001868, -0.032077), (-0.014615, -0.040849))
    hour_angle = (HOURS % 24 - place.noon) * np.pi / 12 + equation_of_time
    latitude = np.radians(place.latitude)
    height = np.cos(latitude) * np.cos(declination) * np.cos(hour_angle)
    return np.asarray(np.sin(latitude) * np.sin(declination) + height)


def solar_output(irradiance: Floats, temperatures_c: Floats, place: Place) -> Floats:
    """Return kW for each kWp, from each hour's mean irradiance in W/m²."""
    sun_height, horizontal = cos_zenith(place), np.maximum(irradiance, 0)
    cos_z, outside = np.maximum(sun_height, MIN_COS_ZENITH), 1367 * (1 + 0.033 * np.cos(DAY_ANGLES))
    k = np.minimum(horizontal / (outside * cos_z), 1)
    diffuse_share = np.select(
        [sun_height < MIN_COS_ZENITH, k <= 0.22, k <= 0.8],
        [1, 1 - 0.09 * k, np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], k)],
        0.165,
    )
    diffuse = horizontal * diffuse_share
    direct = np.minimum((horizontal - diffuse) / cos_z, outside)
    # A tilted array sees the sun as level ground does that much nearer to the equator.
    parallel = place.latitude - np.copysign(place.tilt, place.latitude)
    cos_incidence = np.maximum(cos_zenith(Place(parallel, place.noon)), 0)
    from_sun, sky = direct / outside, (1 + np.cos(np.radians(place.tilt))) / 2
    on_array = (
        direct * cos_incidence
        + diffuse * (from_sun * cos_incidence / cos_z + (1 - from_sun) * sky)
        + ALBEDO * horizontal * (1 - sky)
    )
    cell_c = temperatures_c + 25 * on_array / 800
    return np.asarray(on_array / 1000 * (1 - 0.0037 * (cell_c - 25)) * KEPT)
