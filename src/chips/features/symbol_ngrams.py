"""Counts of the n-grams of any symbols: characters, words or shapes."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.merging import Tally
from chips.features.ragged import Ragged
from chips.text.hashing import MULTIPLIER, sorted_distinct

# An n-gram's key leaves room for a row's number, so that one sort finds the distinct n-grams of many rows.
_KEY_BITS = np.uint64(56)
_ROW_BITS = np.uint64(64) - _KEY_BITS

# In one block of rows.
MOST_ROWS = 32


def ngram_keys(rows: Ragged, longest: int) -> Iterator[tuple[NDArray[np.uint64], NDArray[np.intp]]]:
    """For each length, the key of the n-gram at each place, and the places where it runs past its row."""
    symbols = rows.values.astype(np.uint64)
    symbols += np.uint64(1)
    hashes = np.zeros(len(symbols) + 1, dtype=np.uint64)
    for skipped in range(longest):
        hashes = hashes[:-1] + symbols[skipped:]
        hashes *= MULTIPLIER
        keys = hashes >> _ROW_BITS
        hashes ^= keys
        crossing = (rows.edges[1:, None] - np.arange(1, skipped + 1)).ravel()
        yield keys, crossing[(crossing >= 0) & (crossing < len(keys))]


def most_widespread(
    blocks: Iterable[Ragged], longest: int, most: int, fewest_rows: int
) -> NDArray[np.uint64]:
    """The sorted keys of the n-grams that most rows have."""
    return widest(ngram_spread(blocks, longest), most, fewest_rows)


def ngram_spread(blocks: Iterable[Ragged], longest: int) -> Tally:
    """How many rows have each n-gram."""
    distinct = []
    for rows in blocks:
        row_of = rows.row_of_value.astype(np.uint64) << _KEY_BITS
        for keys, crossing in ngram_keys(rows, longest):
            distinct.append(sorted_distinct(np.delete(keys | row_of[: len(keys)], crossing)))
    return np.unique(np.concatenate(distinct) << _ROW_BITS >> _ROW_BITS, return_counts=True)


def widest(spreads: Tally, most: int, fewest_rows: int) -> NDArray[np.uint64]:
    keys, spread = spreads
    enough = np.flatnonzero(spread >= fewest_rows)
    return keys[np.sort(enough[np.argsort(-spread[enough], kind="stable")[:most]])]


def counts_over(
    blocks: Iterable[Ragged], longest: int, vocabulary: NDArray[np.uint64]
) -> tuple[sparse.csr_array, NDArray[np.int64]]:
    """Counts of shape (rows, vocabulary), and each row's number of symbols."""
    finder = Finder(vocabulary)
    width = len(vocabulary) + 1
    counts = []
    columns = []
    filled = []
    symbols = []
    for rows in blocks:
        row_start = np.repeat(np.arange(len(rows)) * width, rows.lengths)
        cells = []
        for keys, crossing in ngram_keys(rows, longest):
            found = finder.places(keys)
            found[crossing] = len(vocabulary)
            cells.append(row_start[: len(keys)] + found)
        present, times = _filled_cells(np.concatenate(cells), len(rows), width)
        sizes = np.diff(present.searchsorted(np.arange(len(rows) + 1) * width))
        counts.append(times.astype(np.float32))
        columns.append((present - np.repeat(np.arange(len(rows)) * width, sizes)).astype(np.int32))
        filled.append(sizes)
        symbols.append(rows.lengths)
    edges = np.cumsum(np.concatenate([[0], *filled]))
    if edges[-1] < 2**31:  # or SciPy would widen the columns too
        edges = edges.astype(np.int32)
    entries = np.concatenate(counts), np.concatenate(columns), edges
    return sparse.csr_array(entries, shape=(len(edges) - 1, len(vocabulary))), np.concatenate(symbols)


def _filled_cells(cells: NDArray[np.intp], rows: int, width: int) -> tuple[NDArray, NDArray]:
    """The distinct cells outside the last column, in order, and how often each occurs."""
    if 4 * len(cells) < rows * width:  # short texts would leave a table nearly empty
        present, times = np.unique(cells.astype(np.min_scalar_type(rows * width)), return_counts=True)
        kept = present % width != width - 1
        return present[kept].astype(np.intp), times[kept]
    table = np.bincount(cells, minlength=rows * width)
    table[width - 1 :: width] = 0
    present = np.flatnonzero(table > 0)
    return present, table.take(present)


class Finder:
    """Looks keys up by their first bits, which is several times as fast as a binary search."""

    def __init__(self, vocabulary: NDArray[np.uint64]) -> None:
        self._vocabulary = np.append(vocabulary, ~np.uint64(0))
        slot_bits = len(vocabulary).bit_length() + 3
        self._shift = _KEY_BITS - np.uint64(slot_bits)
        filled = np.bincount((vocabulary >> self._shift).astype(np.intp), minlength=1 << slot_bits)
        self._first_in_slot = (np.cumsum(filled) - filled).astype(np.int32)

    def places(self, keys: NDArray[np.uint64]) -> NDArray[np.int32]:
        """Each key's place in the vocabulary, or the place after the last for one that it lacks."""
        places = self._first_in_slot.take((keys >> self._shift).view(np.int64))
        found = self._vocabulary.take(places)
        later = np.flatnonzero(found < keys)
        while len(later):  # the few that share a slot
            places[later] += 1
            found[later] = self._vocabulary.take(places[later])
            later = later[found[later] < keys[later]]
        return np.where(found == keys, places, np.int32(len(self._vocabulary) - 1))
