"""Counts of the n-grams of any symbols: characters, words or shapes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.ragged import Ragged

# A row's number and an n-gram's key share one integer, so that one sort counts many rows.
_KEY_BITS = np.uint64(52)
_ROW_BITS = np.uint64(64) - _KEY_BITS
_KEY_MASK = (np.uint64(1) << _KEY_BITS) - np.uint64(1)
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_SLOT_BITS = 20

MOST_ROWS_AT_ONCE = (1 << int(_ROW_BITS)) - 1


@dataclass(frozen=True)
class Tally:
    """Each row's distinct n-grams and how often it has them. `symbols` is each row's length."""

    keys: Ragged
    counts: NDArray[np.float32]
    symbols: NDArray[np.int64]


def tally(rows: Ragged, longest: int) -> Tally:
    """Of the n-grams of 1 to `longest` symbols, in at most `MOST_ROWS_AT_ONCE` rows."""
    row_of = rows.row_of_value.astype(np.uint64) << _KEY_BITS
    parts = []
    for length, keys in enumerate(ngram_keys(rows.values, longest), start=1):
        keys |= row_of[: len(keys)]
        # An n-gram that runs into the next row goes to a row after the last, which is dropped.
        crossing = (rows.edges[1:, None] - np.arange(1, length)).ravel()
        keys[crossing[(crossing >= 0) & (crossing < len(keys))]] |= ~_KEY_MASK
        parts.append(keys)
    keys, counts = np.unique(np.concatenate(parts), return_counts=True)
    edges = keys.searchsorted(np.arange(len(rows) + 1, dtype=np.uint64) << _KEY_BITS)
    kept = slice(edges[-1])
    return Tally(Ragged(keys[kept] & _KEY_MASK, edges), counts[kept].astype(np.float32), rows.lengths)


def ngram_keys(symbols: NDArray, longest: int) -> Iterator[NDArray[np.uint64]]:
    """For each length, the key of the n-gram that starts at each place."""
    symbols = symbols.astype(np.uint64) + np.uint64(1)
    hashes = np.zeros(len(symbols) + 1, dtype=np.uint64)
    for skipped in range(longest):
        hashes = hashes[:-1] + symbols[skipped:]
        hashes *= _MULTIPLIER
        keys = hashes >> _ROW_BITS
        hashes ^= keys
        yield keys


def most_widespread(tallies: Iterable[Tally], most: int, fewest_rows: int) -> NDArray[np.uint64]:
    """The sorted keys of the n-grams that most rows have."""
    keys, spread = np.unique(np.concatenate([each.keys.values for each in tallies]), return_counts=True)
    enough = np.flatnonzero(spread >= fewest_rows)
    return keys[np.sort(enough[np.argsort(-spread[enough], kind="stable")[:most]])]


def counts_over(tallies: Iterable[Tally], vocabulary: NDArray[np.uint64]) -> tuple[sparse.csr_array, NDArray]:
    """Counts of shape (rows, vocabulary), and each row's number of symbols."""
    finder = _Finder(vocabulary)
    blocks = []
    symbols = []
    for each in tallies:
        known, columns = finder.find(each.keys.values)
        entries = each.counts.take(known), columns, known.searchsorted(each.keys.edges).astype(np.int32)
        blocks.append(sparse.csr_array(entries, shape=(len(each.keys), len(vocabulary))))
        symbols.append(each.symbols)
    return sparse.vstack(blocks, format="csr"), np.concatenate(symbols)


class _Finder:
    """Looks keys up by their first bits, which is several times as fast as a binary search."""

    def __init__(self, vocabulary: NDArray[np.uint64]) -> None:
        self._vocabulary = np.append(vocabulary, ~np.uint64(0))
        self._shift = _KEY_BITS - np.uint64(_SLOT_BITS)
        filled = np.bincount((vocabulary >> self._shift).astype(np.intp), minlength=1 << _SLOT_BITS)
        self._first_in_slot = (np.cumsum(filled) - filled).astype(np.int32)

    def find(self, keys: NDArray[np.uint64]) -> tuple[NDArray[np.intp], NDArray[np.int32]]:
        """The places of the keys that the vocabulary has, and their places in it."""
        columns = self._first_in_slot.take((keys >> self._shift).view(np.int64))
        found = self._vocabulary.take(columns)
        later = np.flatnonzero(found < keys)
        columns[later] = self._vocabulary.searchsorted(keys[later])
        found[later] = self._vocabulary.take(columns[later])
        known = np.flatnonzero(found == keys)
        return known, columns.take(known)
