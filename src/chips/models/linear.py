"""Standardisation, class weights and logistic regression on dense features."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.features.base import TableT
from chips.models.base import Contributions, Floats, TextClassifier
from chips.models.lbfgs import minimise


def standardisation(features: Floats) -> tuple[Floats, Floats]:
    """Mean and scale as `StandardScaler` learns them: a constant feature has scale 1."""
    mean = features.mean(axis=0)
    centred = features - mean
    scale = np.sqrt(np.einsum("ij,ij->j", centred, centred) / len(features))
    scale[scale <= len(features) * np.finfo(float).eps * np.abs(mean)] = 1
    return mean, scale


def class_weights(
    labels: NDArray[np.intp], class_weight: str | None, sample_weight: Floats | None = None
) -> Floats:
    """One weight for each class."""
    counts = np.bincount(labels, sample_weight)
    if class_weight is None:
        return np.ones(len(counts))
    if class_weight != "balanced":
        raise ValueError(f"class_weight must be None or 'balanced', got {class_weight!r}.")
    return counts.sum() / (len(counts) * counts)


def fit_logistics(features: Floats, labels: NDArray[np.intp], Cs: Sequence[float], weights: Floats) -> Floats:
    """Several fits on the same samples; `weights` has shape (fits, samples).

    Returns shape (fits, classes, features + 1); the intercept is last and is not penalised. The softmax of
    the decisions is `LogisticRegression`'s probability.
    """
    if not min(Cs) > 0:
        raise ValueError(f"C must be above 0, got {min(Cs)}.")
    design = np.column_stack([features, np.ones(len(features))])
    classes = labels.max() + 1
    samples = np.arange(len(labels))
    width = design.shape[1]
    totals = weights.sum(axis=1)
    shares = weights / totals[:, None]
    strengths = 1 / (np.array(Cs) * totals)

    def objective(points: Floats, fits: NDArray[np.intp]) -> tuple[Floats, Floats]:
        share = shares[fits]
        points = points.reshape(len(fits), classes, width)
        logits = (points.reshape(-1, width) @ design.T).reshape(len(fits), classes, -1)
        logits -= logits.max(axis=1, keepdims=True)
        true_logits = logits[:, labels, samples]
        errors = np.exp(logits, out=logits)
        sums = errors.sum(axis=1)
        errors *= (share / sums)[:, None]
        errors[:, labels, samples] -= share
        gradients = (errors.reshape(-1, len(samples)) @ design).reshape(points.shape)
        pull = points * strengths[fits, None, None]
        pull[:, :, -1] = 0
        gradients += pull
        if classes == 2:  # scikit-learn fits one logit: the first class's stays at zero
            gradients[:, 0] = 0
        values = np.vecdot(np.log(sums) - true_logits, share) + np.vecdot(pull, points).sum(axis=1) / 2
        return values, gradients.reshape(len(fits), -1)

    solutions = minimise(objective, len(Cs), classes * width).reshape(len(Cs), classes, width)
    return solutions - solutions.mean(axis=1, keepdims=True)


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
