"""Kept for scripts that import from here. New scripts use `windcalc.read`."""

import warnings

from windcalc.io.errors import ReadError
from windcalc.io.options import ReaderOptions
from windcalc.io.read_result import ReadResult as Reading
from windcalc.io.reader import read_files

__all__ = ["ReadError", "ReaderOptions", "Reading", "read_files"]

warnings.warn(f"{__name__} is deprecated: use windcalc.read.", DeprecationWarning, stacklevel=2)
