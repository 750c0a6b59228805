"""Windsite's library: from a station's wind records to a decision, with no server.

    data = windcalc.read("wind.csv", height=10)
    result = windcalc.assess(data, {"economics": {"tariff_per_kwh": 0.32}})

docs/python.md describes the stable names. Speeds are in m/s and heights in metres.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from windcalc.api import Options, Result, WindcalcError, assess, catalog, read

__version__ = "0.2.0"
__all__ = ["Options", "Result", "WindcalcError", "assess", "catalog", "read"]


def __getattr__(name: str) -> Any:
    """Load the API on first use, so that importing one formula does not load the readers."""
    if name in __all__:
        return getattr(import_module("windcalc.api"), name)
    if name == "economics":
        return import_module("windcalc.economics")
    raise AttributeError(f"module 'windcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
