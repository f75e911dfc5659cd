"""A real Dask scheduler and worker processes, on loopback."""

import os
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

import chips
from tests.commands import PATIENCE, background, environment, free_port

_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@dataclass(frozen=True)
class Cluster:
    address: str
    client: object
    scheduler: object
    workers: list


@contextmanager
def dask_cluster(folder, workers=2):
    distributed = pytest.importorskip("distributed")
    port, log, env = free_port(), folder / "dask.log", environment(DASK_TEMPORARY_DIRECTORY=folder)
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    # The package under test, which need not be the installed one.
    env["PYTHONPATH"] += os.pathsep + str(Path(chips.__file__).parents[1])
    # The contract test's tasks are defined in this checkout.
    preload = ("--preload", f"import sys; sys.path.append({str(Path(__file__).parents[2])!r})\n")
    scheduler = [*dask, "scheduler", "--port", port, *_LOOPBACK, *preload]
    worker = [*dask, "worker", address, "--nthreads", 1, "--no-nanny", *_LOOPBACK, *preload]
    with ExitStack() as stack:
        processes = [
            stack.enter_context(background(each, log, env=env)) for each in (scheduler, *[worker] * workers)
        ]
        client = stack.enter_context(distributed.Client(address, timeout=PATIENCE, set_as_default=False))
        client.wait_for_workers(workers, timeout=PATIENCE)
        yield Cluster(address, client, processes[0], processes[1:])
