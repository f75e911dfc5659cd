"""What `explore` hands to a second process, so that slow imports, the store and figures overlap the rest."""

import gc
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from chips.compute.base import Executor
from chips.report.overview.subject import Subject
from chips.tracking.store.address import Address

if TYPE_CHECKING:
    from chips.report.overview.figures.drawing import Drawn

Result = TypeVar("Result")

_LIBRARIES = (
    "chips.tracking.runs.single_run",
    "chips.report.overview.figures.drawing",
    "scipy.cluster.hierarchy",
    "sklearn.decomposition",
    "sklearn.metrics",
)
# About half of the work that is left, given that this process also writes the tables.
_DRAWN_HERE = ("consensus", "zeta")


class Aside:
    """Without a second process, a task runs when its result is asked for."""

    def __init__(self, parallel: bool) -> None:
        self._executor = Executor()
        if parallel:
            from chips.compute.local import LocalExecutor

            self._executor = LocalExecutor(1, scratch=Path())  # nothing is shared through files

    def start(self, function: Callable[..., Result], *arguments: Any, **named: Any) -> Callable[[], Result]:
        """Returns a function that waits for the result."""
        return partial(next, self._executor.map(partial(function, **named), [arguments]))

    def close(self) -> None:
        self._executor.close()


def start_figures(aside: Aside, subject: Subject) -> dict[str, Callable[[], "Drawn"]]:
    """This process's own come first, so that it waits last."""
    here = {name: partial(draw, name, subject) for name in subject.figures if name in _DRAWN_HERE}
    there = {name: aside.start(draw, name, subject) for name in subject.figures if name not in here}
    return {**here, **there}


def import_libraries() -> None:
    """For the second process only, which lives too briefly to gain from collecting garbage."""
    gc.disable()
    for name in _LIBRARIES:
        import_module(name)


def open_store(address: Address) -> None:
    """A new store takes seconds to make, and a broken one should stop the work before it is done."""
    from chips.tracking.store import client

    client.open_store(address)


def draw(name: str, subject: Subject) -> "Drawn":
    from chips.report.overview.figures import drawing

    return drawing.draw(name, subject)


def log_run(**arguments: Any) -> str:
    from chips.tracking.runs import single_run

    return single_run.log_run(**arguments)
