"""Timing a whole command, with the memory of all its processes."""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

from chips.report.terminal import text_table

_SECONDS_BETWEEN_SAMPLES = 0.1


@dataclass(frozen=True)
class Measured:
    """`gigabytes` is the peak of the processes' resident memory added up, so shared pages count twice."""

    seconds: float
    gigabytes: float
    log: str

    @property
    def stages(self) -> dict[str, float]:
        timed: dict[str, float] = {}
        for name, seconds in re.findall(r"^(.+): (?:\d+/\d+|done) in ([\d.]+) s$", self.log, re.M):
            timed[name] = timed.get(name, 0) + float(seconds)
        return {**timed, "the rest": self.seconds - sum(timed.values())}


def measure(verb: str, *arguments: str, status: int = 0) -> Measured:
    command = [sys.executable, "-m", f"src.{verb}", *arguments]
    peak = 0
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=Path(__file__).parents[1], stdout=subprocess.DEVNULL, stderr=log
        )
        while process.returncode is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in [parent, *parent.children(True)]))
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_BETWEEN_SAMPLES)
        seconds = time.perf_counter() - start
        log.seek(0)
        if process.returncode != status:
            sys.exit(f"{' '.join(command)} exited {process.returncode}:\n{log.read()}")
        return Measured(seconds, peak / 1e9, log.read())


def train_afresh(corpus: Path, scratch: Path, keys: str) -> Measured:
    """On Romanian texts, in an emptied `scratch / "workspace"`."""
    shutil.rmtree(scratch / "workspace", ignore_errors=True)
    where = f"corpus.path={corpus}", f"workspace={scratch / 'workspace'}"
    return measure("train", "corpus=custom", "corpus.language=ro", *where, *keys.split())


def show(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"\n{title}\n\n{text_table(header, rows)}", flush=True)


def show_stages(runs: dict[str, Measured]) -> None:
    names = dict.fromkeys(name for run in reversed(runs.values()) for name in run.stages)
    rows = [
        [name, *(f"{run.stages[name]:.1f}" if name in run.stages else "-" for run in runs.values())]
        for name in names
    ]
    show("Seconds in each stage", ["stage", *runs], rows)


def at_most(value: float, limit: float) -> str:
    return f"at most {limit:g}: {'met' if value <= limit else 'MISSED'}"


def at_least(value: float, limit: float) -> str:
    return f"at least {limit:g}: {'met' if value >= limit else 'MISSED'}"


def hardware() -> str:
    processor = platform.processor()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "scikit-learn", "mlflow"))
    machine = f"{processor}, {psutil.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB"
    return f"{machine}; Python {platform.python_version()}, {libraries}"
