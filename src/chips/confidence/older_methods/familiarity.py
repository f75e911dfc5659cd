"""Whether a text resembles the author that it was given to, or only resembles the others still less."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats
from chips.models.lengths import conformal_floors, interpolation, knots_of, trend
from chips.models.works import Scores

# A linear model can give an odd text a huge score. No sign may count for more than this in its favour.
_BEST_STANDING = 2.0
# Authors with many works score higher, on strangers' texts too. A text is held to this share of the
# difference; an author with few texts is taken to be nearer the common level.
_OWN_LEVEL = 0.75
_PRIOR_TEXTS = 10
_RIDGE = 0.1


@dataclass(frozen=True)
class Signs:
    """`values` has shape (texts, 2 * parts): each part's decision for the answer, and its lead."""

    values: Floats
    answers: NDArray[np.intp]
    lengths: NDArray

    @classmethod
    def of(cls, answers: NDArray[np.intp], parts: Sequence[Scores], lengths: NDArray) -> Self:
        texts = np.arange(len(answers))
        columns = []
        for part in parts:
            own = part.decisions[texts, answers]
            others = part.decisions.copy()
            others[texts, answers] = -np.inf
            columns += [own, own - others.max(axis=1) if others.shape[1] > 1 else np.zeros(len(texts))]
        return cls(np.column_stack(columns), answers, lengths)

    @classmethod
    def joined(cls, parts: Sequence["Signs"]) -> Self:
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def __getitem__(self, texts: NDArray) -> "Signs":
        return Signs(self.values[texts], self.answers[texts], self.lengths[texts])


class Familiarity(BaseEstimator):
    """A weighted sum of signs, each measured against known texts of the same length and answer."""

    def __init__(self, authors: int = 2) -> None:
        self.authors = authors

    def fit(self, known: Signs, strange: Signs | None = None) -> Self:
        """Learn the weights from the same models' signs for their own authors and for strangers.

        Without strangers, each part's decision counts the same.
        """
        from scipy.optimize import nnls

        self.weights_ = np.resize([2 / known.values.shape[1], 0.0], known.values.shape[1])
        if strange is None:
            return self.set_threshold(known)
        self._learn_usual(known)
        sides = [self._standings(known), self._standings(strange)]
        gap = sides[0].mean(axis=0) - sides[1].mean(axis=0)
        centred = [side - side.mean(axis=0) for side in sides]
        spread = sum(side.T @ side / len(side) for side in centred) + _RIDGE * np.eye(len(gap))
        # Fisher's discriminant, held to the rule that a better fit never makes a text stranger.
        root = np.linalg.cholesky(spread)
        weights, _ = nnls(root.T, np.linalg.solve(root, gap))
        if weights.any():
            self.weights_ = weights / weights.sum()
        return self.set_threshold(known)

    def set_threshold(self, known: Signs) -> Self:
        """Accept 95% of these known authors' texts, at every length."""
        self._learn_usual(known)
        self.floors_ = conformal_floors(self.knots_, known.lengths, self._standings(known) @ self.weights_)
        return self

    @property
    def longest(self) -> int:
        """The length up to which the usual signs are known."""
        return round(np.expm1(self.knots_[-1]))

    def decision_function(self, signs: Signs) -> Floats:
        """Below zero, the text resembles no candidate."""
        return (
            self._standings(signs) @ self.weights_ - interpolation(self.knots_, signs.lengths) @ self.floors_
        )

    def _learn_usual(self, known: Signs) -> None:
        self.knots_ = knots_of(known.lengths)
        basis = interpolation(self.knots_, known.lengths)
        self.usual_ = trend(self.knots_, known.lengths, known.values)
        residuals = known.values - basis @ self.usual_
        least = np.abs(residuals).mean(axis=0) / 5 + 1e-9
        self.spread_ = np.maximum(trend(self.knots_, known.lengths, np.abs(residuals)), least) * np.sqrt(
            np.pi / 2
        )
        sums = np.zeros((self.authors, residuals.shape[1]))
        np.add.at(sums, known.answers, residuals / (basis @ self.spread_))
        self.levels_ = (
            _OWN_LEVEL * sums / (np.bincount(known.answers, minlength=self.authors) + _PRIOR_TEXTS)[:, None]
        )

    def _standings(self, signs: Signs) -> Floats:
        basis = interpolation(self.knots_, signs.lengths)
        standings = (signs.values - basis @ self.usual_) / (basis @ self.spread_) - self.levels_[
            signs.answers
        ]
        return np.minimum(standings, _BEST_STANDING)
