"""Probabilities and candidate sets from out-of-fold scores. Both depend on the text's length."""

from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats, softmax

COVERAGE = 0.95

_TEXTS_IN_A_BAND = 200
_MOST_BANDS = 6
# A method that is right 95% of the time meets the coverage with one name, but a close rival must still show.
_HIGHEST_FLOOR = 0.2


def length_bands(lengths: NDArray) -> tuple[Floats, list[NDArray[np.intp]]]:
    """Equally filled bands of length: the middle log length of each, and its texts."""
    count = int(np.clip(len(lengths) // _TEXTS_IN_A_BAND, 1, _MOST_BANDS))
    bands = np.array_split(np.argsort(lengths, kind="stable"), count)
    return np.array([np.median(np.log1p(lengths[band])) for band in bands]), bands


def conformal_floor(values: Floats) -> float:
    """The level that a further value like these reaches with a chance of at least `COVERAGE`."""
    rank = int((1 - COVERAGE) * (len(values) + 1) + 1e-9)
    return float(np.sort(values)[max(rank, 1) - 1])


class Calibration(BaseEstimator):
    """Temperature scaling, with a temperature that follows the length, and split-conformal sets."""

    def fit(self, shares: Floats, lengths: NDArray, truth: NDArray[np.intp], works: int) -> Self:
        """`works` is how many independent works the rows stand for; excerpts add rows but not works."""
        from scipy.optimize import minimize

        self.length_range_ = np.log1p([lengths.min(), lengths.max()])
        logs, basis = _centred_logs(shares), self._basis(lengths)
        # As in Platt's method: a faultless record on few works must not become certainty.
        doubt = 1 / (works + 2)
        target = (1 - doubt) * logs[np.arange(len(truth)), truth] + doubt * np.sort(logs, axis=1)[:, -2]
        self.unit_ = float(1 / max(logs.std(), 1e-9))
        ridge = np.array([0, 1, 1]) / len(truth)

        def loss(point: Floats) -> tuple[float, Floats]:
            sharpness = self.unit_ * np.exp(basis @ point)
            weights = np.exp(logs * sharpness[:, None])
            totals = weights.sum(axis=1)
            slope = sharpness * (np.vecdot(weights, logs) / totals - target)
            value = np.mean(np.log(totals) - sharpness * target) + ridge @ point**2 / 2
            return value, slope @ basis / len(truth) + ridge * point

        self.sharpness_ = minimize(loss, np.zeros(3), jac=True, method="L-BFGS-B", bounds=[(-8, 8)] * 3).x
        given = self.probabilities(shares, lengths)[np.arange(len(truth)), truth]
        self.band_lengths_, bands = length_bands(lengths)
        self.floors_ = np.array([conformal_floor(given[band]) for band in bands])
        return self

    def probabilities(self, shares: Floats, lengths: NDArray) -> Floats:
        sharpness = self.unit_ * np.exp(self._basis(lengths) @ self.sharpness_)
        return softmax(_centred_logs(shares) * sharpness[:, None])

    def candidates(self, probabilities: Floats, lengths: NDArray) -> NDArray[np.bool_]:
        """Shape (texts, authors). The best author is always among them."""
        floors = np.exp(np.interp(np.log1p(lengths), self.band_lengths_, np.log(self.floors_ + 1e-300)))
        floors = np.minimum(floors, _HIGHEST_FLOOR)
        return probabilities >= np.minimum(floors, probabilities.max(axis=1))[:, None]

    def _basis(self, lengths: NDArray) -> Floats:
        low, high = self.length_range_
        place = 2 * (np.clip(np.log1p(lengths), low, high) - low) / max(high - low, 1e-9) - 1
        return np.vander(place, 3, increasing=True)


def _centred_logs(shares: Floats) -> Floats:
    logs = np.log(np.maximum(shares, 1e-30))
    return logs - logs.max(axis=1, keepdims=True)
