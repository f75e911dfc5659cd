"""Whether a text fits its author as their own texts do, or only as well as a stranger's would."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats
from chips.models.lengths import COVERAGE, interpolation, knots_of, neighbours, trend

MOST_REJECTED = 0.1

# An author's own level counts for half once it rests on this many works.
_PRIOR_WORKS = 30
# The standings at which errors are counted. 0 is usual for an author's own text, and -1 is no fit at all.
_STANDINGS = np.linspace(-2, 2, 401)


@dataclass(frozen=True)
class Fits:
    """Some texts' top decisions, and the authors that they went to. `whole` is False for an excerpt."""

    values: Floats
    answers: NDArray[np.intp]
    lengths: NDArray
    authors: NDArray[np.intp]
    whole: NDArray[np.bool_]

    @classmethod
    def joined(cls, parts: Sequence["Fits"]) -> Self:
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def __getitem__(self, texts: NDArray) -> "Fits":
        return Fits(*(column[texts] for column in vars(self).values()))


def equal_weights(authors: NDArray[np.intp]) -> Floats:
    """Weights of mean one under which every author counts the same."""
    weights = 1 / np.bincount(authors)[authors]
    return weights / weights.mean()


class StrangerTest(BaseEstimator):
    """The top decision, measured against what is usual for a text of that length by that author.

    At each length the threshold makes the sum of both errors least, among those that reject at most a tenth
    of the candidates' own texts. Without strangers to weigh, it rejects a twentieth.
    """

    def __init__(self, authors: int = 2) -> None:
        self.authors = authors

    def fit(self, own: Fits, strange: Fits | None = None) -> Self:
        self.knots_ = knots_of(own.lengths)
        usual = trend(self.knots_, own.lengths, own.values[:, None])[:, 0]
        self.usual_ = np.maximum(usual, own.values.mean() / 10 + 1e-9)
        works = own[own.whole]
        excess = works.values / (interpolation(self.knots_, works.lengths) @ self.usual_) - 1
        counts = np.bincount(works.authors, minlength=self.authors)
        self.levels_ = 1 + np.bincount(works.authors, excess, self.authors) / (counts + _PRIOR_WORKS)

        # Neither the authors with most works nor those with fewest may bear more than the limit.
        rejected = np.maximum(self._below(own, equal_weights(own.authors)), self._below(own))
        self.accepted_ = None if strange is None else 1 - self._below(strange, further=0)
        if self.accepted_ is None:
            errors = np.where(rejected <= 1 - COVERAGE, -_STANDINGS, np.inf)
        else:
            errors = np.where(rejected <= MOST_REJECTED, rejected + self.accepted_, np.inf)
        self.floors_ = np.array([_middle_of_least(row) for row in errors])
        return self

    def margins(self, values: Floats, answers: NDArray[np.intp], lengths: NDArray) -> Floats:
        """Below zero, the text resembles no candidate."""
        return self._standings(values, answers, lengths) - interpolation(self.knots_, lengths) @ self.floors_

    def stranger_shares(self, values: Floats, answers: NDArray[np.intp], lengths: NDArray) -> Floats:
        """The share of strangers' texts of that length that fitted at least as well. NaN if unmeasured."""
        if self.accepted_ is None:
            return np.full(len(values), np.nan)
        standings = self._standings(values, answers, lengths)
        at_knots = np.column_stack([np.interp(standings, _STANDINGS, row) for row in self.accepted_])
        return np.clip(np.vecdot(at_knots, interpolation(self.knots_, lengths)), 0, 1)

    def _standings(self, values: Floats, answers: NDArray[np.intp], lengths: NDArray) -> Floats:
        return values / (interpolation(self.knots_, lengths) @ self.usual_) - self.levels_[answers]

    def _below(self, fits: Fits, weights: Floats | None = None, further: int = 1) -> Floats:
        """Shape (knots, standings): the share of the texts of about that length that stand lower.

        `further` more texts are counted as lower, which makes the share hold for a text not yet seen.
        """
        standings = self._standings(fits.values, fits.answers, fits.lengths)
        first_above = _STANDINGS.searchsorted(standings, "right")
        shares = []
        for near in neighbours(self.knots_, fits.lengths):
            own = np.ones(len(near)) if weights is None else weights[near] / weights[near].mean()
            lower = np.bincount(first_above[near], own, len(_STANDINGS) + 1).cumsum()[:-1]
            shares.append((lower + further) / (len(near) + further))
        return np.array(shares)


def _middle_of_least(errors: Floats) -> float:
    """Where a gap parts own texts from strangers', the threshold lies in its middle."""
    if not np.isfinite(errors).any():
        return float(_STANDINGS[0])
    return float(np.median(_STANDINGS[errors <= errors.min() + 1e-12]))
