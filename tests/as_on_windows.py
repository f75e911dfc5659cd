"""Staging what Windows does to files."""

import errno
from types import SimpleNamespace

from chips import on_windows


def as_on_windows(monkeypatch):
    """The product takes this for Windows, and does not really wait."""
    monkeypatch.setattr(on_windows, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(on_windows, "time", SimpleNamespace(sleep=lambda _: None))


def in_use(monkeypatch, holder, name, times):
    """The next calls of that function fail, as they do while another process has the file open."""
    real = getattr(holder, name)
    refusals = iter(range(times))

    def refusing(*arguments, **options):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(*arguments, **options)

    monkeypatch.setattr(holder, name, refusing)
