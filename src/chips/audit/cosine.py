"""The paper's similarity: the cosine of character 5-gram TF-IDF vectors, for chosen pairs only."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from chips.text.batches import in_batches
from chips.text.characters import code_points
from chips.text.hashing import MULTIPLIER, ngram_hashes, sorted_distinct

_ORDER = 5
# No white space lies above U+3000.
_IS_SPACE = np.array([chr(point).isspace() for point in range(0x3002)])


def pair_cosines(texts: Sequence[str], pairs: Sequence[tuple[int, int]]) -> list[float]:
    """As `TfidfVectorizer(analyzer="char", ngram_range=(5, 5), lowercase=False)` fitted on all the texts."""
    if not pairs:
        return []
    counted = {}
    for number in {number for pair in pairs for number in pair}:
        grams, (own,) = _grams([texts[number]])
        counted[number] = np.unique(grams[own], return_counts=True)
    vocabulary = sorted_distinct(np.concatenate([grams for grams, _ in counted.values()]))
    idf = np.log((1 + len(texts)) / (1 + _holders(vocabulary, texts))) + 1
    vectors = {}
    for number, (grams, counts) in counted.items():
        weights = counts * idf[vocabulary.searchsorted(grams)]
        vectors[number] = grams, weights / (np.sqrt(np.square(weights).sum()) or 1)
    return [_dot(*sorted((vectors[a], vectors[b]), key=lambda vector: len(vector[0]))) for a, b in pairs]


class _Places:
    """Where 5-grams stand in a vocabulary. A hash table, whose clashes go to a smaller one of its kind."""

    def __init__(self, vocabulary: NDArray[np.uint64], places: NDArray[np.int32], absent: int) -> None:
        self._absent = absent
        self._multiplier = np.uint64(pow(int(MULTIPLIER), len(vocabulary) + 1, 2**64))
        bits = len(vocabulary).bit_length() + 1
        self._shift = np.uint64(64 - bits)
        slots = self._slots(vocabulary)
        self._grams = np.zeros(2**bits, dtype=np.uint64)
        self._grams[slots] = vocabulary
        stored = self._grams[slots] == vocabulary
        self._places = np.full(2**bits, absent, dtype=np.int32)
        self._places[slots[stored]] = places[stored]
        self._crowded = np.zeros(2**bits, dtype=bool)
        self._crowded[slots[~stored]] = True
        self._rest = None if stored.all() else _Places(vocabulary[~stored], places[~stored], absent)

    def of(self, grams: NDArray[np.uint64]) -> NDArray[np.int32]:
        slots = self._slots(grams)
        missed = self._grams.take(slots) != grams
        places = np.where(missed, self._absent, self._places.take(slots))
        if self._rest:
            elsewhere = np.flatnonzero(missed & self._crowded.take(slots))
            places[elsewhere] = self._rest.of(grams[elsewhere])
        return places

    def _slots(self, grams: NDArray[np.uint64]) -> NDArray[np.int64]:
        return (grams * self._multiplier >> self._shift).view(np.int64)


def _holders(vocabulary: NDArray[np.uint64], texts: Sequence[str]) -> NDArray[np.int32]:
    """In how many texts each 5-gram occurs."""
    index = _Places(vocabulary, np.arange(len(vocabulary), dtype=np.int32), absent=len(vocabulary))
    holders = np.zeros(len(vocabulary) + 1, dtype=np.int32)
    for batch in in_batches(texts):
        grams, spans = _grams(batch)
        places = index.of(grams).astype(np.intp)
        for span in spans:
            # A place that is listed twice still gains only one.
            holders[places[span]] += 1
    return holders[:-1]


def _grams(texts: Sequence[str]) -> tuple[NDArray[np.uint64], list[slice]]:
    """The 5-grams of the texts run together, and which of them are each text's own."""
    points = code_points("\0".join(texts))
    bounds = np.cumsum([0, *(len(text) + 1 for text in texts)])
    space = _IS_SPACE.take(points, mode="clip")
    doubled = np.flatnonzero(space[1:] & space[:-1])
    wide = points.astype(np.uint64)
    if len(doubled):
        wide[doubled] = ord(" ")
        wide = np.delete(wide, doubled + 1)
        bounds -= (doubled + 1).searchsorted(bounds)
    grams = ngram_hashes(wide, _ORDER)
    return grams, [slice(start, max(start, end - _ORDER)) for start, end in pairwise(bounds.tolist())]


def _dot(short: tuple[NDArray, NDArray], long: tuple[NDArray, NDArray]) -> float:
    places = np.minimum(long[0].searchsorted(short[0]), len(long[0]) - 1)
    return min(1.0, float(np.sum(short[1] * long[1][places], where=long[0][places] == short[0])))
