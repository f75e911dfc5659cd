"""What the methods share that are linear in standardised features."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from chips.features.base import TableT
from chips.models.base import Contributions, Floats, TextClassifier
from chips.moved import left_behind

__getattr__ = left_behind(
    __name__, class_weights="chips.models.solvers.weights", fit_logistics="chips.models.solvers.logistic"
)


def standardisation(features: Floats) -> tuple[Floats, Floats]:
    """Mean and scale as `StandardScaler` learns them: a constant feature has scale 1."""
    mean = features.mean(axis=0)
    centred = features - mean
    scale = np.sqrt(np.einsum("ij,ij->j", centred, centred) / len(features))
    scale[scale <= len(features) * np.finfo(float).eps * np.abs(mean)] = 1
    return mean, scale


class StandardisedLinear(TextClassifier[TableT]):
    """A method whose decisions are linear in one standardised row for each text."""

    mean_: Floats
    scale_: Floats
    coef_: Floats
    intercept_: Floats

    def feature_names(self) -> Sequence[str]:
        raise NotImplementedError

    def text_features(self, table: TableT) -> Floats:
        """Shape (texts, features), before standardisation."""
        raise NotImplementedError

    def decide_table(self, table: TableT) -> Floats:
        return self._standardised(self.text_features(table)) @ self.coef_.T + self.intercept_

    def contributions(self, text: str) -> Contributions:
        row = self._standardised(self.text_features(self.extractor().extract([text])))
        values = np.vstack([(self.coef_ * row).T, self.intercept_])
        return Contributions([*self.feature_names(), "baseline"], values)

    def _standardised(self, features: Floats) -> Floats:
        return (features - self.mean_) / self.scale_


class PathLinear(StandardisedLinear[TableT]):
    """A linear method whose solver fits several candidates on one standardisation."""

    def _solve(self, table: TableT, y: ArrayLike, candidates: Sequence[Self]) -> Sequence[Floats] | Floats:
        """Learn the standardisation; return each candidate's weights, (authors, features + 1)."""
        raise NotImplementedError

    def fit_table(self, table: TableT, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        (weights,) = self._solve(table, y, [self])
        self.coef_ = weights[:, :-1].copy()
        self.intercept_ = weights[:, -1].copy()
        return self

    @classmethod
    def decide_path(
        cls, candidates: Sequence[Self], train: TableT, y: ArrayLike, groups: ArrayLike, held: TableT
    ) -> list[Floats]:
        first = candidates[0]
        path = first._solve(train, y, candidates)
        rows = first._standardised(first.text_features(held))
        return [rows @ weights[:, :-1].T + weights[:, -1] for weights in path]
