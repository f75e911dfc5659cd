"""Progress and warnings on standard error: bars on a terminal, plain lines in a log."""

import sys
import time
from typing import Any

from chips.report.terminal import printable
from chips.training.console import Console

_SECONDS_BETWEEN_LINES = 10


class StandardError(Console):
    def __init__(self) -> None:
        self._bar: Any = None
        self._started = self._printed = time.monotonic()

    def say(self, message: str) -> None:
        if self._bar is not None:
            self._bar.clear()
        print(printable(message), file=sys.stderr, flush=True)

    def warn(self, message: str) -> None:
        self.say(f"Warning: {message}")

    def progress(self, stage: str, done: int, total: int) -> None:
        if total:
            (self._draw if sys.stderr.isatty() else self._log)(stage, done, total)

    def _draw(self, stage: str, done: int, total: int) -> None:
        from tqdm import tqdm

        if not done:
            shape = "{desc:38.38} {bar:20} {n}/{total} {elapsed}, {remaining} left"
            self._bar = tqdm(total=total, desc=stage, bar_format=shape, smoothing=0, leave=False)
        self._bar.update(done - self._bar.n)
        if done == total:
            self._bar.close()
            self._bar = None
            self._log(stage, done, total)
        elif not done:
            self._started = time.monotonic()

    def _log(self, stage: str, done: int, total: int) -> None:
        now = time.monotonic()
        if not done:
            self._started = self._printed = now
        elif done == total:
            self.say(f"{stage}: {done}/{total} in {now - self._started:.1f} s")
        elif now - self._printed >= _SECONDS_BETWEEN_LINES:
            self._printed = now
            self.say(
                f"{stage}: {done}/{total}, about {(now - self._started) * (total - done) / done:.0f} s left"
            )
