"""Whether a text fits its author as their own texts do, or only as well as a stranger's would."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats
from chips.models.lengths import (
    COVERAGE,
    deviations,
    interpolation,
    knots_of,
    neighbours,
    trend,
    trend_and_spread,
)
from chips.models.works import Scores

MOST_REJECTED = 0.1

# An author's own level counts for half once it rests on this many works.
_PRIOR_WORKS = 30
# A stranger can lie beyond a candidate and so score high, the more easily the fewer candidates there are.
# The distance from the candidate's characters shows that, and each deviation counts this over their number.
_LIKENESS = 0.4
# The standings at which errors are counted. 0 is usual for an author's own text, and -1 is no fit at all.
_STANDINGS = np.linspace(-3, 2, 501)


@dataclass(frozen=True)
class Fits:
    """How well some texts fit the authors that they went to: by the method, and by their characters."""

    decisions: Floats
    likeness: Floats
    answers: NDArray[np.intp]
    lengths: NDArray

    @classmethod
    def of(cls, own: Scores, profile: Scores, lengths: NDArray) -> Self:
        given = np.arange(len(lengths)), own.best
        return cls(own.decisions[given], profile.decisions[given], own.best, lengths)


@dataclass(frozen=True)
class KnownFits(Fits):
    """Of texts whose `authors` are known. `whole` is False for an excerpt."""

    authors: NDArray[np.intp]
    whole: NDArray[np.bool_]

    @classmethod
    def joined(cls, parts: Sequence["KnownFits"]) -> Self:
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def __getitem__(self, texts: NDArray) -> "KnownFits":
        return KnownFits(*(column[texts] for column in vars(self).values()))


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

    def fit(self, own: KnownFits, strange: Fits | None = None) -> Self:
        self.knots_ = knots_of(own.lengths)
        usual = trend(self.knots_, own.lengths, own.decisions[:, None])[:, 0]
        self.usual_ = np.maximum(usual, own.decisions.mean() / 10 + 1e-9)
        self.likeness_ = trend_and_spread(self.knots_, own.lengths, own.likeness, equal_weights(own.authors))
        works = own[own.whole]
        excess = works.decisions / (interpolation(self.knots_, works.lengths) @ self.usual_) - 1
        counts = np.bincount(works.authors, minlength=self.authors)
        self.levels_ = 1 + np.bincount(works.authors, excess, self.authors) / (counts + _PRIOR_WORKS)

        # Neither the authors with most works nor those with fewest may bear more than the limit.
        rejected = np.maximum(self._below(own, equal_weights(own.authors)), self._below(own))
        self.accepted_ = None if strange is None else 1 - self._below(strange, further_is_lower=False)
        if self.accepted_ is None:
            errors = np.where(rejected <= 1 - COVERAGE, -_STANDINGS, np.inf)
        else:
            errors = np.where(rejected <= MOST_REJECTED, rejected + self.accepted_, np.inf)
        self.floors_ = np.array([_middle_of_least(row) for row in errors])
        return self

    def margins(self, fits: Fits) -> Floats:
        """Below zero, the text resembles no candidate."""
        return self._standings(fits) - interpolation(self.knots_, fits.lengths) @ self.floors_

    def stranger_shares(self, fits: Fits) -> Floats:
        """The share of strangers' texts of that length that fitted at least as well. NaN if unmeasured."""
        if self.accepted_ is None:
            return np.full(len(fits.lengths), np.nan)
        standings = self._standings(fits)
        at_knots = np.column_stack([np.interp(standings, _STANDINGS, row) for row in self.accepted_])
        return np.clip(np.vecdot(at_knots, interpolation(self.knots_, fits.lengths)), 0, 1)

    def _standings(self, fits: Fits) -> Floats:
        usual = interpolation(self.knots_, fits.lengths) @ self.usual_
        likeness = np.minimum(deviations(self.knots_, fits.lengths, fits.likeness, self.likeness_), 2)
        return fits.decisions / usual - self.levels_[fits.answers] + likeness * _LIKENESS / self.authors

    def _below(self, fits: Fits, weights: Floats | None = None, further_is_lower: bool = True) -> Floats:
        """Shape (knots, standings): the share of the texts of about that length that stand lower.

        One further text is counted against us, so that no error is said to be zero because few were tried.
        """
        first_above = _STANDINGS.searchsorted(self._standings(fits), "right")
        shares = []
        for near in neighbours(self.knots_, fits.lengths):
            own = np.ones(len(near)) if weights is None else weights[near] / weights[near].mean()
            lower = np.bincount(first_above[near], own, len(_STANDINGS) + 1).cumsum()[:-1]
            shares.append((lower + further_is_lower) / (len(near) + 1))
        return np.array(shares)


def _middle_of_least(errors: Floats) -> float:
    """Where a gap parts own texts from strangers', the threshold lies in its middle."""
    if not np.isfinite(errors).any():
        return float(_STANDINGS[0])
    return float(np.median(_STANDINGS[errors <= errors.min() + 1e-12]))
