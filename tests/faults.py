"""Faults for a `Fork`: something happens just before the product calls one of its own functions."""

import os
import signal
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from tests.commands import Fork, wait_until


@dataclass(frozen=True)
class Before:
    """`action` runs before call number `call` of `target`, which is `module:name` or `module:Class.name`."""

    target: str
    action: Any
    call: int = 1

    def __call__(self):
        module, _, path = self.target.partition(":")
        inner, _, name = path.rpartition(".")
        owner, calls = resolve_name(f"{module}:{inner}"), count(1)
        original = getattr(owner, name)

        def patched(*arguments, **named):
            if next(calls) == self.call:
                self.action()
            return original(*arguments, **named)

        setattr(owner, name, patched)


def kill():
    os.kill(os.getpid(), signal.SIGKILL)


def ctrl_c():
    """As a terminal sends it: to the whole process group."""
    os.killpg(0, signal.SIGINT)


def fill_disk():
    """From now on the system refuses every write past a file's first 2 kB, which leaves room for messages."""
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (2048, resource.getrlimit(resource.RLIMIT_FSIZE)[1]))


@dataclass(frozen=True)
class Gate:
    """An action that holds processes until the test opens it."""

    folder: Path

    def __call__(self):
        (self.folder / f"waiting-{os.getpid()}").touch()
        wait_until((self.folder / "open").exists)

    def wait_for(self, *forks):
        def arrived(fork):
            assert fork.running(), fork.outcome().err
            return (self.folder / f"waiting-{fork.pid}").exists()

        wait_until(lambda: all(map(arrived, forks)))

    def open(self):
        (self.folder / "open").touch()


def race(commands, target, folder):
    """Hold every command before `target`, then let them all go at once."""
    gate = Gate(folder)
    forks = [Fork(*command, prepare=Before(target, gate)) for command in commands]
    gate.wait_for(*forks)
    gate.open()
    return [fork.outcome().succeeded() for fork in forks]
