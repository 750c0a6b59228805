"""Units as they are written, and their conversion to those of `QUANTITIES`."""

import re

import numpy as np

from windcalc.arrays import Floats, Mask

SPEEDS = {"m/s": 1.0, "km/h": 1 / 3.6, "kn": 1852 / 3600, "mph": 0.44704, "ft/s": 0.3048}
SPEEDS |= {"cm/s": 0.01, "km/day": 1 / 86.4, "mi/day": 0.44704 / 24}
PRESSURES = {"hPa": 1.0, "Pa": 0.01, "kPa": 10.0, "inHg": 33.8639, "atm": 1013.25, "mmHg": 1.33322}
TENTHS = "0.1 "
TENS_OF_DEGREES = "10°"
FOOT = 0.3048

_PER = r"\s*(?:/|per |par |pro |في )\s*"
_SECOND, _HOUR = r"(?:s|secs?|seconde?s?)", r"(?:h|hrs?|hours?|heures?)"
_METRE, _KILOMETRE = r"(?:m|met(?:er|re)s?)", r"(?:km|kilomet(?:er|re)s?)"
# Matched against folded text, in this order.
_WRITTEN = {
    "km/h": rf"{_KILOMETRE}{_PER}{_HOUR}|km[ .]?h(?:r|\s?\^?-1)?|kmph|kph"
    rf"|(?:كم|كلم|كيلو ?متر)\s*(?:/|في )?\s*(?:ال)?س(?:اعه|ا)?",
    "km/day": rf"{_KILOMETRE}{_PER}(?:d|day|j|jour)",
    "mi/day": rf"(?:mi|miles?){_PER}(?:d|day)",
    "cm/s": rf"cm{_PER}{_SECOND}",
    "m/s": rf"{_METRE}{_PER}{_SECOND}|m[ .·*]?s\s?(?:\^|\*\*)?[-−]1|mps"
    r"|(?<!\d)(?<!\d )m ?s"  # but Spd80mS is 80 m, on the south boom
    r"|(?:متر|م)\s*(?:/|في )\s*(?:ال)?ث(?:انيه|ا)?",
    "kn": r"knots?|knts?|kts?|kn|noeuds?|nœuds?|nds?|nudos|(?:بال|ال)?عقده?",
    "mph": rf"mph|(?:mp|mi|miles?){_PER}{_HOUR}|ميل\s*(?:/|في )\s*(?:ال)?س(?:اعه)?",
    "ft/s": rf"(?:ft|feet){_PER}{_SECOND}|fps",
    "Beaufort": r"beaufort|bft",
    TENS_OF_DEGREES: r"(?:10'?s|tens) (?:of )?deg(?:rees)?|dizaines? de degres?|(?<=\()10°",
    "°F": r"(?:°|deg(?:rees?)?) ?f|fahrenheit|(?<=[(\[])f(?=[)\]])|(?<=- )f$",
    "°C": r"(?:°|deg(?:re+s?)?) ?c|celsius|(?<=[(\[])c(?=[)\]])|(?<=[a-z-] )c$|°م",
    "K": r"kelvin|(?<=[(\[])k(?=[)\]])",
    "hPa": r"hpa|mbar|mb|millibars?",
    "kPa": "kpa",
    "Pa": "pa",
    "inHg": "in ?hg",
    "mmHg": "mm ?hg",
    "atm": r"(?<=[(\[])atm",
    "%": "%|percent",
    "°": r"°|deg(?:re+s?)?",
}
_PATTERNS = {
    unit: re.compile(rf"(?:(?<![^\W\d])|(?=[°%]))(?:{text})(?![^\W\d])")
    for unit, text in _WRITTEN.items()
}
_TENTHS = re.compile(
    r"(?<![\d.,])0[.,]1(?!\d| ?m\b(?!\s*/))|1/10|tenths?|dixiemes?|[x*×] ?10\b|اعشار"
)


def find_unit(folded: str) -> tuple[str | None, str]:
    """Return the unit in a folded header, and the header without it."""
    for unit, pattern in _PATTERNS.items():
        if match := pattern.search(folded):
            rest = f"{folded[: match.start()]} {folded[match.end() :]}"
            rest, tenths = _TENTHS.subn(" ", rest)
            return (TENTHS if tenths else "") + unit, rest
    rest, tenths = _TENTHS.subn(" ", folded)
    return (TENTHS if tenths else None), rest


def base(unit: str | None) -> str:
    """Return the unit without its prefix for tenths: "0.1 m/s" gives "m/s"."""
    return (unit or "").removeprefix(TENTHS)


def markers(raw: Floats, quantity: str, unit: str | None) -> Mask:
    """Mark the numbers that stand for a missing value, judged before any conversion."""
    if quantity == "pressure":  # 999 hPa is real
        huge = np.isin(raw, (9999, 9999.9, 99999, 999999)) & (raw > 2 * np.nanmin(np.abs(raw)))
        return (raw <= 0) | huge | (raw >= 999999)
    if quantity == "irradiance":  # 999 W/m² is real, and joules run into millions
        return (raw <= -99) | np.isin(raw, (6999, 7999, 9999, 9999.9, 99999))
    tenths = (unit or "").startswith(TENTHS)
    magnitude = np.abs(raw)
    nines = magnitude >= 9900
    if (magnitude >= 999).any():
        nines |= np.isin(magnitude, (999, 999.9, 999.99, 6999, 7999))
    if quantity == "temperature":
        cold = raw <= (-900 if tenths else -99)
        return nines | cold | (np.isin(raw, (99.9, 99.99)) & (unit != "°F"))
    if quantity in ("east", "north"):
        return nines | (raw <= -99)
    nines |= raw <= -9
    if quantity == "direction":
        return nines | (raw == 990)
    if quantity != "humidity" and unit in (None, "m/s"):
        return nines | np.isin(raw, (99, 99.9, 99.99))
    return nines


def evident_unit(values: Floats, quantity: str) -> str:
    """Infer the unit of unlabelled values from their size. This is never used for speeds."""
    median, high = np.percentile(values[:: len(values) // 5000 + 1], (50, 95))
    if quantity == "temperature":
        return "K" if 200 < median < 330 else "°F" if high > 55 else "°C"
    if quantity == "pressure":
        thresholds = ((20000, "Pa"), (2000, TENTHS + "hPa"), (300, "hPa"), (40, "kPa"), (5, "inHg"))
        return next((unit for threshold, unit in thresholds if median > threshold), "atm")
    if quantity == "direction":
        return "°"
    return "%" if (high > 1.05 if quantity == "humidity" else median > 1.5) else "1"


def fits(unit: str | None, quantity: str) -> bool:
    """Return whether a quantity can be measured in this unit."""
    if quantity in ("speed", "gust", "speed_std", "east", "north"):
        return base(unit) in SPEEDS or unit == "Beaufort"
    allowed = {
        "temperature": ("°C", "°F", "K"),
        "pressure": PRESSURES,
        "direction": ("°", TENS_OF_DEGREES),
    }
    return base(unit) in allowed.get(quantity, ("%",))


def convert(values: Floats, quantity: str, unit: str) -> Floats:
    """Convert values from `unit` to the standard unit of their quantity."""
    if unit.startswith(TENTHS):
        values, unit = values / 10, base(unit)
    if unit == "°F":
        values = (values - 32) / 1.8
    elif unit == "K":
        values = values - 273.15
    elif unit == "Beaufort":
        values = 0.836 * np.abs(values) ** 1.5
    elif (quantity, unit) == ("turbulence_intensity", "%"):
        values = values / 100
    elif (quantity, unit) == ("humidity", "1"):
        values = values * 100
    else:
        values = values * (SPEEDS | PRESSURES).get(unit, 1.0)
    # Rounding gives a value one form, whichever unit or program it came through.
    return np.round(values, 9) + 0.0
