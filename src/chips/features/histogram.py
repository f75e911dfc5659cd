"""Character counts in windows, and the CH-SVM features made from them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.text.characters import CLASSES, CODE_POINTS, class_membership, code_points
from chips.text.edition import edition_proof
from chips.text.windows import window_bounds

SCALARS = ("entropy", *(f"share of {name}" for name in CLASSES), "log length")

_WINDOWS_AT_ONCE = 512


@dataclass(frozen=True)
class WindowCounts:
    """Columns are code points. The windows of text i are rows `bounds[i]:bounds[i + 1]` of `windows`."""

    windows: sparse.csr_array
    totals: sparse.csr_array
    bounds: NDArray[np.int64]

    def __getitem__(self, texts: NDArray[np.intp]) -> "WindowCounts":
        sizes = self.sizes[texts]
        bounds = _offsets(sizes)
        rows = np.repeat(self.bounds[texts] - bounds[:-1], sizes) + np.arange(bounds[-1])
        return WindowCounts(self.windows[rows], self.totals[texts], bounds)

    @property
    def sizes(self) -> NDArray[np.int64]:
        return np.diff(self.bounds)

    def vocabulary(self, min_count: int) -> NDArray[np.intp]:
        """Code points seen at least `min_count` times in the whole texts, sorted."""
        return np.flatnonzero(np.bincount(self.totals.indices, self.totals.data) >= max(min_count, 1))

    def features(self, vocabulary: NDArray[np.intp], diacritics: str) -> NDArray[np.float64]:
        """Shape (windows, vocabulary + 8): frequencies, then `SCALARS`."""
        counts = self.windows
        count = self.windows.shape[0]
        row = np.repeat(np.arange(count), np.diff(counts.indptr))
        lengths = np.bincount(row, counts.data, count)
        shares = counts.data / lengths[row]
        present = np.flatnonzero(np.bincount(counts.indices))
        width = max(present.max(initial=0), vocabulary.max(initial=0)) + 1

        features = np.zeros((count, len(vocabulary) + len(SCALARS)))
        entropy_column = len(vocabulary)
        # Characters outside the vocabulary land in the entropy column, which is then overwritten.
        column = np.full(width, entropy_column)
        column[vocabulary] = np.arange(len(vocabulary))
        features[row, column[counts.indices]] = shares
        features[:, entropy_column] = -np.bincount(row, shares * np.log2(shares), count)

        membership = np.zeros((width, len(CLASSES)))
        membership[present] = class_membership(present, diacritics)
        by_point = sparse.csr_array((shares, counts.indices, counts.indptr), shape=(count, width))
        features[:, entropy_column + 1 : -1] = by_point @ membership
        features[:, -1] = np.log1p(lengths)
        return features

    def mean_by_text(self, rows: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.add.reduceat(rows, self.bounds[:-1]) / self.sizes[:, None]


@dataclass(frozen=True)
class WindowCounter:
    window: int
    overlap: int

    def extract(self, texts: Sequence[str]) -> WindowCounts:
        windows = _Rows()
        totals = _Rows()
        sizes = []
        for text in texts:
            points = code_points(text)
            total = np.bincount(points)
            alphabet = np.flatnonzero(total > 0)
            totals.add_row(total[alphabet], alphabet)
            starts, ends = window_bounds(len(text), self.window, self.overlap)
            sizes.append(len(starts))
            if len(text) <= self.window:
                windows.add_row(total[alphabet], alphabet)
                continue
            total[alphabet] = np.arange(len(alphabet))
            for first in range(0, len(starts), _WINDOWS_AT_ONCE):
                some = slice(first, first + _WINDOWS_AT_ONCE)
                windows.add(_count(points, total, len(alphabet), starts[some], ends[some]), alphabet)
        return WindowCounts(windows.matrix(), totals.matrix(), _offsets(np.array(sizes)))

    def concatenate(self, tables: Sequence[WindowCounts]) -> WindowCounts:
        return WindowCounts(
            sparse.vstack([table.windows for table in tables], format="csr"),
            sparse.vstack([table.totals for table in tables], format="csr"),
            _offsets(np.concatenate([table.sizes for table in tables])),
        )


@dataclass(frozen=True)
class EditionProofCounter(WindowCounter):
    romanian: bool

    def extract(self, texts: Sequence[str]) -> WindowCounts:
        return super().extract([edition_proof(text, self.romanian) for text in texts])


def _count(points: NDArray, letter_of: NDArray, letters: int, starts: NDArray, ends: NDArray) -> NDArray:
    """Count each stretch between two window edges once; a window is a difference of running sums."""
    edges = np.union1d(starts, ends)
    cells = np.repeat(np.arange(1, len(edges)) * letters, np.diff(edges))
    cells += letter_of.take(points[edges[0] : edges[-1]])
    running = np.bincount(cells, minlength=len(edges) * letters).reshape(len(edges), letters).cumsum(axis=0)
    return running[edges.searchsorted(ends)] - running[edges.searchsorted(starts)]


def _offsets(sizes: NDArray) -> NDArray[np.int64]:
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64)


class _Rows:
    """Gathers dense blocks, each over its own alphabet, into one sparse matrix."""

    def __init__(self) -> None:
        self.counts: list[NDArray] = []
        self.points: list[NDArray] = []
        self.sizes: list[NDArray] = []

    def add(self, block: NDArray, alphabet: NDArray) -> None:
        rows, letters = np.nonzero(block)
        self.counts.append(block[rows, letters].astype(np.int32))
        self.points.append(alphabet[letters].astype(np.int32))
        self.sizes.append(np.bincount(rows, minlength=len(block)))

    def add_row(self, counts: NDArray, alphabet: NDArray) -> None:
        """For counts of which none is zero."""
        self.counts.append(counts.astype(np.int32))
        self.points.append(alphabet.astype(np.int32))
        self.sizes.append(np.array([len(counts)]))

    def matrix(self) -> sparse.csr_array:
        pointers = _offsets(np.concatenate(self.sizes)).astype(np.int32)
        entries = (np.concatenate(self.counts), np.concatenate(self.points), pointers)
        return sparse.csr_array(entries, shape=(len(pointers) - 1, CODE_POINTS))
