"""A text's register: the rates of the commonest words and marks, which genre moves further than authorship.

It tells when a disputed text is of another kind than the known ones, and needs no folds to do so.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from sklearn.base import BaseEstimator

from chips.features.token_counts import token_counts, token_totals
from chips.features.tokens import TokenTable
from chips.models.base import Floats
from chips.models.style.pieces import PIECE, cut
from chips.models.token_classifier import TokenClassifier

_TOKENS = 100
# Chance is taken off every distance, and could leave less than nothing.
_LEAST_DISTANCE = 0.01


class Register(TokenClassifier):
    """A decision is minus the chi-square distance from the text's rates to an author's, by pieces.

    `centres_` has shape (authors, tokens), and its rows add up to zero.
    """

    def __init__(self, typography: str = "editor", romanian: bool = True) -> None:
        self.typography = typography
        self.romanian = romanian

    def fit_table(self, table: TokenTable, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        labels = self._learn_classes(y)
        keys, totals = token_totals(table)
        self.tokens_ = np.sort(
            keys[np.argsort(-totals, kind="stable")[: min(_TOKENS, np.count_nonzero(totals))]]
        )
        pieces = cut(table)
        counts, sizes = self._counts(pieces.table)
        members = sparse.csr_array((np.ones(len(sizes)), (labels[pieces.text_of], np.arange(len(sizes)))))
        self.sizes_ = np.maximum(members @ sizes, 1)
        rates = members @ counts / self.sizes_[:, None]
        self.rates_ = rates.mean(axis=0)
        self.centres_ = self._standardised(rates)
        self.tokens_a_character_ = float(sizes.sum() / max(table.characters.sum(), 1))
        # Each known text drew the centre towards itself, as a disputed one cannot.
        distances = np.square(self._standardised(counts / sizes[:, None])).sum(axis=1) / (1 - 1 / len(rates))
        beyond_chance = pieces.mean_by_text((distances - len(self.tokens_) / sizes)[:, None])
        self.usual_ = max(float(np.median(beyond_chance)), _LEAST_DISTANCE)
        return self

    def decide_table(self, table: TokenTable) -> Floats:
        pieces = cut(table)
        counts, sizes = self._counts(pieces.table)
        rows = self._standardised(counts / sizes[:, None])
        squares = pieces.mean_by_text(np.square(rows).sum(axis=1, keepdims=True))
        return (
            2 * pieces.mean_by_text(rows) @ self.centres_.T - squares - np.square(self.centres_).sum(axis=1)
        )

    def _standardised(self, rates: Floats) -> Floats:
        return (rates - self.rates_) / np.sqrt(self.rates_)

    def _counts(self, pieces: TokenTable) -> tuple[Floats, Floats]:
        """Shape (pieces, tokens), and each piece's number of all tokens."""
        counts = token_counts(pieces, self.tokens_)
        return counts[:, :-1], np.maximum(counts.sum(axis=1), 1)


@dataclass(frozen=True)
class RegisterSigns:
    """Logarithms of ratios, a value for each text. The first two are 0 where all is as usual.

    `remoteness` is the text's distance from the middle of the known texts, against theirs. `pull` is above
    0 where the text and the author that it went to both lie far out, so that their kind alone may have
    brought them together. `isolation` is how much nearer that author lies than any other does.
    """

    remoteness: Floats
    pull: Floats
    isolation: Floats


class RegisterShift(BaseEstimator):
    """Reads `Register`'s decisions against what is usual among the known texts."""

    def fit(self, register: Register) -> Self:
        tokens = len(register.tokens_)
        self.squares_ = np.square(register.centres_).sum(axis=1)
        self.chance_ = tokens / register.sizes_
        distances = self.squares_ / (1 - 1 / len(self.squares_))
        usual = max(float(np.median(distances - self.chance_)), _LEAST_DISTANCE)
        self.apart_ = np.log(np.maximum(distances, 1e-9) / (usual + self.chance_))
        self.usual_ = register.usual_
        self.chance_a_character_ = tokens / register.tokens_a_character_
        return self

    def signs(self, decisions: Floats, lengths: NDArray, answers: NDArray[np.intp]) -> RegisterSigns:
        texts = np.arange(len(answers))
        piece = np.maximum(lengths, 1) / np.maximum(np.round(lengths / PIECE), 1)
        expected = self.usual_ + self.chance_a_character_ / piece
        # The authors' centres add up to zero, so the distances from them give the distance from the middle.
        from_middle = -decisions.mean(axis=1) - self.squares_.mean()
        remoteness = np.log(np.maximum(from_middle, 1e-9) / expected)
        others = -decisions - self.chance_
        own = others[texts, answers]
        others[texts, answers] = np.inf
        isolation = np.log(np.maximum(others.min(axis=1), 1e-9) / np.maximum(own, expected - self.usual_))
        return RegisterSigns(remoteness, np.minimum(remoteness, self.apart_[answers]), isolation)
