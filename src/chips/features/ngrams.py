"""Counts of character 2–5-grams, as `TfidfVectorizer(analyzer="char", lowercase=False)` finds them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.text.characters import code_points

LENGTHS = (2, 3, 4, 5)

# An n-gram's key is its polynomial modulo 2**64, so no alphabet overflows it and every process agrees on
# it. The chance that any two of ten million distinct n-grams share a key is about 3 in a million.
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_WHITE_SPACE_RUN = re.compile(r"\s\s+")


@dataclass(frozen=True)
class NgramCounts:
    """`counts` has a row for each text and a column for each of the sorted `keys`."""

    keys: NDArray[np.uint64]
    counts: sparse.csr_array

    def __getitem__(self, texts: NDArray[np.intp]) -> "NgramCounts":
        return NgramCounts(self.keys, self.counts[texts])

    def over(self, keys: NDArray[np.uint64]) -> sparse.csr_array:
        """The counts with the given sorted keys as columns; other n-grams are dropped."""
        if not len(keys):
            return sparse.csr_array((self.counts.shape[0], 0), dtype=np.float32)
        place = np.minimum(keys.searchsorted(self.keys), len(keys) - 1)
        known = np.flatnonzero(keys[place] == self.keys)
        return _renumbered(self.counts[:, known], place[known], len(keys))


@dataclass(frozen=True)
class NgramCounter:
    def extract(self, texts: Sequence[str]) -> NgramCounts:
        distinct = [_runs(np.concatenate(list(_keys(_folded(text))))) for text in texts]
        keys, _ = _runs(np.concatenate([own for own, _ in distinct]))
        columns = np.concatenate([keys.searchsorted(own).astype(np.int32) for own, _ in distinct])
        pointers = np.cumsum([0, *(len(own) for own, _ in distinct)], dtype=np.int32)
        counts = np.concatenate([count for _, count in distinct])
        return NgramCounts(keys, sparse.csr_array((counts, columns, pointers), shape=(len(texts), len(keys))))

    def concatenate(self, tables: Sequence[NgramCounts]) -> NgramCounts:
        keys, _ = _runs(np.concatenate([table.keys for table in tables]))
        parts = [_renumbered(table.counts, keys.searchsorted(table.keys), len(keys)) for table in tables]
        return NgramCounts(keys, sparse.vstack(parts, format="csr"))


def spell(text: str, keys: NDArray[np.uint64]) -> list[str]:
    """The n-grams behind keys that occur in `text`."""
    text = _folded(text)
    spelling = {}
    for length, own in zip(LENGTHS, _keys(text), strict=True):
        places = np.flatnonzero(np.isin(own, keys))
        found, first = np.unique(own[places], return_index=True)
        spelling.update({key: text[at : at + length] for key, at in zip(found, places[first], strict=True)})
    return [spelling[key] for key in keys]


def _folded(text: str) -> str:
    return _WHITE_SPACE_RUN.sub(" ", text)


def _keys(text: str) -> Iterator[NDArray[np.uint64]]:
    points = code_points(text).astype(np.uint64) + np.uint64(1)
    keys = points
    for length in LENGTHS:
        keys = keys[:-1] * _MULTIPLIER + points[length - 1 :]
        yield keys


def _runs(keys: NDArray[np.uint64]) -> tuple[NDArray[np.uint64], NDArray[np.float32]]:
    """Distinct keys and their counts. Sorts its argument."""
    keys.sort()
    changes = np.ones(len(keys) + 1, dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=changes[1:-1])
    edges = np.flatnonzero(changes)
    return keys[edges[:-1]], np.diff(edges).astype(np.float32)


def _renumbered(counts: sparse.csr_array, column_of: NDArray, width: int) -> sparse.csr_array:
    columns = column_of.astype(counts.indices.dtype).take(counts.indices)
    return sparse.csr_array((counts.data, columns, counts.indptr), shape=(counts.shape[0], width))
