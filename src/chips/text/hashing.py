"""Polynomial hashes of runs of symbols, and sorted arrays of hashes as sets.

Arithmetic is modulo 2**64, so no alphabet overflows it and every process agrees. The chance that any two of
ten million distinct runs share a hash is about 3 in a million. Stored models hold these hashes, and the
two other kinds of `features/symbol_ngrams.py` and `audit/shingles.py`, so none of them may change.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def ngram_hashes(symbols: NDArray[np.uint64], length: int) -> NDArray[np.uint64]:
    """Of the run of that length at each place. Its first symbol has the highest power."""
    count = max(len(symbols) - length + 1, 0)
    hashes = symbols[:count].copy()
    for offset in range(1, length):
        hashes *= MULTIPLIER
        hashes += symbols[offset : offset + count]
    return hashes


def span_hashes(
    symbols: NDArray[np.uint32], starts: NDArray[np.intp], ends: NDArray[np.intp]
) -> NDArray[np.uint64]:
    """Of runs of any lengths, in one pass. Here the last symbol has the highest power."""
    powers, inverse_powers = _powers(len(symbols).bit_length())
    sums = np.zeros(len(symbols) + 1, dtype=np.uint64)
    np.cumsum(powers[: len(symbols)] * symbols, out=sums[1:])
    return (sums.take(ends) - sums.take(starts)) * inverse_powers.take(starts)


def sorted_distinct(hashes: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """As `np.unique`, which takes several times as long over hashes."""
    hashes = np.sort(hashes)
    return np.concatenate([hashes[:1], hashes[1:][hashes[1:] != hashes[:-1]]])


def is_among(hashes: NDArray[np.uint64], known: NDArray[np.uint64]) -> NDArray[np.bool_]:
    """`known` is sorted."""
    if not len(known):
        return np.zeros(len(hashes), dtype=bool)
    return known.take(known.searchsorted(hashes), mode="clip") == hashes


@lru_cache(maxsize=4)
def _powers(bits: int) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """The multiplier's powers from the first, and its inverse's from the zeroth."""
    powers = np.full(1 << bits, MULTIPLIER, dtype=np.uint64).cumprod()
    inverse_powers = np.full(1 << bits, pow(int(MULTIPLIER), -1, 1 << 64), dtype=np.uint64).cumprod()
    return powers, inverse_powers * MULTIPLIER
