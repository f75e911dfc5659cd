"""Progress and warnings on standard error: bars on a terminal, plain lines in a log."""

import sys
import threading
import time
import weakref
from dataclasses import dataclass, field
from typing import Any

from chips.report.terminal import printable
from chips.training.console import Console

_SECONDS_TO_FIRST_LINE = 2.0
_SECONDS_BETWEEN_LINES = 10.0
_TICK = 0.5
_BAR = "{desc:38.38} {bar:20} {n}/{total} {elapsed}, {remaining} left"
_BAR_OF_ONE_TASK = "{desc:38.38} {elapsed}"


@dataclass
class _Stage:
    name: str
    total: int
    done: int = 0
    bar: Any = None
    started: float = field(default_factory=time.monotonic)
    next_line: float = 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def line(self) -> str:
        if self.done == self.total:
            count = f"{self.done}/{self.total}" if self.total > 1 else "done"
            return f"{self.name}: {count} in {self.seconds:.1f} s"
        if self.done:
            left = self.seconds * (self.total - self.done) / self.done
            return f"{self.name}: {self.done}/{self.total}, about {left:.0f} s left"
        count = f"0/{self.total}, " if self.total > 1 else ""
        return f"{self.name}: {count}{self.seconds:.0f} s so far"


class StandardError(Console):
    """A thread keeps the clock going, so that a stage whose tasks are long does not look stuck.

    A quick stage leaves no line behind, unless its name ends with one of `milestones`.
    """

    def __init__(self, milestones: tuple[str, ...] = ()) -> None:
        self._milestones = milestones
        self._stage: _Stage | None = None
        self._lock = threading.RLock()
        self._clock: threading.Thread | None = None

    def say(self, message: str) -> None:
        with self._lock:
            if self._stage and self._stage.bar is not None:
                self._stage.bar.clear()
            print(printable(message), file=sys.stderr, flush=True)

    def warn(self, message: str) -> None:
        self.say(f"Warning: {message}")

    def progress(self, stage: str, done: int, total: int) -> None:
        if not total:
            return
        with self._lock:
            own = self._stage
            if own is None or own.name != stage or not done:
                own = self._begin(stage, total)
            own.done = done
            if own.bar is not None:
                own.bar.update(done - own.bar.n)
            if done == total:
                self.close()
                if own.seconds >= _SECONDS_TO_FIRST_LINE or stage.endswith(self._milestones):
                    self.say(own.line())

    def close(self) -> None:
        """Stop showing the stage, finished or not."""
        with self._lock:
            if self._stage and self._stage.bar is not None:
                self._stage.bar.close()
            self._stage = None

    def _begin(self, name: str, total: int) -> _Stage:
        self.close()
        self._stage = _Stage(name, total, next_line=_SECONDS_TO_FIRST_LINE)
        if sys.stderr.isatty():
            from tqdm import tqdm

            shape = _BAR if total > 1 else _BAR_OF_ONE_TASK
            self._stage.bar = tqdm(total=total, desc=name, bar_format=shape, smoothing=0, leave=False)
        if self._clock is None:
            self._clock = threading.Thread(
                target=_keep_time, args=[weakref.WeakMethod(self._tick)], daemon=True
            )
            self._clock.start()
        return self._stage

    def _tick(self) -> None:
        with self._lock:
            stage = self._stage
            if stage and stage.bar is not None:
                stage.bar.refresh()
            elif stage and stage.seconds >= stage.next_line:
                stage.next_line = stage.seconds + _SECONDS_BETWEEN_LINES
                self.say(stage.line())


def _keep_time(reference: weakref.WeakMethod) -> None:
    """Ends with its console."""
    while tick := reference():
        tick()
        del tick
        time.sleep(_TICK)
