"""Standardisation, class weights and logistic regression on dense features."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Contributions, Floats, TextClassifier

MAX_ITERATIONS = 5000


def standardisation(features: Floats) -> tuple[Floats, Floats]:
    """Mean and scale as `StandardScaler` learns them: a constant feature has scale 1."""
    mean = features.mean(axis=0)
    centred = features - mean
    scale = np.sqrt(np.einsum("ij,ij->j", centred, centred) / len(features))
    scale[scale <= len(features) * np.finfo(float).eps * np.abs(mean)] = 1
    return mean, scale


def class_weights(labels: NDArray[np.intp], class_weight: str | None) -> Floats:
    """One weight for each class."""
    counts = np.bincount(labels)
    if class_weight is None:
        return np.ones(len(counts))
    if class_weight != "balanced":
        raise ValueError(f"class_weight must be None or 'balanced', got {class_weight!r}.")
    return len(labels) / (len(counts) * counts)


def fit_logistic(
    features: Floats,
    labels: NDArray[np.intp],
    C: float,
    class_weight: str | None = None,
    sample_weight: Floats | None = None,
) -> tuple[Floats, Floats]:
    """Coefficients (classes, features) and intercepts whose softmax is the fit's probability."""
    # Imported here because prediction never fits, and starts half a second sooner without it.
    from sklearn.linear_model import LogisticRegression

    model = LogisticRegression(C=C, class_weight=class_weight, max_iter=MAX_ITERATIONS)
    model.fit(features, labels, sample_weight)
    if len(model.classes_) > 2:
        return model.coef_, model.intercept_
    return np.vstack([-model.coef_, model.coef_]) / 2, np.hstack([-model.intercept_, model.intercept_]) / 2


class StandardisedLinear(TextClassifier):
    """A method whose decisions are linear in one standardised row for each text."""

    mean_: Floats
    scale_: Floats
    coef_: Floats
    intercept_: Floats

    def feature_names(self) -> Sequence[str]:
        raise NotImplementedError

    def text_features(self, table: object) -> Floats:
        """Shape (texts, features), before standardisation."""
        raise NotImplementedError

    def decide_table(self, table: object) -> Floats:
        return self._standardised(self.text_features(table)) @ self.coef_.T + self.intercept_

    def contributions(self, text: str) -> Contributions:
        row = self._standardised(self.text_features(self.extractor().extract([text])))
        values = np.vstack([(self.coef_ * row).T, self.intercept_])
        return Contributions([*self.feature_names(), "baseline"], values)

    def _standardised(self, features: Floats) -> Floats:
        return (features - self.mean_) / self.scale_
