"""Telling a broken run from one that is still alive.

A run holds a file lock for as long as its process lives, asleep or not, and the system frees it however the
process ends. Runs of other workspaces have no file here and are left alone.
"""

import shutil
import uuid
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Self

from filelock import FileLock, Timeout

from chips.digest import digest
from chips.tracking.store.address import Address


class Presence:
    """`token` tags all of a run's MLflow runs; `scratch` is removed with it, or by the next run."""

    def __init__(self, address: Address) -> None:
        # Each store has its own folder, or a run on one would sweep away the other's markers.
        store = str(address.lender) if address.lender else address.elsewhere
        self._folder = address.workspace / "runs" / ".live" / digest(store)[:12]
        self.token = uuid.uuid4().hex
        self.scratch = self._folder / self.token / "scratch"

    def __enter__(self) -> Self:
        self._folder.mkdir(parents=True, exist_ok=True)
        with self._roll_call():
            self.scratch.mkdir(parents=True, mode=0o700)
            self._lock = FileLock(self.scratch.parent / "lock")
            self._lock.acquire()
        self.settled = True
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        shutil.rmtree(self.scratch, ignore_errors=True)
        self._lock.release()
        if self.settled:  # otherwise its runs are still open, and the next command closes them
            self.forget(self.token)

    def dead_tokens(self) -> list[str]:
        dead = []
        with self._roll_call():
            for folder in self._folder.iterdir():
                if folder.is_dir() and folder.name != self.token:
                    with suppress(Timeout, OSError), FileLock(folder / "lock", timeout=0):
                        dead.append(folder.name)
        return dead

    def sweep_dead(self) -> None:
        """Remove what dead processes left of their texts. Their markers stay, so their runs get closed."""
        if self._folder.is_dir():
            for token in self.dead_tokens():
                shutil.rmtree(self._folder / token / "scratch", ignore_errors=True)

    def forget(self, token: str) -> None:
        shutil.rmtree(self._folder / token, ignore_errors=True)

    def _roll_call(self) -> FileLock:
        return FileLock(Path(self._folder, ".lock"))
