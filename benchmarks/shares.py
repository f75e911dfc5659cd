"""`style` on Dask: the peak memory of each process, with one worker and with four.

At 10×, each run takes about a quarter of an hour of CPU. With `selection=fixed`, which has no folds, a
quarter of that.
"""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.generated import Language, like_ro_stories
from benchmarks.measure import at_most, show

_KEYS = "model=style selection=quick compute=dask corpus=custom corpus.language=ro"
_CHECKOUT = Path(__file__).parents[1]
_SECONDS_BETWEEN_SAMPLES = 0.25


@dataclass(frozen=True)
class Peaks:
    """In gigabytes, of the client and of the largest worker. The scheduler is part of the client."""

    client: float
    worker: float
    cpu_seconds: float
    lock: str


def run(scratch: Path, size: float = 10, earlier: Path | None = None, keys: Sequence[str] = ()) -> None:
    """`size` is in multiples of ro-stories. `earlier` is a checkout of another release, to compare with.

    `keys` are further keys for every run.
    """
    corpus = Language().write(scratch / f"shares-{size}", like_ro_stories(size))
    alone, four = (train(corpus, scratch, workers, *keys) for workers in (1, 4))
    runs = {"one worker": alone, "four workers": four}
    if earlier:
        runs["four workers, earlier release"] = before = train(corpus, scratch, 4, *keys, checkout=earlier)
    rows = [
        (name, f"{each.client:.2f}", f"{each.worker:.2f}", f"{each.cpu_seconds:.0f}", each.lock)
        for name, each in runs.items()
    ]
    show(
        f"train {' '.join([_KEYS, *keys])}, {size:g}×",
        ("run", "client GB", "largest worker GB", "CPU seconds", "lock"),
        rows,
    )
    part = four.worker / alone.worker
    print(f"One of four workers needs {part:.2f} of what one needs alone ({at_most(part, 0.4)}).")
    if earlier:
        part = four.client / before.client
        print(f"The client needs {part:.2f} of what it did ({at_most(part, 0.5)}).")


def train(corpus: Path, scratch: Path, workers: int, *keys: str, checkout: Path = _CHECKOUT) -> Peaks:
    workspace = scratch / "workspace"
    shutil.rmtree(workspace, ignore_errors=True)
    where = f"corpus.path={corpus}", f"workspace={workspace}", f"compute.jobs={workers}"
    command = [sys.executable, "-m", "src.train", *_KEYS.split(), *where, *keys]
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    peaks: dict[int, float] = {}
    seconds: dict[int, float] = {}
    with (scratch / "shares.log").open("w+", encoding="utf-8") as log:
        client = psutil.Popen(command, cwd=checkout, env=environment, stdout=subprocess.DEVNULL, stderr=log)
        while client.poll() is None:
            with suppress(psutil.Error):
                for process in (client, *client.children(recursive=True)):
                    peaks[process.pid] = max(peaks.get(process.pid, 0), _peak(process))
                    seconds[process.pid] = sum(process.cpu_times()[:2])
            time.sleep(_SECONDS_BETWEEN_SAMPLES)
        log.seek(0)
        told = log.read()
    if client.returncode:
        sys.exit(f"{' '.join(command)} exited {client.returncode}:\n{told}")
    (lock,) = re.findall(r"Locked as (\w+)", told)
    return Peaks(peaks.pop(client.pid), max(peaks.values()), sum(seconds.values()), lock)


def _peak(process: psutil.Process) -> float:
    """Linux keeps the highest mark itself. Elsewhere a short peak can fall between two samples."""
    with suppress(OSError, IndexError):
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e9
    return float(process.memory_info().rss / 1e9)
