"""Hashes of runs of letters, sampled by their value so that every copy of a passage gives the same ones."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.text.hashing import is_among as is_among

SHINGLE = 32

_STEPS = ((1, 0x9E3779B1), (2, 0x85EBCA77), (4, 0xC2B2AE3D), (8, 0x27D4EB2F))
_HALF = SHINGLE // 2

# Spelling reforms mostly move vowels (cînd, când; étoit, était), so Latin vowels count as one letter.
_VOWELS = [ord(vowel) for vowel in "aeiouy"]
_LATIN = np.arange(129, dtype=np.uint32)
_LATIN_SHIFT = np.where(np.isin(_LATIN, _VOWELS), _LATIN - ord("a"), 0).astype(np.uint32)


def sample_shingles(points: NDArray[np.uint32], one_in: int) -> tuple[NDArray[np.uint64], NDArray[np.intp]]:
    """Hashes in text order, and the letter that each starts at. A thinner sample is part of a denser one."""
    if len(points) < SHINGLE:
        return np.empty(0, dtype=np.uint64), np.empty(0, dtype=np.intp)
    halves = points - _LATIN_SHIFT.take(points, mode="clip")
    for width, multiplier in _STEPS:
        doubled = halves[:-width] * np.uint32(multiplier)
        doubled += halves[width:]
        halves = doubled
    halves ^= halves >> np.uint32(15)
    upper = halves[:-_HALF] * np.uint32(0x165667B1)
    upper += halves[_HALF:]
    upper *= np.uint32(0x2C1B3C6D)
    chosen = np.flatnonzero(upper <= np.uint32(2**32 // one_in - 1))
    return upper[chosen].astype(np.uint64) << np.uint64(32) | halves[chosen], chosen


def sample_each(texts: Sequence[NDArray[np.uint32]], one_in: int) -> list[NDArray[np.uint64]]:
    """The hashes that `sample_shingles` gives for each text, in one pass over them all."""
    hashes, starts = sample_shingles(np.concatenate(texts), one_in)
    bounds = np.cumsum([0, *map(len, texts)])
    firsts = starts.searchsorted(bounds[:-1]).tolist()
    lasts = starts.searchsorted(bounds[1:] - SHINGLE, "right").tolist()
    return [hashes[first:last] for first, last in zip(firsts, lasts, strict=True)]


def stretches(starts: NDArray[np.intp]) -> list[tuple[int, int]]:
    """The letters, from first to past the last, that these shingles cover. A few changed words part none."""
    opens = np.diff(starts, prepend=-np.inf) > 3 * SHINGLE
    ends = starts[np.roll(opens, -1)] + SHINGLE
    return list(zip(starts[opens].tolist(), ends.tolist(), strict=True))
