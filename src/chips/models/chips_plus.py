"""CHiPS+: single characters and their positions in the edition-proof text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from chips.features.histogram import WindowCounter, WindowCounts
from chips.models.base import Floats
from chips.models.linear import PathLinear, class_weights, fit_logistics, standardisation
from chips.text.characters import character_name
from chips.text.edition import edition_proof
from chips.text.normalise import ROMANIAN_DIACRITICS


@dataclass(frozen=True)
class EditionCounter(WindowCounter):
    romanian: bool

    def extract(self, texts: Sequence[str]) -> WindowCounts:
        return super().extract([edition_proof(text, self.romanian) or " " for text in texts])


class ChipsPlus(PathLinear):
    """Multinomial regression on the square roots of character frequencies."""

    path_parameters = ("C",)

    def __init__(self, C: float = 0.1, diacritics: str = ROMANIAN_DIACRITICS, romanian: bool = True) -> None:
        self.C = C
        self.diacritics = diacritics
        self.romanian = romanian

    def extractor(self) -> EditionCounter:
        return EditionCounter(2048, 1024, self.romanian)

    def text_features(self, table: Any) -> Floats:
        return table.mean_by_text(self._rows(table))

    def feature_names(self) -> list[str]:
        return [f"frequency of {character_name(chr(point))}" for point in self.vocabulary_]

    def _rows(self, table: WindowCounts) -> Floats:
        return np.sqrt(table.features(self.vocabulary_, self.diacritics)[:, : len(self.vocabulary_)])

    def _solve(self, table: WindowCounts, y: ArrayLike, candidates: Sequence[Self]) -> Floats:
        labels = np.repeat(self._learn_classes(y), table.sizes)
        self.vocabulary_ = table.vocabulary(20)
        rows = self._rows(table)
        self.mean_, self.scale_ = standardisation(rows)
        weights = np.repeat(table.sizes**-0.5, table.sizes)
        weights *= class_weights(labels, "balanced", weights)[labels]
        Cs = [each.C for each in candidates]
        return fit_logistics(self._standardised(rows), labels, Cs, np.tile(weights, (len(Cs), 1)))
