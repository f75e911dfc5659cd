"""How near a text's subject is to the training texts', which `style` itself tries not to see."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from sklearn.base import BaseEstimator
from sklearn.utils.extmath import row_norms

from chips.features.style_views import Lexicon
from chips.features.token_counts import content_counts
from chips.features.tokens import TokenTable
from chips.models.base import Floats
from chips.models.lengths import deviations, knots_of, trend_and_spread
from chips.models.style.pieces import cut
from chips.models.token_classifier import TokenClassifier
from chips.text.hashing import is_among

_MOST_WORDS = 30_000
# Confidence is widened from this many deviations further than usual, by so much for each further one, up to
# a limit. The first two gave the least log loss over the sets of `python -m benchmarks style`.
_FAR = 1.0
_WIDENING = 0.3
_MOST_DEVIATIONS = 3.0


class Subject(TokenClassifier):
    """A decision is the TF-IDF cosine of the text's content words, names included, with an author's."""

    def __init__(self, typography: str = "editor", romanian: bool = True) -> None:
        self.typography = typography
        self.romanian = romanian

    def fit_table(self, table: TokenTable, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        labels = self._learn_classes(y)
        self.common_ = Lexicon.learn(cut(table).table).common
        words, counts = content_counts(table, self.common_)
        spread = np.bincount(counts.indices, minlength=len(words))
        kept = np.sort(np.argsort(-spread, kind="stable")[: min(_MOST_WORDS, np.count_nonzero(spread))])
        self.words_ = words[kept]
        # The last entry is for every other word.
        self.rarity_ = np.log((len(labels) + 1) / (np.append(spread[kept], 0) + 0.5))
        members = sparse.csr_array((np.ones(len(labels)), (labels, np.arange(len(labels)))))
        self.centres_ = self._centres(members @ self._rows(words, counts))
        return self

    def _centres(self, sums: sparse.csr_array) -> Any:
        dense = sums.toarray()
        return (dense / np.maximum(np.linalg.norm(dense, axis=1, keepdims=True), 1e-12)).astype(np.float32)

    def decide_table(self, table: TokenTable) -> Floats:
        return self._rows(*content_counts(table, self.common_)) @ self.centres_.T

    def _rows(self, words: NDArray[np.uint64], counts: sparse.csr_array) -> sparse.csr_array:
        """Shape (texts, `words_`). Unknown words count in a row's length, so they take it further away."""
        places = self.words_.searchsorted(words)
        places[~is_among(words, self.words_)] = len(self.words_)
        columns = places.take(counts.indices)
        entries = np.sqrt(counts.data) * self.rarity_.take(columns), columns, counts.indptr
        rows = sparse.csr_array(entries, shape=(counts.shape[0], len(self.rarity_)))
        return sparse.diags_array(1 / np.maximum(row_norms(rows), 1e-12)) @ rows[:, :-1]


class SparseSubject(Subject):
    """The same for many authors, each of whom has few of all the words."""

    def decide_table(self, table: TokenTable) -> Floats:
        return sparse.csr_array(super().decide_table(table)).toarray()

    def _centres(self, sums: sparse.csr_array) -> sparse.csr_array:
        return (sparse.diags_array(1 / np.maximum(row_norms(sums), 1e-12)) @ sums).tocsr().astype(np.float32)


class SubjectShift(BaseEstimator):
    """Cross-validation inside one subject flatters. This says how much less sure to be outside it."""

    def fit(self, decisions: Floats, lengths: NDArray, weights: Floats) -> Self:
        """From `Subject`'s out-of-fold decisions.

        An author with many works always has a near one. `weights` keep that from being the measure for all.
        """
        self.knots_ = knots_of(lengths)
        self.usual_ = trend_and_spread(self.knots_, lengths, _nearness(decisions), weights)
        return self

    def temperatures(self, decisions: Floats, lengths: NDArray) -> Floats:
        """1 for a text whose subject is as near as usual, and more for one that lies further."""
        return 1 + _WIDENING * self._further(decisions, lengths)

    def degrees(self, decisions: Floats, lengths: NDArray) -> Floats:
        """From 0, where the subject is as near as usual, to 1, where confidence is widened no further."""
        return self._further(decisions, lengths) / _MOST_DEVIATIONS

    def _further(self, decisions: Floats, lengths: NDArray) -> Floats:
        further = -deviations(self.knots_, lengths, _nearness(decisions), self.usual_)
        return np.clip(further - _FAR, 0, _MOST_DEVIATIONS)


def _nearness(decisions: Floats) -> Floats:
    return np.log(decisions.max(axis=1) + 1e-3)
