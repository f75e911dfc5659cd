"""Ridge classification from samples that arrive in blocks, so that they need never be dense all at once.

`RidgeClassifier` needs them all in one matrix, and goes over it again for each penalty.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from chips.models.base import Floats

# Features (samples, width), labels and sample weights.
Block = tuple[NDArray[np.float32], NDArray[np.intp], Floats]


def fit_ridges(
    blocks: Iterable[Block], classes: int, width: int, penalties: Sequence[float]
) -> tuple[Floats, list[Floats], Floats]:
    """The mean sample, each penalty's coefficients (classes, width), and the decisions at the mean.

    Targets are +1 and -1, as in `RidgeClassifier`. A penalty is in units of the features' mean variance, so
    one value suits any corpus.
    """
    if not min(penalties) > 0:
        raise ValueError(f"penalty must be above 0, got {min(penalties)}.")
    products = np.zeros((width, width))
    sums = np.zeros((classes, width))
    totals = np.zeros(classes)
    for features, labels, weights in blocks:
        roots = np.sqrt(weights)
        rows = features * roots[:, None]
        products += rows.T @ rows
        sums += ((labels == np.arange(classes)[:, None]) * roots) @ rows
        totals += np.bincount(labels, weights, classes)
    total = totals.sum()
    mean = sums.sum(axis=0) / total
    shares = totals / total
    covariance = products / total - np.outer(mean, mean)
    pull = 2 * (sums / total - np.outer(shares, mean))
    # The floor stands above rounding error when all samples are the same.
    variance = max(np.trace(covariance) / max(width, 1), 1e-10)
    path = []
    for penalty in penalties:
        factor = linalg.cho_factor(covariance + penalty * variance * np.eye(width), overwrite_a=True)
        path.append(np.ascontiguousarray(linalg.cho_solve(factor, pull.T).T))
    return mean, path, 2 * shares - 1
