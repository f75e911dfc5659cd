"""Multinomial logistic regression on dense features.

`LogisticRegression` fits one setting at a time. Here a whole grid shares each product with the samples.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats
from chips.models.solvers.lbfgs import minimise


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
