"""FFT12-LR: logistic regression on the spectra of twelve character channels."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from chips.features.spectra import FEATURE_NAMES, Spectra
from chips.models.base import Floats
from chips.models.linear import PathLinear, standardisation
from chips.models.solvers.logistic import fit_logistics
from chips.models.solvers.weights import class_weights
from chips.text.normalise import ROMANIAN_DIACRITICS


class Fft12Lr(PathLinear[Floats]):
    """The paper's FFT12-LR: logistic regression on the rhythm of spaces, marks, digits and diacritics.

    Parameters
    ----------
    C : float, default=0.1
        The cost of an error. A smaller one regularises more.
    class_weight : "balanced" or None, default="balanced"
        "balanced" gives an author with less text a higher cost for each error.
    diacritics : str, default="ăâîșțĂÂÎȘȚ"
        The letters of the twelfth channel.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    mean_, scale_ : ndarray of shape (144,)
        The standardisation. `feature_names()` names the features.
    coef_ : ndarray of shape (authors, 144)
    intercept_ : ndarray of shape (authors,)
    author_means_ : ndarray of shape (authors, 144)
        Each author's mean features.

    Examples
    --------
    >>> from chips.estimators import Fft12Lr
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = Fft12Lr().fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    path_parameters = ("C", "class_weight")

    def __init__(
        self, C: float = 0.1, class_weight: str | None = "balanced", diacritics: str = ROMANIAN_DIACRITICS
    ) -> None:
        self.C = C
        self.class_weight = class_weight
        self.diacritics = diacritics

    def extractor(self) -> Spectra:
        return Spectra(self.diacritics)

    def _solve(self, table: Floats, y: ArrayLike, candidates: Sequence[Self]) -> Floats:
        labels = self._learn_classes(y)
        self.mean_, self.scale_ = standardisation(table)
        self.author_means_ = np.array([table[labels == a].mean(axis=0) for a in range(len(self.classes_))])
        weights = np.array([class_weights(labels, each.class_weight)[labels] for each in candidates])
        return fit_logistics(self._standardised(table), labels, [each.C for each in candidates], weights)

    def text_features(self, table: Floats) -> Floats:
        return table

    def feature_names(self) -> Sequence[str]:
        return FEATURE_NAMES
