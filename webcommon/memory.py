"""Give freed memory back to the system, which the C library would otherwise keep."""

import ctypes
import sys


def release_memory() -> None:
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
