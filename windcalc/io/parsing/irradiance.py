"""Global horizontal irradiance: its names, and its units of power and of energy."""

import re

_GLOBAL = re.compile(
    r"\bghi\b|\bg\(h\)|global.*(?:radia|irradia|rad\b)|(?:rayonnement|radiacao) global"
    r"|solar ?(?:rad|irradiance)|shortwave radiation|allsky sfc sw dwn|\bswgdn\b|\bslr ?(?:w|kw)\b"
    r"|globalstrahlung|اشعاع"
)
_OTHER_RADIATION = re.compile(
    r"clear|diffus|direct|beam|normal|plane|tilt|poa|reflect|\bnet\b|terrestrial|\buv\b|illum"
    r"|\b(?:max|min|hi|high|sd|std\w*|count|source|uncert|flag|qc|up\w*|instant)\b|max|%"
)
_UNIT = re.compile(
    r"(?<![a-z])([km]?)(w[ -]?hr?|w|j)(?: ?/ ?(c?m)\^?2| (c?m)(?:\*\*|\^)?-2|(?=/hr))"
    r"(?: ?/ ?(day|d|hr|h)\b| (d)-1)?"
)
_PREFIXES = {"": 1.0, "k": 1e3, "M": 1e6}
_SECONDS = {"day": 86400, "h": 3600}
WATTS = "W/m²"


def is_irradiance(spaced_name: str) -> bool:
    """Return whether a header names the sun's radiation on a horizontal surface."""
    return bool(_GLOBAL.search(spaced_name) and not _OTHER_RADIATION.search(spaced_name))


def find_unit(spaced_name: str) -> str | None:
    """Return the unit in a header, in a form such as "W/m²", "J/cm²" or "kWh/m²/day"."""
    if not (match := _UNIT.search(spaced_name)):
        return None
    prefix = {"m": "M"}.get(match[1], match[1])
    kind = {"w": "W", "j": "J"}.get(match[2], "Wh")
    per = {"d": "/day", "h": "/h"}.get((match[5] or match[6] or " ")[0], "")
    return f"{prefix}{kind}/{match[3] or match[4] or 'm'}²{per}"


def watts_per_unit(unit: str, step_s: int) -> float:
    """Return the W/m² of one such unit. An energy with no time of its own is that of one step."""
    amount, area, *per = unit.split("/")
    factor = _PREFIXES[amount.rstrip("WhJ")] * (1e4 if area == "cm²" else 1)
    if amount.endswith("W"):
        return factor
    joules = factor * (3600 if amount.endswith("Wh") else 1)
    return joules / (_SECONDS[per[0]] if per else step_s)
