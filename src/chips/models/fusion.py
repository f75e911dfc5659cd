"""Methods that join the scores of other methods."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import softmax
from chips.models.works import Scores


class Combiner(BaseEstimator):
    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        """`sizes` has shape (works, 2): each work's files and characters."""
        raise NotImplementedError

    def part_weights(self) -> Sequence[float] | None:
        """Weights under which the parts' decisions add up to this method's, if there are any."""
        return None


class LinearFusion(Combiner):
    """CHiPS-F: `alpha` times the first part's scores plus the rest times the second's."""

    def __init__(self, alpha: float = 0.9) -> None:
        self.alpha = alpha

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        shares = self.alpha * parts[0].shares + (1 - self.alpha) * parts[1].shares
        return Scores(shares, np.log(np.maximum(shares, 1e-300)))


class LogFusion(Combiner):
    """The first part's decisions plus `weight` times the second's: a weighted product of their scores."""

    def __init__(self, weight: float = 0.1) -> None:
        self.weight = weight

    def part_weights(self) -> Sequence[float]:
        return 1.0, self.weight

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        decisions = parts[0].decisions + self.weight * parts[1].decisions
        return Scores(softmax(decisions), decisions)
