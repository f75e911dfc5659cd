"""The paper's similarity: the cosine of character 5-gram TF-IDF vectors, for chosen pairs only."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import code_points

_ORDER = 5
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
# No white space lies above U+3000.
_IS_SPACE = np.array([chr(point).isspace() for point in range(0x3002)])


def pair_cosines(texts: Sequence[str], pairs: Sequence[tuple[int, int]]) -> list[float]:
    """As `TfidfVectorizer(analyzer="char", ngram_range=(5, 5), lowercase=False)` fitted on all the texts."""
    if not pairs:
        return []
    paired = {number for pair in pairs for number in pair}
    counted = {number: np.unique(_grams(texts[number]), return_counts=True) for number in paired}
    vocabulary = _distinct(np.concatenate([grams for grams, _ in counted.values()]))
    holders = np.zeros(len(vocabulary), dtype=np.int64)
    batch: list[NDArray[np.uint64]] = []
    waiting = 0
    for number, text in enumerate(texts):
        batch.append(counted[number][0] if number in counted else _distinct(_grams(text)))
        waiting += len(batch[-1])
        # One sort of many texts' 5-grams is cheaper than a search for each of them.
        if waiting > max(4 * len(vocabulary), 1_000_000) or number == len(texts) - 1:
            seen = np.sort(np.concatenate(batch))
            holders += seen.searchsorted(vocabulary, "right") - seen.searchsorted(vocabulary)
            batch, waiting = [], 0
    idf = np.log((1 + len(texts)) / (1 + holders)) + 1
    vectors = {}
    for number, (grams, counts) in counted.items():
        weights = counts * idf[vocabulary.searchsorted(grams)]
        vectors[number] = grams, weights / (np.sqrt(np.square(weights).sum()) or 1)
    return [_dot(*sorted((vectors[a], vectors[b]), key=lambda vector: len(vector[0]))) for a, b in pairs]


def _grams(text: str) -> NDArray[np.uint64]:
    points = code_points(text)
    space = _IS_SPACE.take(points, mode="clip")
    doubled = np.flatnonzero(space[1:] & space[:-1])
    wide = points.astype(np.uint64)
    if len(doubled):
        wide[doubled] = ord(" ")
        wide = np.delete(wide, doubled + 1)
    count = max(len(wide) - _ORDER + 1, 0)
    grams = wide[:count].copy()
    for offset in range(1, _ORDER):
        grams *= _MULTIPLIER
        grams += wide[offset : offset + count]
    return grams


def _distinct(grams: NDArray[np.uint64]) -> NDArray[np.uint64]:
    # Several times faster than `np.unique`, which hashes.
    grams.sort()
    return np.concatenate([grams[:1], grams[1:].compress(grams[1:] != grams[:-1])])


def _dot(short: tuple[NDArray, NDArray], long: tuple[NDArray, NDArray]) -> float:
    places = np.minimum(long[0].searchsorted(short[0]), len(long[0]) - 1)
    return min(1.0, float(np.sum(short[1] * long[1][places], where=long[0][places] == short[0])))
