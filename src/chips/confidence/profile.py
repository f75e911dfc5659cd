"""How far a text lies from each author's usual character frequencies.

A classifier's scores only compare candidates with each other. A distance also says when a text resembles
none of them, and it can be measured with a single author, so two-author corpora can test it too.
"""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from chips.features.histogram import SCALARS, EditionProofCounter, WindowCounter, WindowCounts
from chips.models.base import Floats, TextClassifier

_CHARACTERS = 60
_SHRINKAGE = 0.1


class AuthorProfile(TextClassifier[WindowCounts]):
    """Decisions are minus the log of the mean squared Mahalanobis distance to each author.

    `frequencies_` has shape (authors, characters): the mean frequency of each of `vocabulary_`.
    """

    def __init__(self, romanian: bool = True) -> None:
        self.romanian = romanian

    def extractor(self) -> WindowCounter:
        return EditionProofCounter(2048, 0, self.romanian)

    def fit_table(self, table: WindowCounts, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        self.classes_, labels = np.unique(np.asarray(y), return_inverse=True)
        totals = np.bincount(table.totals.indices, table.totals.data)
        commonest = np.argsort(-totals, kind="stable")[:_CHARACTERS]
        self.vocabulary_ = np.sort(commonest[totals[commonest] > 0])
        windows = self._frequencies(table)
        texts = table.mean_by_text(windows)
        self.frequencies_ = np.array([texts[labels == a].mean(axis=0) for a in range(len(self.classes_))])
        residuals = windows - self.frequencies_[np.repeat(labels, table.sizes)]
        spread = residuals.T @ residuals / len(residuals)
        floor = _SHRINKAGE * np.diag(spread) + 1e-9
        self.whitening_ = np.linalg.inv(np.linalg.cholesky(spread + np.diag(floor))).T
        return self

    def text_frequencies(self, table: WindowCounts) -> Floats:
        """Shape (texts, characters), comparable with `frequencies_`."""
        return table.mean_by_text(self._frequencies(table))

    def decide_table(self, table: WindowCounts) -> Floats:
        texts = self.text_frequencies(table) @ self.whitening_
        authors = self.frequencies_ @ self.whitening_
        distances = np.column_stack([np.square(texts - author).mean(axis=1) for author in authors])
        return -np.log(distances + 1e-9)

    def _frequencies(self, table: WindowCounts) -> Floats:
        return table.features(self.vocabulary_, "")[:, : -len(SCALARS)]
