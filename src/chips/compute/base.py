"""What selection needs from the place where its tasks run."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController


@dataclass(frozen=True)
class Shared:
    """Stands for a large value that the workers already hold."""

    key: str


class Executor:
    """Runs tasks in this process. Subclasses run them elsewhere, with the same results.

    Every task gets one BLAS thread: that is what keeps results independent of the number of workers.
    """

    workers = 1
    # Whether each worker has a memory of its own, so that what is shared is held many times over.
    workers_apart = False

    def share(self, value: Any) -> Any:
        """Send `value` to the workers once. A task given the result receives the value."""
        return value

    def hold(self, function: Callable[..., Any], arguments: Callable[[], tuple]) -> Any:
        """Have one worker keep the function's result. A task with that as its first argument runs there.

        `arguments` makes the function's arguments, and is called again if the worker is lost.
        """
        return self.share(function(*arguments()))

    def release(self, shared: Any) -> None:
        """Let the workers forget a value that is shared or held."""

    def map(self, function: Callable[..., Any], tasks: Sequence[tuple]) -> Iterator[Any]:
        """The results in the order of the tasks. Workers start at once, before anything is read."""
        for arguments in tasks:
            with _thread_pools(len(sys.modules)).limit(limits=1):
                result = function(*arguments)
            yield result

    def map_lazily(self, function: Callable[..., Any], tasks: Iterable[tuple]) -> Iterator[Any]:
        """As `map`, but only a few tasks are built ahead of the result that is read."""
        begun: deque[Iterator[Any]] = deque()
        for arguments in tasks:
            begun.append(self.map(function, [arguments]))
            if len(begun) > 2 * self.workers:
                yield from begun.popleft()
        while begun:
            yield from begun.popleft()

    def close(self) -> None:
        """Stop the workers."""


@lru_cache(maxsize=1)
def _thread_pools(imported_modules: int) -> ThreadpoolController:
    """Finding them takes longer than a small task, and only an import can add one."""
    return ThreadpoolController()


class Checkpoints:
    """Keeps the results of finished folds. This one keeps nothing."""

    def get(self, key: str) -> NDArray | None:
        return None

    def put(self, key: str, result: NDArray) -> None:
        """Remember a result."""
