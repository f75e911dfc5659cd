"""Progress, from the process that works on a case to the page that shows it, through a small file."""

import json
import time
from dataclasses import dataclass
from pathlib import Path

from chips.atomic import json_text, write_text
from chips.reading.notes import counted
from chips.training.console import Console

_SECONDS_BETWEEN_WRITES = 0.2


class ProgressFile(Console):
    def __init__(self, file: Path) -> None:
        self.warnings: list[str] = []
        self._file = file
        self._stage = ""
        self._began = 0.0
        self._done_before = 0
        self._written = 0.0

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def progress(self, stage: str, done: int, total: int) -> None:
        now = time.time()
        if stage != self._stage or not done:
            self._stage = stage
            self._began = now
            self._done_before = done
        elif done < total and now - self._written < _SECONDS_BETWEEN_WRITES:
            return
        self._written = now
        timed = done - self._done_before
        ends = now + (now - self._began) * (total - done) / timed if timed else None
        record = {"stage": stage, "done": done, "total": total, "ends": ends}
        write_text(self._file, json_text(record), durable=False)


@dataclass(frozen=True)
class Progress:
    """`share` is None while it is not known."""

    stage: str = "Starting"
    share: float | None = None
    time_left: str = ""


def read_progress(file: Path) -> Progress:
    try:
        record = json.loads(file.read_bytes())
    except (OSError, ValueError):
        return Progress()
    stage = record["stage"][:1].upper() + record["stage"][1:]
    if not record["total"]:
        return Progress(stage)
    if record["done"] >= record["total"]:
        return Progress("Working")
    left = "Working out the time left" if record["ends"] is None else _in_words(record["ends"] - time.time())
    return Progress(stage, record["done"] / record["total"], left)


def _in_words(seconds: float) -> str:
    if seconds < -10:
        return "This step is taking longer than expected"
    if seconds < 5:
        return "A few seconds left in this step"
    if seconds < 58:
        return f"About {5 * round(seconds / 5)} seconds left in this step"
    return f"About {counted(round(seconds / 60), 'minute')} left in this step"
