"""What selection needs from the place where its tasks run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray
from threadpoolctl import threadpool_limits


@dataclass(frozen=True)
class Shared:
    """Stands for a large value that the workers already hold."""

    key: str


class Executor:
    """Runs tasks in this process. Subclasses run them elsewhere, with the same results.

    Every task gets one BLAS thread: that is what keeps results independent of the number of workers.
    """

    workers = 1

    def share(self, value: Any) -> Any:
        """Send `value` to the workers once. A task given the result receives the value."""
        return value

    def release(self, shared: Any) -> None:
        """Let the workers forget a shared value."""

    def map(self, function: Callable[..., Any], tasks: Sequence[tuple]) -> Iterator[Any]:
        """The results in the order of the tasks. Workers start at once, before anything is read."""
        for arguments in tasks:
            with threadpool_limits(1):
                result = function(*arguments)
            yield result

    def close(self) -> None:
        """Stop the workers."""


class Checkpoints:
    """Keeps the results of finished folds. This one keeps nothing."""

    def get(self, key: str) -> NDArray | None:
        return None

    def put(self, key: str, result: NDArray) -> None:
        """Remember a result."""
