"""Give freed memory back to the system, which Linux's C library would otherwise keep."""

import ctypes
import sys

M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3  # the names of mallopt's settings


def return_large_blocks() -> None:
    """From now on, a block of over 4 MB goes back to the system as soon as it is freed."""
    _call("mallopt", M_MMAP_THRESHOLD, 4 << 20)
    _call("mallopt", M_TRIM_THRESHOLD, 16 << 20)


def release_memory() -> None:
    """Give back the free memory between smaller blocks."""
    _call("malloc_trim", 0)


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
