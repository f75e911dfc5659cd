"""Where methods agree and differ, work by work and author by author. Labels are integers."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Labels = NDArray[np.intp]


@dataclass(frozen=True)
class SignTest:
    """Works that only one of two methods gets right, and the exact two-sided p."""

    only_a: int
    only_b: int
    p: float


@dataclass(frozen=True)
class Transitions:
    """`wrong_to_wrong` counts wrong answers that were changed for another wrong one."""

    fixed: int
    broke: int
    wrong_to_wrong: int


@dataclass(frozen=True, eq=False)
class AuthorScores:
    """Arrays of shape (authors,). A ratio with nothing to divide by is 0, as in scikit-learn."""

    support: NDArray[np.intp]
    correct: NDArray[np.intp]
    precision: NDArray[np.float64]
    recall: NDArray[np.float64]
    f1: NDArray[np.float64]


def sign_test(truth: Labels, a: Labels, b: Labels) -> SignTest:
    changes = transitions(truth, a, b)
    trials = changes.broke + changes.fixed
    # Whole numbers keep the tail exact where floats would overflow.
    term = 1
    tail = term
    for k in range(min(changes.broke, changes.fixed)):
        term = term * (trials - k) // (k + 1)
        tail += term
    return SignTest(only_a=changes.broke, only_b=changes.fixed, p=min(1.0, 2 * tail / 2**trials))


def transitions(truth: Labels, before: Labels, after: Labels) -> Transitions:
    truth, before, after = _aligned(truth, before, after)
    was_right = before == truth
    is_right = after == truth
    return Transitions(
        fixed=int(np.sum(~was_right & is_right)),
        broke=int(np.sum(was_right & ~is_right)),
        wrong_to_wrong=int(np.sum(~was_right & ~is_right & (before != after))),
    )


def confusion(truth: Labels, predicted: Labels, n_authors: int) -> NDArray[np.intp]:
    """Shape (true author, predicted author)."""
    labels = _aligned(truth, predicted)
    if labels.size and not 0 <= labels.min() <= labels.max() < n_authors:
        raise ValueError(f"Labels must lie in 0 to {n_authors - 1}, got {labels.min()} to {labels.max()}.")
    cells = np.bincount(labels[0] * n_authors + labels[1], minlength=n_authors**2)
    return cells.reshape(n_authors, n_authors)


def per_author(truth: Labels, predicted: Labels, n_authors: int) -> AuthorScores:
    matrix = confusion(truth, predicted, n_authors)
    support = matrix.sum(axis=1)
    named = matrix.sum(axis=0)
    correct = matrix.diagonal().copy()
    return AuthorScores(
        support=support,
        correct=correct,
        precision=correct / np.maximum(named, 1),
        recall=correct / np.maximum(support, 1),
        f1=2 * correct / np.maximum(support + named, 1),
    )


def _aligned(*columns: Labels) -> Labels:
    lengths = [len(column) for column in columns]
    if len(set(lengths)) > 1:
        raise ValueError(f"Every method needs one label for each work, got lengths {lengths}.")
    return np.array(columns, dtype=np.intp)
