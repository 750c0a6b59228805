"""Kept for scripts that import from here. New scripts use `windcalc.assess`."""

import warnings

from windcalc.quality.control import apply_quality_control as checked

__all__ = ["checked"]

warnings.warn(f"{__name__} is deprecated: use windcalc.assess.", DeprecationWarning, stacklevel=2)
