"""Counts of character 2–5-grams, as `TfidfVectorizer(analyzer="char", lowercase=False)` finds them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.counting import numbered, renumbered, tally
from chips.text.batches import in_batches
from chips.text.characters import code_points
from chips.text.hashing import MULTIPLIER, ngram_hashes

LENGTHS = (2, 3, 4, 5)

_WHITE_SPACE_RUN = re.compile(r"\s\s+")
# More than one task of a selection holds, so that its table is made in one piece.
_CHARACTERS_AT_ONCE = 1_500_000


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
        return renumbered(self.counts[:, known], place[known], len(keys))


@dataclass(frozen=True)
class NgramCounter:
    def extract(self, texts: Sequence[str]) -> NgramCounts:
        return self.concatenate([_count(batch) for batch in in_batches(texts, _CHARACTERS_AT_ONCE)])

    def concatenate(self, tables: Sequence[NgramCounts]) -> NgramCounts:
        if len(tables) == 1:
            return tables[0]
        keys = np.concatenate([table.keys for table in tables])
        keys.sort(kind="stable")  # which merges runs that are sorted already
        keys = np.delete(keys, np.flatnonzero(keys[1:] == keys[:-1]))
        parts = [renumbered(table.counts, keys.searchsorted(table.keys), len(keys)) for table in tables]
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
    return (ngram_hashes(points, length) for length in LENGTHS)


def _count(texts: Sequence[str]) -> NgramCounts:
    """Number the n-grams of each length by those one shorter, so that only distinct ones need a key."""
    folded = [_folded(text) for text in texts]
    sizes = np.array([len(text) + 1 for text in folded])
    # Points are raised by one, as in the keys. A zero follows each text, and no n-gram may hold one.
    points = code_points(" ".join([*folded, " " * (LENGTHS[-1] - 1)])) + 1
    points[sizes.cumsum() - 1] = 0
    alphabet, letters = numbered(points)

    places = sizes.sum()
    numbers = letters[:places]
    keys = alphabet.astype(np.uint64)
    whole = alphabet > 0
    found = []
    for length in LENGTHS:
        pairs, numbers = numbered(numbers * np.intp(len(alphabet)) + letters[length - 1 :][:places])
        start, last = np.divmod(pairs, len(alphabet))
        keys = keys[start] * MULTIPLIER + alphabet[last].astype(np.uint64)
        whole = whole[start] & (last > 0)
        found.append((numbers, keys, whole))

    text_of = np.repeat(np.arange(len(texts), dtype=np.int32), sizes)
    parts = [tally(text_of, numbers, (len(texts), len(whole)))[:, whole] for numbers, _, whole in found]
    keys = np.concatenate([keys[whole] for _, keys, whole in found])
    order = np.argsort(keys)
    counts = sparse.hstack(parts, format="csc")[:, order].tocsr().astype(np.float32)
    keys = keys[order]
    if (keys[1:] == keys[:-1]).any():  # n-grams that share a key count as one
        keys, columns = np.unique(keys, return_inverse=True)
        counts = renumbered(counts, columns, len(keys))
        counts.sum_duplicates()
    return NgramCounts(keys, counts)
