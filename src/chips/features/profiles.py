"""A profile for each window of the edition-proof text: the root of how often each observation is made."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.positions import SLOTS, observations
from chips.text.characters import CODE_POINTS
from chips.text.edition import edition_proof

_KEYS = CODE_POINTS * len(SLOTS)
# A longer text is measured in equal passages, which bounds the memory that it needs.
LONGEST_PASSAGE = 200_000
_ROWS_AT_ONCE = 1024
# One quarter of a window in this many is kept as an excerpt.
_EXCERPT_STEP = 8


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
        windows = []
        excerpts = []
        for text in texts:
            measured = [self._measure(part) for part in _passages(edition_proof(text, self.romanian))]
            windows.append([long for long, _ in measured])
            excerpts.append([short for _, short in measured])
        return Profiles(Stretches.of(windows), Stretches.of(excerpts))

    def concatenate(self, tables: Sequence[Profiles]) -> Profiles:
        windows = [table.windows for table in tables]
        excerpts = [table.excerpts for table in tables]
        return Profiles(Stretches.joined(windows), Stretches.joined(excerpts))

    def _measure(self, text: str) -> tuple[sparse.csr_array, sparse.csr_array]:
        """Count each quarter of a window once, and add up neighbours."""
        count = 2 * max(2, round(2 * len(text) / self.window))
        quarter_of = np.arange(len(text)) * count // max(len(text), 1)
        places, keys = observations(text)
        cells, counts = np.unique(quarter_of.take(places) * _KEYS + keys, return_counts=True)
        pointers = cells.searchsorted(np.arange(count + 1) * _KEYS).astype(np.int32)
        entries = counts.astype(np.float32), (cells % _KEYS).astype(np.int32), pointers
        quarters = sparse.csr_array(entries, shape=(count, _KEYS))
        lengths = np.bincount(quarter_of, minlength=count)
        sample = slice(1, None, _EXCERPT_STEP)
        return _roots(_windows(quarters), _windows(lengths)), _roots(quarters[sample], lengths[sample])


def _windows(quarters: Any) -> Any:
    halves = quarters[::2] + quarters[1::2]
    return halves[:-1] + halves[1:]


def _roots(counts: sparse.csr_array, lengths: NDArray[np.intp]) -> sparse.csr_array:
    roots = np.sqrt(counts.data / np.repeat(lengths.astype(np.float32), np.diff(counts.indptr)))
    return sparse.csr_array((roots, counts.indices, counts.indptr), shape=counts.shape)


def _passages(text: str) -> list[str]:
    count = max(1, -(-len(text) // LONGEST_PASSAGE))
    return [text[len(text) * part // count : len(text) * (part + 1) // count] for part in range(count)]
