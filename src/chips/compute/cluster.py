"""A `dask.distributed` cluster. The workers need this package, but no shared disk."""

import logging
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

import distributed
from distributed.client import ClosedClientError
from distributed.comm import CommClosedError
from threadpoolctl import threadpool_limits

from chips.compute.base import Executor, Shared
from chips.errors import ChipsError
from chips.version import __version__

_CONNECT_SECONDS = 10

# The client logs tracebacks when it loses its scheduler. What it then raises is explained below.
logging.getLogger("distributed.client").addFilter(lambda record: not record.exc_info)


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


class DaskExecutor(Executor):
    def __init__(self, address: str | None, workers: int) -> None:
        self._cluster = None if address else _local_cluster(workers)
        try:
            self.client = distributed.Client(
                address or self._cluster, timeout=_CONNECT_SECONDS, set_as_default=False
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

    def release(self, shared: Shared) -> None:
        with suppress(OSError, KeyError, ValueError):  # a worker that died has forgotten it already
            self.client.unregister_worker_plugin(shared.key)

    def map(self, function: Callable[..., Any], tasks: Sequence[tuple]) -> Iterator[Any]:
        with _losses_explained():
            futures = [
                self.client.submit(_Task(function, each), key=f"chips-{uuid.uuid4().hex}", priority=-place)
                for place, each in enumerate(tasks)
            ][::-1]

        def results() -> Iterator[Any]:
            with _losses_explained():
                while futures:
                    yield futures.pop().result()

        return results()

    def close(self) -> None:
        self.client.close()
        if self._cluster is not None:
            self._cluster.close()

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

    def __call__(self) -> Any:
        import scipy.linalg  # noqa: F401  (its BLAS must be loaded before it can be limited)

        threadpool_limits(1)
        held: Any = distributed.get_worker().plugins
        return self.function(*(held[a.key].value if isinstance(a, Shared) else a for a in self.arguments))


@contextmanager
def _losses_explained() -> Iterator[None]:
    try:
        yield
    except distributed.KilledWorker as error:
        raise ChipsError(
            "One task killed several Dask workers in turn, most likely for want of memory. Give each worker "
            "more and run the command again; it goes on from the finished folds."
        ) from error
    except (CancelledError, CommClosedError, ClosedClientError) as error:
        raise ChipsError(
            "The connection to the Dask cluster (compute.address) was lost. Start it and run the command "
            "again; it goes on from the finished folds."
        ) from error


def _version() -> str:
    return __version__


def _local_cluster(workers: int) -> Any:
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        memory_limit=None,
        silence_logs=logging.ERROR,
    )
