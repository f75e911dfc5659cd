"""Every method's answers for a set of works whose authors are known."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.cross_validation.metrics import Metrics, score_predictions
from chips.evaluation.ablations import Ablation
from chips.evaluation.intervals import bootstrap_macro_f1, wilson
from chips.models.base import Floats


@dataclass(frozen=True)
class Predictions:
    """Out of fold or held out. Authors are numbers; each of `shares` has shape (works, authors).

    `shortlists` are the reranker's candidates, and are kept for held-out works only, like `ablations`.
    """

    works: list[str]
    truth: NDArray[np.intp]
    characters: NDArray[np.int64]
    shares: dict[str, Floats]
    shortlists: NDArray[np.intp] | None = None
    ablations: list[Ablation] = field(default_factory=list)

    def predicted(self, method: str) -> NDArray[np.intp]:
        return self.shares[method].argmax(axis=1)

    def metrics(self) -> dict[str, Metrics]:
        return {method: score_predictions(self.truth, self.predicted(method)) for method in self.shares}

    def metrics_with_intervals(self, seed: int) -> dict[str, dict[str, Any]]:
        return {
            method: {
                **metrics,
                "accuracy_ci": list(wilson(int(metrics["correct"]), len(self.truth))),
                "macro_f1_ci": list(bootstrap_macro_f1(self.truth, self.predicted(method), seed)),
            }
            for method, metrics in self.metrics().items()
        }
