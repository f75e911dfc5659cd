"""What selection tells its caller as it goes."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.cross_validation.metrics import Metrics
from chips.models.works import Scores


@dataclass(frozen=True)
class FoldResult:
    """`works` are the fold's held works, numbered in the order of their ids."""

    works: NDArray[np.intp]
    predicted: NDArray[np.intp]
    metrics: Metrics


@dataclass(frozen=True)
class Trial:
    number: int
    settings: dict[str, Any]
    folds: list[FoldResult]

    @property
    def summary(self) -> Metrics:
        return {
            f"{statistic.__name__}_{name}": float(statistic([fold.metrics[name] for fold in self.folds]))
            for name in ("macro_f1", "accuracy", "balanced_accuracy")
            for statistic in (np.mean, np.std)
        }


@dataclass(frozen=True)
class Choice:
    """What was chosen for one method, and from what.

    `stage` is "search", "fusion" or "reranker". `scores` are out of fold (None without folds): the
    development works in the order of their ids, then any excerpts. `grid` has a row for each candidate.
    Where folds test only a sample, `tested` has those works' numbers, and `scores` only their rows.
    """

    stage: str
    estimator: Any
    settings: dict[str, Any]
    scores: Scores | None = None
    grid: list[dict[str, Any]] = field(default_factory=list)
    note: str = ""
    tested: NDArray[np.intp] | None = None


class Listener:
    """This one ignores everything."""

    def progress(self, stage: str, done: int, total: int) -> None:
        """Called at the start of a stage and after each of its tasks."""

    def trial(self, method: str, trial: Trial) -> None:
        """Called when all of a trial's folds are done."""

    def chosen(self, method: str, choice: Choice) -> None:
        """Called when a method's selection is over."""
