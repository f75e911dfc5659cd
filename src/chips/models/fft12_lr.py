"""FFT12-LR: logistic regression on the spectra of twelve character channels."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from chips.features.spectra import FEATURE_NAMES, Spectra
from chips.models.base import Floats
from chips.models.linear import PathLinear, class_weights, fit_logistics, standardisation
from chips.text.normalise import ROMANIAN_DIACRITICS


class Fft12Lr(PathLinear):
    """The paper's FFT12-LR. `author_means_` has shape (authors, 144): each author's mean features."""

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

    def text_features(self, table: Any) -> Floats:
        return table

    def feature_names(self) -> Sequence[str]:
        return FEATURE_NAMES
