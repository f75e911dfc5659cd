"""Worker processes on this machine."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from itertools import count
from multiprocessing.connection import wait
from pathlib import Path
from types import ModuleType
from typing import Any

import joblib
from threadpoolctl import threadpool_limits

from chips.compute.base import Executor, Shared
from chips.errors import ChipsError
from chips.on_windows import is_windows

# It can wait on no more processes at once.
_MOST_ON_WINDOWS = 61
_SECONDS_TO_DIE = 5

_loaded: dict[str, Any] = {}


class LocalExecutor(Executor):
    """Shared values go through memory-mapped files in `scratch`, so all workers read one copy."""

    def __init__(self, workers: int, scratch: Path) -> None:
        self.workers = workers = min(workers, _MOST_ON_WINDOWS) if is_windows() else workers
        self._scratch = scratch
        self._numbers = count()
        context = multiprocessing.get_context("spawn")
        self._stop = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(workers, context, _start_worker, (self._stop[0],))
        others = set(multiprocessing.active_children())
        with _ctrl_c_held_back():
            for _ in range(workers):  # the pool starts workers on demand; their imports should not wait
                self._pool.submit(int)
        self._processes = set(multiprocessing.active_children()) - others

    def share(self, value: Any) -> Shared:
        path = self._scratch / f"shared-{next(self._numbers)}"
        joblib.dump(value, path)
        return Shared(str(path))

    def release(self, shared: Shared) -> None:
        with suppress(OSError):  # Windows keeps a mapped file; the scratch folder goes at the end anyway
            os.unlink(shared.key)

    def map(self, function: Callable[..., Any], tasks: Sequence[tuple]) -> Iterator[Any]:
        with _deaths_explained():
            return _results([self._pool.submit(_run, function, arguments) for arguments in tasks])

    def close(self) -> None:
        # A worker that is still starting would fail noisily on finding the pool gone.
        for process in self._processes:
            process.kill()
        for process in self._processes:  # until it is gone, Windows keeps the texts that it has mapped
            wait([process.sentinel], _SECONDS_TO_DIE)
        self._pool.shutdown(wait=False, cancel_futures=True)
        for end in self._stop:
            end.close()


@contextmanager
def without_callers_script() -> Iterator[None]:
    """Workers that start in this block do not import the caller's script.

    They would run it again from the top, unless it has an `if __name__ == "__main__"`.
    """
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _results(futures: list[Future]) -> Iterator[Any]:
    futures.reverse()
    with _deaths_explained():
        while futures:
            yield futures.pop().result()


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Workers inherit the mask, so a Ctrl-C during their imports prints no tracebacks."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _deaths_explained() -> Iterator[None]:
    try:
        yield
    except BrokenProcessPool as error:
        raise ChipsError(
            "A worker process died, most likely for want of memory. Run the command again with a lower "
            "compute.jobs; a training goes on from its finished folds."
        ) from error


def _start_worker(stop: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000, 20, 100)  # the imports below would spend much of their time collecting
    threading.Thread(target=_exit_with_parent, args=(stop,), daemon=True).start()
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded before it can be limited)
    import sklearn.base  # noqa: F401

    threadpool_limits(1)


def _exit_with_parent(stop: Any) -> None:
    """The pipe closes when the parent is done or is killed."""
    with suppress(EOFError, OSError):
        stop.recv()
    os._exit(0)


def _run(function: Callable[..., Any], arguments: tuple) -> Any:
    for key in [key for key in _loaded if not os.path.exists(key)]:
        del _loaded[key]
    return function(*(_load(each.key) if isinstance(each, Shared) else each for each in arguments))


def _load(key: str) -> Any:
    if key not in _loaded:
        _loaded[key] = joblib.load(key, mmap_mode="c")
    return _loaded[key]
