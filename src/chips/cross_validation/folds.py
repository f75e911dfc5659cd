"""Folds over works. A work's files and excerpts always go where the work goes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import StratifiedKFold

# Folds that leave authors out only measure a threshold, so on a large corpus a sample serves.
_MOST_WORKS = 1500
# The most works that one of `sampled_folds` tests. Each has a score for every author.
SAMPLE = 1000


@dataclass(frozen=True)
class Fold:
    train: NDArray[np.intp]
    held: NDArray[np.intp]


def stratified_folds(labels: NDArray[np.intp], order: NDArray[np.intp], most: int, seed: int) -> list[Fold]:
    """The paper's folds. They depend on the `order` in which the splitter sees the works."""
    fewest = np.unique(labels, return_counts=True)[1].min()
    splitter = StratifiedKFold(min(most, fewest), shuffle=True, random_state=seed)
    return [Fold(np.sort(order[a]), np.sort(order[b])) for a, b in splitter.split(order, labels[order])]


def sampled_folds(labels: NDArray[np.intp], most: int, seed: int) -> list[Fold]:
    """Two of `most` folds, which each test only a sample of the works that they do not train on.

    An author with few works is in the first folds, and does not make them fewer for all the others.
    """
    rng = np.random.default_rng(seed)
    shuffled = rng.permutation(len(labels))
    order = shuffled[np.argsort(labels[shuffled], kind="stable")]
    turns = (np.arange(len(order)) - labels[order].searchsorted(labels[order])) % most
    return [
        Fold(np.sort(order[turns != turn]), np.sort(rng.permutation(order[turns == turn])[:SAMPLE]))
        for turn in range(2)
    ]


def sampled_stranger_folds(labels: NDArray[np.intp], folds: list[Fold], seed: int) -> list[Fold]:
    """Each of `sampled_folds` again, without a fifth of the authors. The others keep all their texts."""
    tested = np.concatenate([fold.held for fold in folds])
    groups = np.array_split(np.random.default_rng(seed).permutation(np.unique(labels)), 5)
    result = []
    for fold, strangers in zip(folds, groups, strict=False):
        strange = np.isin(labels, strangers)
        result.append(Fold(fold.train[~strange[fold.train]], np.union1d(fold.held, tested[strange[tested]])))
    return result


def stranger_folds(labels: NDArray[np.intp], folds: list[Fold], seed: int) -> list[Fold]:
    """Folds that also hold out whole authors, each author once."""
    if len(np.unique(labels)) < 3:  # one of two authors would be nothing to classify
        return []
    rng = np.random.default_rng(seed)
    authors = rng.permutation(np.unique(labels))
    groups = np.array_split(authors, min(5, len(authors)))
    result = []
    for number, strangers in enumerate(groups):
        fold = folds[number % len(folds)]
        strange = np.isin(labels, strangers)
        train = fold.train[~strange[fold.train]]
        held = np.union1d(fold.held, np.flatnonzero(strange))
        result.append(Fold(_sample(train, labels, rng), _sample(held, labels, rng)))
    return result


def _sample(works: NDArray[np.intp], labels: NDArray[np.intp], rng: np.random.Generator) -> NDArray[np.intp]:
    shuffled = rng.permutation(works)
    one_of_each = shuffled[np.unique(labels[shuffled], return_index=True)[1]]
    return np.union1d(shuffled[:_MOST_WORKS], one_of_each)
