"""Kept for scripts that import from here. New scripts use `windcalc.catalog`."""

import warnings

from windcalc.turbines.catalog import catalog

__all__ = ["catalog"]

warnings.warn(f"{__name__} is deprecated: use windcalc.catalog.", DeprecationWarning, stacklevel=2)
