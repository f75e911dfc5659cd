"""A `dask.distributed` cluster. The workers need this package, but no shared disk."""

import ctypes
import logging
import threading
import uuid
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import dask
import distributed
from distributed.client import ClosedClientError
from distributed.comm import CommClosedError
from threadpoolctl import threadpool_limits

from chips.compute.base import Executor, Shared
from chips.errors import ChipsError
from chips.version import __version__

_CONNECT_SECONDS = 10
_SECONDS_BETWEEN_CHECKS = 5
# As many as Dask itself gives a task whose workers die.
_ATTEMPTS = 4

_WORKERS_KILLED = (
    "One task killed several Dask workers in turn, most likely for want of memory. Give each worker "
    "more and run the command again; a training goes on from its finished folds."
)

# The client logs tracebacks when it loses its scheduler. What it then raises is explained below.
logging.getLogger("distributed.client").addFilter(lambda record: not record.exc_info)
# One long text, or the weights of many authors. Dask's advice is for programmers.
warnings.filterwarnings("ignore", "Sending large graph", UserWarning, "distributed")


class _Holder(distributed.WorkerPlugin):
    """A shared value. Unlike scattered data, the scheduler gives it to workers that join or restart too."""

    def __init__(self, value: Any) -> None:
        self.value = value


class _Sweeper(distributed.SchedulerPlugin):
    """Drops a client's shared values when it leaves, so that a killed run leaves no texts on the cluster."""

    name = "chips-sweeper"
    idempotent = True

    def remove_client(self, scheduler: Any, client: str) -> None:
        for name in [name for name in scheduler.worker_plugins if name.startswith(f"chips/{client}/")]:
            scheduler.loop.add_callback(scheduler.unregister_worker_plugin, None, name)


@dataclass(eq=False)
class _Held:
    """A value with one worker, and how to make it again. Dask drops it with its `future` or its client."""

    function: Callable[..., Any]
    arguments: Callable[[], tuple]
    worker: str = ""
    future: Any = None


class DaskExecutor(Executor):
    workers_apart = True

    def __init__(self, address: str | None, workers: int) -> None:
        self._held: list[_Held] = []
        self._cluster = None if address else _local_cluster(workers)
        try:
            self.client = distributed.Client(
                address or self._cluster,
                timeout=_CONNECT_SECONDS,
                set_as_default=False,
                # Our own scheduler runs in this process, where it would make a copy of all that passes.
                direct_to_workers=not address,
            )
        except (OSError, ValueError) as error:
            raise ChipsError(
                f"compute.address={address}: no Dask scheduler answers there ({error}). Start one with "
                "`dask scheduler`, or leave the address out to use a cluster on this machine."
            ) from error
        try:
            self.workers = self._check_workers()
            self.client.register_plugin(_Sweeper())
        except BaseException:
            self.close()
            raise

    def share(self, value: Any) -> Shared:
        key = f"chips/{self.client.id}/{uuid.uuid4().hex}"
        with _losses_explained():
            try:
                self.client.register_plugin(_Holder(value), name=key)
            except OSError:  # a worker died on receiving it; the scheduler has dropped that one by now
                self.client.register_plugin(_Holder(value), name=key)
        return Shared(key)

    def hold(self, function: Callable[..., Any], arguments: Callable[[], tuple]) -> _Held:
        held = _Held(function, arguments)
        with _losses_explained(), suppress(CancelledError, OSError):  # the first task on it tries again
            self._place(held)
        self._held.append(held)
        return held

    def release(self, shared: Shared | _Held) -> None:
        if isinstance(shared, _Held):
            self._held.remove(shared)
            shared.future = None
            return
        with suppress(OSError, KeyError, ValueError):  # a worker that died has forgotten it already
            self.client.unregister_worker_plugin(shared.key)

    def map(self, function: Callable[..., Any], tasks: Sequence[tuple]) -> Iterator[Any]:
        _give_back_memory()
        with _losses_explained():
            waits = [self._begin(function, each, -place) for place, each in enumerate(tasks)][::-1]

        def results() -> Iterator[Any]:
            with _losses_explained():
                while waits:
                    yield waits.pop()()

        return results()

    def close(self) -> None:
        self.client.close()
        if self._cluster is not None:
            self._cluster.close()

    def _begin(self, function: Callable[..., Any], arguments: tuple, priority: int) -> Callable[[], Any]:
        """Submit a task, and give the function that waits for its result."""
        if not (arguments and isinstance(held := arguments[0], _Held)):
            return self.client.submit(_Task(function, arguments), key=_key(), priority=priority).result
        task = _Task(function, arguments[1:])
        return partial(self._result_beside, held, task, held.future, self._submit_beside(held, task))

    def _submit_beside(self, held: _Held, task: "_Task") -> Any:
        """None if the value is known to be lost."""
        if held.future is None or held.future.cancelled():
            return None
        return self.client.submit(task, held.future, key=_key(), workers=[held.worker])

    def _result_beside(self, held: _Held, task: "_Task", used: Any, future: Any) -> Any:
        """Dask cannot redo a task whose input came from here, so the input is sent anew."""
        for _ in range(_ATTEMPTS):
            try:
                if future is None:
                    if held.future is used:  # or an earlier task has replaced it already
                        self._place(held)
                    used = held.future
                    future = self._submit_beside(held, task)
                if future is not None and self._finishes(future, held.worker if held.future is used else ""):
                    return future.result()
            except (CancelledError, OSError, distributed.KilledWorker) as error:
                if self.client.status != "running":
                    raise CancelledError from error
            future = None
        raise ChipsError(_WORKERS_KILLED)

    def _finishes(self, future: Any, worker: str) -> bool:
        """A task would wait for ever for a worker that was retired."""
        # Dask's own timeout raises an error, whose traceback keeps the caller's arrays and futures alive.
        done = threading.Event()
        future.add_done_callback(lambda _: done.set())
        while not done.wait(_SECONDS_BETWEEN_CHECKS):
            if worker not in self.client.nthreads():
                return False
        return True

    def _place(self, held: _Held) -> None:
        """With the worker that holds least."""
        try:
            self.client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError as error:
            raise ChipsError(
                "The Dask cluster has no worker left. Start `dask worker` and run the command again; a "
                "training goes on from its finished folds."
            ) from error
        loads = Counter(each.worker for each in self._held if each is not held)
        held.worker = min(self.client.nthreads(), key=loads.__getitem__, default="")
        sent = self.client.scatter(_Task(held.function, held.arguments()), workers=[held.worker], hash=False)
        held.future = self.client.submit(_Task.__call__, sent, key=_key(), workers=[held.worker])

    def _check_workers(self) -> int:
        try:
            self.client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
            versions = self.client.run(_version)
        except (TimeoutError, ImportError) as error:
            raise ChipsError(
                f"The Dask cluster has no worker with CHiPS installed ({error}). Start `dask worker` in an "
                "environment like this one."
            ) from error
        if set(versions.values()) != {__version__}:
            raise ChipsError(f"The Dask workers run CHiPS {versions}; install {__version__} on all of them.")
        return len(versions)


class _Task:
    """Hides the arguments from Dask, which would search them for its own keys."""

    def __init__(self, function: Callable[..., Any], arguments: tuple) -> None:
        self.function = function
        self.arguments = arguments

    def __call__(self, *first: Any) -> Any:
        import scipy.linalg  # noqa: F401  (its BLAS must be loaded before it can be limited)

        threadpool_limits(1)
        _give_back_memory()
        plugins: Any = distributed.get_worker().plugins
        arguments = (plugins[a.key].value if isinstance(a, Shared) else a for a in self.arguments)
        return self.function(*first, *arguments)


@contextmanager
def _losses_explained() -> Iterator[None]:
    try:
        yield
    except distributed.KilledWorker as error:
        raise ChipsError(_WORKERS_KILLED) from error
    except (CancelledError, CommClosedError, ClosedClientError) as error:
        raise ChipsError(
            "The connection to the Dask cluster (compute.address) was lost. Start it and run the command "
            "again; a training goes on from its finished folds."
        ) from error


def _give_back_memory() -> None:
    """glibc keeps the room of small arrays after they are freed, and cannot put large ones there."""
    with suppress(AttributeError, OSError, TypeError):  # any other C library
        ctypes.CDLL(None).malloc_trim(0)


def _key() -> str:
    return f"chips-{uuid.uuid4().hex}"


def _version() -> str:
    return __version__


def _local_cluster(workers: int) -> Any:
    # Dask would have each freed array handed back to the system at once, which doubles the time of counting.
    with dask.config.set({"distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None}):
        return distributed.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=None,
            silence_logs=logging.CRITICAL,  # a busy worker logs a traceback when the cluster closes
        )
