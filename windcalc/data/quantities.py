"""The quantities that a station can record."""

from dataclasses import dataclass

from windcalc.messages.markers import N_


@dataclass(frozen=True)
class Quantity:
    """This describes a quantity that a station can record.

    `unit` is the one that values are held in, and `key` the name that a logger posts. Values
    outside `possible` cannot be true, and are flagged.
    """

    label: str
    unit: str
    possible: tuple[float, float]
    key: str | None


QUANTITIES = {
    "speed": Quantity(N_("Wind speed"), "m/s", (0, 75), "speed_ms"),
    "direction": Quantity(N_("Wind direction"), "°", (0, 360), "direction_deg"),
    "speed_std": Quantity(N_("Standard deviation of speed"), "m/s", (0, 20), "speed_std_ms"),
    "turbulence_intensity": Quantity(N_("Turbulence intensity"), "1", (0, 5), None),
    "gust": Quantity(N_("Gust"), "m/s", (0, 110), "gust_ms"),
    "temperature": Quantity(N_("Temperature"), "°C", (-70, 60), "temperature_c"),
    "pressure": Quantity(N_("Pressure"), "hPa", (450, 1090), "pressure_hpa"),
    "humidity": Quantity(N_("Humidity"), "%", (0, 110), "humidity_pct"),
    "irradiance": Quantity(
        N_("Global horizontal irradiance"), "W/m²", (-20, 1600), "irradiance_w_m2"
    ),
}
