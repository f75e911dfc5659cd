"""Methods that join the scores of other methods."""

from collections.abc import Sequence
from typing import ClassVar, Protocol, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats, softmax
from chips.models.lengths import interpolation, knots_of, trend
from chips.models.works import CHARACTERS, Scores

# The correction for shortness is whole once a typical work is this many times as long as the text.
_FULLY_SHORT = 4


class Combiner(BaseEstimator):
    """A method that reads no text. A work's scores depend on its own row of each part alone."""

    # If so it is an `ExcerptLearner`, which selection cross-fits.
    learns_from_excerpts: ClassVar[bool] = False

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        """`sizes` has shape (works, 2): each work's files and characters."""
        raise NotImplementedError

    def part_weights(self) -> Sequence[float] | None:
        """Weights under which the parts' decisions add up to this method's, if there are any."""
        return None

    def offsets(self, lengths: NDArray) -> Floats:
        """What is added to that sum, for each text and author."""
        return np.zeros((len(lengths), 1))


class ExcerptLearner(Protocol):
    """A combiner that learns from the out-of-fold scores of works and of their excerpts."""

    def fit(self, parts: Sequence[Scores], lengths: NDArray, truth: NDArray[np.intp], usual: float) -> Self:
        """`usual` is the length of a typical work."""
        ...

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores: ...


class LinearFusion(Combiner):
    """CHiPS-F: `alpha` times the first part's scores plus the rest times the second's."""

    def __init__(self, alpha: float = 0.9) -> None:
        self.alpha = alpha

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        shares = self.alpha * parts[0].shares + (1 - self.alpha) * parts[1].shares
        return Scores(shares, np.log(np.maximum(shares, 1e-300)))


class LogFusion(Combiner):
    """The first part's decisions plus `weight` times the second's: a weighted product of their scores.

    An n-gram SVM trained on whole works gives a short text to whichever author has the highest baseline.
    So `fit` learns what each author scores on other authors' excerpts, and that is taken off for texts
    shorter than the corpus's own.
    """

    learns_from_excerpts = True

    def __init__(self, weight: float = 0.35) -> None:
        self.weight = weight

    def fit(self, parts: Sequence[Scores], lengths: NDArray, truth: NDArray[np.intp], usual: float) -> Self:
        decisions = parts[0].decisions
        self.knots_ = knots_of(lengths)
        self.usual_ = usual
        levels = trend(self.knots_, lengths, decisions, truth[:, None] != np.arange(decisions.shape[1]))
        self.levels_ = levels - levels.mean(axis=1, keepdims=True)
        return self

    def part_weights(self) -> Sequence[float]:
        return 1.0, self.weight

    def offsets(self, lengths: NDArray) -> Floats:
        if not hasattr(self, "levels_"):
            return super().offsets(lengths)
        shortness = np.clip(np.log(self.usual_ / np.maximum(lengths, 1)) / np.log(_FULLY_SHORT), 0, 1)
        return -shortness[:, None] * (interpolation(self.knots_, lengths) @ self.levels_)

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        decisions = parts[0].decisions + self.weight * parts[1].decisions + self.offsets(sizes[:, CHARACTERS])
        return Scores(softmax(decisions), decisions)
