"""Burrows's and cosine Delta, each text's nearest neighbours, and stylo's network of them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from chips.exploration.texts import Floats

# What a text gives to its nearest, second and third neighbour.
_LINK_WEIGHTS = (3, 2, 1)


def standardised(percentages: Floats) -> Floats:
    """Each word in sample deviations from its mean. A word that is as frequent in every text gets zeros."""
    centred = percentages - percentages.mean(axis=0)
    varies = np.ptp(percentages, axis=0) > 0
    return np.divide(centred, percentages.std(axis=0, ddof=1), out=np.zeros_like(centred), where=varies)


def distance_tables(scores: Floats, distance: str, sizes: Sequence[int]) -> Iterator[Floats]:
    """A square table for each of the rising numbers of words. Each adds its further words to the last."""
    from scipy.spatial.distance import pdist, squareform

    sums = np.zeros((len(scores), len(scores)))
    for start, end in pairwise([0, *sizes]):
        added = np.ascontiguousarray(scores[:, start:end])
        if distance == "burrows":
            sums += squareform(pdist(added, "cityblock"))
            yield sums / end
        else:
            sums += added @ added.T
            yield _one_minus_cosines(sums)


def nearest(distances: Floats, count: int, barred: NDArray[np.bool_] | None = None) -> NDArray[np.intp]:
    """Shape (texts, count or all the others). Ties go to the earlier text; `barred` pairs come last."""
    left = distances.copy() if barred is None else np.where(barred, np.finfo(float).max, distances)
    np.fill_diagonal(left, np.inf)
    found = np.empty((len(left), min(count, len(left) - 1)), dtype=np.intp)
    for rank in range(found.shape[1]):
        found[:, rank] = left.argmin(axis=1)
        left[np.arange(len(left)), found[:, rank]] = np.inf
    return found


def links(distances: Floats) -> NDArray[np.int32]:
    """The network's weights from one table, in both directions."""
    given = np.zeros(distances.shape, dtype=np.int32)
    neighbours = nearest(distances, len(_LINK_WEIGHTS))
    np.put_along_axis(given, neighbours, _LINK_WEIGHTS[: neighbours.shape[1]], axis=1)
    return given + given.T


def _one_minus_cosines(products: Floats) -> Floats:
    lengths = np.sqrt(products.diagonal())
    lengths[lengths == 0] = 1
    distances = np.maximum(1 - products / np.outer(lengths, lengths), 0)
    np.fill_diagonal(distances, 0)
    return distances
