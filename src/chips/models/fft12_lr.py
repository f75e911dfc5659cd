"""FFT12-LR: logistic regression on the spectra of twelve character channels."""

from collections.abc import Sequence
from typing import Any, Self

from numpy.typing import ArrayLike

from chips.features.spectra import FEATURE_NAMES, Spectra
from chips.models.base import Floats
from chips.models.linear import StandardisedLinear, fit_logistic, standardisation
from chips.text.normalise import ROMANIAN_DIACRITICS


class Fft12Lr(StandardisedLinear):
    """The paper's FFT12-LR."""

    path_parameters = ("C", "class_weight")

    def __init__(
        self, C: float = 0.1, class_weight: str | None = "balanced", diacritics: str = ROMANIAN_DIACRITICS
    ) -> None:
        self.C = C
        self.class_weight = class_weight
        self.diacritics = diacritics

    def extractor(self) -> Spectra:
        return Spectra(self.diacritics)

    def fit_table(self, table: Floats, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        labels = self._learn_classes(y)
        self.mean_, self.scale_ = standardisation(table)
        self.coef_, self.intercept_ = fit_logistic(
            self._standardised(table), labels, self.C, self.class_weight
        )
        return self

    def text_features(self, table: Any) -> Floats:
        return table

    def feature_names(self) -> Sequence[str]:
        return FEATURE_NAMES
