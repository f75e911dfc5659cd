"""How good a set of likelihood ratios is. `ratios` are base-10 logarithms; `same` is each pair's truth."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import isotonic_regression

from chips.cross_validation.metrics import auroc

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

UNANSWERED = 0.5


def auc(scores: Floats, same: Flags) -> float:
    """The chance that a same-author pair outscores a different-author one. A tie counts a half."""
    return auroc(scores[same], scores[~same])


def cllr(ratios: Floats, same: Flags) -> float:
    """The log-likelihood-ratio cost in bits: 0 is perfect, and always answering "1" costs 1."""
    costs = np.logaddexp2(0, np.where(same, -ratios, ratios) * np.log2(10))
    return float(costs[same].mean() + costs[~same].mean()) / 2


def cllr_min(scores: Floats, same: Flags) -> float:
    """Cllr after the best calibration that keeps the order of the scores."""
    same_share, different_share = _shares_by_score(scores, same)
    weights = same_share + different_share
    posterior = isotonic_regression(same_share / weights, weights=weights).x
    shares = np.concatenate([same_share, different_share])
    given = np.concatenate([posterior, 1 - posterior])
    return float(shares[shares > 0] @ np.log2(1 / given[shares > 0])) / 2


def equal_error_rate(scores: Floats, same: Flags) -> float:
    """Where misses are as frequent as false alarms, interpolated between two thresholds."""
    same_share, different_share = _shares_by_score(scores, same)
    misses = np.cumsum([0, *same_share])
    false_alarms = 1 - np.cumsum([0, *different_share])
    return float(np.interp(0, misses - false_alarms, misses))


def c_at_1(scores: Floats, same: Flags) -> float:
    """PAN's accuracy for scores from 0 to 1, in which an unanswered case earns the share of right answers."""
    unanswered = scores == UNANSWERED
    right = np.mean(~unanswered & ((scores > UNANSWERED) == same))
    return float(right * (1 + unanswered.mean()))


def _shares_by_score(scores: Floats, same: Flags) -> tuple[Floats, Floats]:
    """For each distinct score, rising: its share of the same-author pairs, and of the others."""
    place = np.unique(scores, return_inverse=True)[1]
    return np.bincount(place, same) / same.sum(), np.bincount(place, ~same) / (~same).sum()
