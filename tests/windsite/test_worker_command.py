"""The worker's watch on its parent, with Windows' functions imitated."""

import sys
from types import SimpleNamespace

import pytest

from windsite.management.commands import worker


def test_on_windows_the_worker_never_blocks_on_its_input(monkeypatch):
    looks = []

    def peek(handle):
        looks.append(handle)
        if len(looks) == 2:
            raise BrokenPipeError

    monkeypatch.setitem(sys.modules, "_winapi", SimpleNamespace(PeekNamedPipe=peek))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda number: 7))
    monkeypatch.setattr(worker, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(worker, "os", SimpleNamespace(_exit=sys.exit))
    with pytest.raises(SystemExit):
        worker._stop_with_parent()
    assert looks == [7, 7]
