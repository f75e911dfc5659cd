"""A profile for each window of the edition-proof text: the root of how often each observation is made."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.counting import numbered, renumbered, tally
from chips.features.positions import SLOTS, observations
from chips.text.batches import in_batches
from chips.text.characters import CODE_POINTS
from chips.text.edition import edition_proof

_KEYS = CODE_POINTS * len(SLOTS)
# A longer text is measured in equal passages, which bounds the memory that it needs.
LONGEST_PASSAGE = 200_000
_ROWS_AT_ONCE = 1024
# One quarter of a window in this many is kept as an excerpt.
_EXCERPT_STEP = 8
# Few enough that their observations stay in the processor's cache.
_CHARACTERS_AT_ONCE = 20_000

_Counts = TypeVar("_Counts", sparse.csr_array, NDArray)


@dataclass(frozen=True)
class Stretches:
    """Columns are the keys of `observations`. Text i has `sizes[i]` of the `rows`, at least one."""

    rows: sparse.csr_array
    sizes: NDArray[np.intp]

    @classmethod
    def of(cls, texts: Sequence[Sequence[sparse.csr_array]]) -> Self:
        """From each text's rows, in one or more parts."""
        sizes = np.array([sum(part.shape[0] for part in parts) for parts in texts])
        return cls(sparse.vstack([part for parts in texts for part in parts], format="csr"), sizes)

    @classmethod
    def joined(cls, tables: Sequence[Self]) -> Self:
        rows = sparse.vstack([table.rows for table in tables], format="csr")
        return cls(rows, np.concatenate([table.sizes for table in tables]))

    def __getitem__(self, texts: NDArray[np.intp]) -> "Stretches":
        sizes = self.sizes[texts]
        shifts = np.cumsum(self.sizes)[texts] - np.cumsum(sizes)
        return Stretches(self.rows[np.repeat(shifts, sizes) + np.arange(sizes.sum())], sizes)

    def blocks(self, keys: NDArray[np.intp]) -> Iterator[tuple[slice, NDArray[np.float32]]]:
        """Some rows at a time, dense, with the given keys as columns."""
        # All other keys land in one spare column.
        column = np.full(keys.max(initial=0) + 2, len(keys), dtype=np.int32)
        column[keys] = np.arange(len(keys))
        for first in range(0, self.rows.shape[0], _ROWS_AT_ONCE):
            pointers = self.rows.indptr[first : first + _ROWS_AT_ONCE + 1]
            cells = slice(pointers[0], pointers[-1])
            count = len(pointers) - 1
            columns = column.take(self.rows.indices[cells], mode="clip")
            entries = self.rows.data[cells], columns, pointers - pointers[0]
            block = sparse.csr_array(entries, shape=(count, len(keys) + 1)).toarray()
            yield slice(first, first + count), block[:, :-1]

    def means(self, keys: NDArray[np.intp]) -> NDArray[np.float64]:
        """Shape (texts, keys): each text's mean row."""
        sums = np.zeros((len(self.sizes), len(keys)))
        text_of = np.repeat(np.arange(len(self.sizes)), self.sizes)
        for some, block in self.blocks(keys):
            texts, firsts = np.unique(text_of[some], return_index=True)
            sums[texts] += np.add.reduceat(block, firsts, dtype=np.float64)
        return sums / self.sizes[:, None]


@dataclass(frozen=True)
class Profiles:
    """The `windows` cover each text. The `excerpts` are a sample of stretches a quarter as long."""

    windows: Stretches
    excerpts: Stretches

    def __getitem__(self, texts: NDArray[np.intp]) -> "Profiles":
        return Profiles(self.windows[texts], self.excerpts[texts])


@dataclass(frozen=True)
class Profiler:
    """A text's windows are equally long, about `window` characters, and overlap by half."""

    window: int
    romanian: bool

    def extract(self, texts: Sequence[str]) -> Profiles:
        if self.window < 4:
            raise ValueError(f"window must be at least 4, got {self.window}.")
        cut = [_passages(edition_proof(text, self.romanian)) for text in texts]
        passages = [passage for own in cut for passage in own]
        table = self.concatenate([self._measure(some) for some in in_batches(passages, _CHARACTERS_AT_ONCE)])
        firsts = np.cumsum([0, *map(len, cut)])[:-1]
        windows = Stretches(table.windows.rows, np.add.reduceat(table.windows.sizes, firsts))
        excerpts = Stretches(table.excerpts.rows, np.add.reduceat(table.excerpts.sizes, firsts))
        return Profiles(windows, excerpts)

    def concatenate(self, tables: Sequence[Profiles]) -> Profiles:
        windows = [table.windows for table in tables]
        excerpts = [table.excerpts for table in tables]
        return Profiles(Stretches.joined(windows), Stretches.joined(excerpts))

    def _measure(self, passages: Sequence[str]) -> Profiles:
        """Count each quarter of a window once, and add up neighbours."""
        lengths = np.array([len(passage) for passage in passages])
        counts = 2 * np.maximum(2, np.round(2 * lengths / self.window).astype(np.intp))
        passage_of = np.repeat(np.arange(len(passages)), counts)
        ordinals = np.arange(counts.sum()) - (counts.cumsum() - counts)[passage_of]
        # Character i of a passage lies in its quarter i × count // length.
        edges = -(-np.array([ordinals, ordinals + 1]) * lengths[passage_of] // counts[passage_of])
        sizes = edges[1] - edges[0]
        is_last = ordinals == counts[passage_of] - 1

        # The space after a passage goes with its last quarter.
        quarter_of = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes + is_last)
        places, keys = observations(" ".join(passages), np.cumsum(lengths + 1) - lengths - 1)
        distinct, columns = numbered(keys)
        quarters = tally(quarter_of.take(places), columns, (len(sizes), len(distinct))).tocsr()
        quarters = renumbered(quarters, distinct, _KEYS)

        opening = np.flatnonzero(~is_last[1::2])
        sample = np.flatnonzero(ordinals % _EXCERPT_STEP == 1)
        windows = _roots(_windows(quarters, opening), _windows(sizes, opening))
        excerpts = _roots(quarters[sample], sizes[sample])
        return Profiles(
            Stretches(windows, counts // 2 - 1), Stretches(excerpts, np.bincount(passage_of[sample]))
        )


def _windows(quarters: _Counts, opening: NDArray[np.intp]) -> _Counts:
    """`opening` lists the halves that a window starts with."""
    halves = quarters[::2] + quarters[1::2]
    return halves[opening] + halves[opening + 1]


def _roots(counts: sparse.csr_array, lengths: NDArray[np.intp]) -> sparse.csr_array:
    roots = np.sqrt(np.divide(counts.data, np.repeat(lengths, np.diff(counts.indptr)), dtype=np.float32))
    return sparse.csr_array((roots, counts.indices, counts.indptr), shape=counts.shape)


def _passages(text: str) -> list[str]:
    count = max(1, -(-len(text) // LONGEST_PASSAGE))
    return [text[len(text) * part // count : len(text) * (part + 1) // count] for part in range(count)]
