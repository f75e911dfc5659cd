"""95% intervals for scores over works."""

import math
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

_Z = NormalDist().inv_cdf(0.975)
_CELLS_AT_ONCE = 1_000_000


def wilson(correct: int, total: int) -> tuple[float, float]:
    """The Wilson score interval of an accuracy."""
    if total < 1 or not 0 <= correct <= total:
        raise ValueError(f"total must be at least 1 and correct within it, got {correct} of {total}.")
    centre = (correct + _Z**2 / 2) / (total + _Z**2)
    half = _Z * math.sqrt(correct * (total - correct) / total + _Z**2 / 4) / (total + _Z**2)
    # Rounding must not leave a perfect score outside its own interval.
    return 0.0 if correct == 0 else centre - half, 1.0 if correct == total else centre + half


def bootstrap_macro_f1(
    truth: NDArray[np.intp], predicted: NDArray[np.intp], seed: int, draws: int = 10_000
) -> tuple[float, float]:
    """The percentile interval of macro-F1, with works drawn again within each author."""
    low, high = np.percentile(macro_f1_draws(truth, predicted, seed, draws), [2.5, 97.5])
    return float(low), float(high)


def macro_f1_draws(
    truth: NDArray[np.intp], predicted: NDArray[np.intp], seed: int, draws: int
) -> NDArray[np.float64]:
    """Shape (draws,). Each is over the authors that are true or predicted in that draw.

    Drawing an author's works with replacement is one multinomial draw from that author's row of the
    confusion matrix, so the cost does not grow with the number of works.
    """
    if len(truth) != len(predicted) or not len(truth) or draws < 1:
        raise ValueError(
            f"Need a prediction for each work and a draw, got {len(truth)} works, "
            f"{len(predicted)} predictions and {draws} draws."
        )
    labels, numbers = np.unique(np.concatenate([truth, predicted]), return_inverse=True)
    truth, predicted = np.split(numbers, [len(truth)])
    support = np.bincount(truth, minlength=len(labels))
    rows = {a: np.unique(predicted[truth == a], return_counts=True) for a in np.flatnonzero(support)}
    rng = np.random.default_rng(seed)
    scores = np.empty(draws)
    step = max(1, _CELLS_AT_ONCE // len(labels))
    for start in range(0, draws, step):
        size = min(step, draws - start)
        hits, named = np.zeros((2, len(labels), size))
        for author, (answers, counts) in rows.items():
            drawn = rng.multinomial(support[author], counts / support[author], size=size).T
            named[answers] += drawn
            hits[author] = drawn[answers == author].sum(axis=0)
        involved = named + support[:, None]
        f1 = 2 * hits / np.maximum(involved, 1)
        scores[start : start + size] = f1.sum(axis=0) / np.count_nonzero(involved, axis=0)
    return scores
