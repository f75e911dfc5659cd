"""The baseline that does not read the text."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.features.nothing import NoFeatures
from chips.models.base import Floats, TextClassifier


class Majority(TextClassifier[NDArray]):
    """Names the author with most works; ties go to the first name. It has no parameters.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    log_share_ : ndarray of shape (authors,)
        The logarithm of each author's share of the works.

    Examples
    --------
    >>> from chips.estimators import Majority
    >>> Majority().fit(["One.", "Two.", "Three."], ["Ann", "Bob", "Bob"]).predict(["Four."]).tolist()
    ['Bob']
    """

    def extractor(self) -> NoFeatures:
        return NoFeatures()

    def fit_table(self, table: NDArray, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        labels = self._learn_classes(y)
        if groups is not None:
            labels = labels[np.unique(np.asarray(groups), return_index=True)[1]]
        self.log_share_ = np.log(np.bincount(labels) / len(labels))
        return self

    def decide_table(self, table: NDArray) -> Floats:
        return np.tile(self.log_share_, (len(table), 1))
