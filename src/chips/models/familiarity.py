"""Whether a text resembles the author that it was given to, or only resembles the others still less."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats
from chips.models.calibration import conformal_floor, length_bands
from chips.models.works import Scores

# A linear model can give an odd text a huge score. No sign may count for more than this in its favour.
_BEST_STANDING = 2.0


def signs(answers: NDArray[np.intp], parts: Sequence[Scores]) -> Floats:
    """Shape (texts, 2 * parts): each part's decision for the answer, and its lead over the next author."""
    texts, columns = np.arange(len(answers)), []
    for part in parts:
        own, others = part.decisions[texts, answers], part.decisions.copy()
        others[texts, answers] = -np.inf
        columns += [own, own - others.max(axis=1) if others.shape[1] > 1 else np.zeros(len(texts))]
    return np.column_stack(columns)


class Familiarity(BaseEstimator):
    """A weighted sum of `signs`, each measured against known authors' texts of the same length."""

    def fit(self, known: Floats, known_lengths: NDArray, strange: Floats, strange_lengths: NDArray) -> Self:
        """Learn the weights from the same models' signs for their own authors and for strangers."""
        from scipy.optimize import nnls

        self._learn_usual(known, known_lengths)
        sides = [self._standings(known, known_lengths), self._standings(strange, strange_lengths)]
        gap = sides[0].mean(axis=0) - sides[1].mean(axis=0)
        centred = [side - side.mean(axis=0) for side in sides]
        spread = sum(side.T @ side / len(side) for side in centred) + 0.2 * np.eye(len(gap))
        # Fisher's discriminant, held to the rule that a better fit never makes a text stranger.
        root = np.linalg.cholesky(spread)
        weights, _ = nnls(root.T, np.linalg.solve(root, gap))
        self.weights_ = weights if weights.any() else np.resize([1.0, 0.0], len(gap))
        return self.set_threshold(known, known_lengths)

    def set_threshold(self, known: Floats, lengths: NDArray) -> Self:
        """Accept 95% of these known authors' texts, at every length."""
        bands = self._learn_usual(known, lengths)
        totals = self._standings(known, lengths) @ self.weights_
        self.floors_ = np.array([conformal_floor(totals[band]) for band in bands])
        return self

    def decision_function(self, signs: Floats, lengths: NDArray) -> Floats:
        """Below zero, the text resembles no candidate."""
        return self._standings(signs, lengths) @ self.weights_ - self._at(lengths, self.floors_)

    def _learn_usual(self, known: Floats, lengths: NDArray) -> list[NDArray[np.intp]]:
        self.band_lengths_, bands = length_bands(lengths)
        self.usual_ = np.array([known[band].mean(axis=0) for band in bands])
        self.spread_ = np.array([known[band].std(axis=0) + 1e-9 for band in bands])
        return bands

    def _standings(self, signs: Floats, lengths: NDArray) -> Floats:
        usual = np.column_stack([self._at(lengths, column) for column in self.usual_.T])
        spread = np.column_stack([self._at(lengths, column) for column in self.spread_.T])
        return np.minimum((signs - usual) / spread, _BEST_STANDING)

    def _at(self, lengths: NDArray, by_band: Floats) -> Floats:
        return np.interp(np.log1p(lengths), self.band_lengths_, by_band)
