"""Paths and DataFrames as the (name, content) pairs that the reader takes."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.messages import message

if TYPE_CHECKING:
    from pandas import DataFrame

FilePath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = "FilePath | Sequence[FilePath] | DataFrame"
FRAME_NAME = "DataFrame"


def file_content(path: FilePath) -> bytes:
    """Return a file's bytes, or raise a `ReadError` that names it."""
    try:
        limits.check_bytes(os.path.getsize(path))
        return Path(path).read_bytes()
    except ReadError as error:
        problem = error
    except FileNotFoundError:
        problem = ReadError(message("file_not_found"))
    except (OSError, ValueError) as error:
        problem = ReadError(
            message("file_unreadable", cause=getattr(error, "strerror", str(error)))
        )
    problem.file = os.fspath(path)
    raise problem


def named_contents(source: Source) -> Iterator[tuple[str, bytes]]:
    """Yield the name and the bytes of each file or DataFrame in a source."""
    for item in _items(source):
        if isinstance(item, str | os.PathLike):
            yield os.fspath(item), file_content(item)
        elif hasattr(item, "to_csv"):
            yield FRAME_NAME, _as_csv(item)
        else:
            raise ReadError(message("source_not_understood", type=type(item).__name__))


def source_names(source: Source) -> tuple[str, ...]:
    """Return the name of each file, without its folder, or of each DataFrame."""
    return tuple(
        Path(item).name[:200] if isinstance(item, str | os.PathLike) else FRAME_NAME
        for item in _items(source)
    )


def _items(source: Source) -> list[Any]:
    items = list(source) if isinstance(source, list | tuple) else [source]
    if not items:
        raise ReadError(message("no_files"))
    return items


def _as_csv(frame: Any) -> bytes:
    """Write a DataFrame as CSV, so that one reader decides what every column means."""
    import pandas as pd

    frame = pd.DataFrame(frame)
    if isinstance(frame.index, pd.PeriodIndex):
        frame = frame.to_timestamp()
    names = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame]
    is_timed = isinstance(frame.index, pd.DatetimeIndex)
    text = frame.set_axis(names, axis=1).to_csv(
        index=is_timed or any(frame.index.names),
        index_label="time" if is_timed else None,
        date_format="%Y-%m-%dT%H:%M:%S%z",
    )
    return str(text).encode()
