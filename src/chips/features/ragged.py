"""Rows of different lengths in one array."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import code_points

# From this length on, copying a stretch is faster than listing its places.
_LONG_STRETCH = 100


@dataclass(frozen=True)
class Ragged:
    """Row `i` is `values[edges[i] : edges[i + 1]]`."""

    values: NDArray
    edges: NDArray[np.int64]

    @classmethod
    def of(cls, values: NDArray, lengths: Sequence[int] | NDArray) -> Self:
        return cls(values, np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)]))

    @classmethod
    def of_strings(cls, strings: Sequence[str]) -> Self:
        return cls.of(code_points("".join(strings)), [len(string) for string in strings])

    @classmethod
    def joined(cls, parts: Sequence["Ragged"]) -> Self:
        lengths = np.concatenate([part.lengths for part in parts])
        return cls.of(np.concatenate([part.values for part in parts]), lengths)

    def __len__(self) -> int:
        return len(self.edges) - 1

    @property
    def lengths(self) -> NDArray[np.int64]:
        return np.diff(self.edges)

    @property
    def row_of_value(self) -> NDArray[np.intp]:
        return np.repeat(np.arange(len(self)), self.lengths)

    def __getitem__(self, rows: NDArray) -> "Ragged":
        starts = self.edges.take(rows)
        lengths = self.edges.take(rows + 1) - starts
        return Ragged.of(stretches(self.values, starts, lengths), lengths)

    def between(self, first: int, last: int) -> "Ragged":
        edges = self.edges[first : last + 1]
        return Ragged(self.values[edges[0] : edges[-1]], edges - edges[0])

    def shortened(self, most: int) -> "Ragged":
        """The first values of each row."""
        if self.lengths.max() <= most:
            return self
        lengths = np.minimum(self.lengths, most)
        return Ragged.of(stretches(self.values, self.edges[:-1], lengths), lengths)

    def recut(self, cuts: NDArray[np.float64]) -> "Ragged":
        """The same values in other rows. A cut at 2.5 lies in the middle of row 2."""
        edges = np.interp(cuts, np.arange(len(self.edges)), self.edges)
        return Ragged(self.values, edges.round().astype(np.int64))

    def string(self, row: int) -> str:
        points = self.values[self.edges[row] : self.edges[row + 1]]
        return points.tobytes().decode("utf-32-le", "surrogatepass")


def stretches(values: NDArray, starts: NDArray[np.int64], lengths: NDArray[np.int64]) -> NDArray:
    """So many values from each start, one stretch after another."""
    if lengths.sum() > _LONG_STRETCH * len(lengths):
        return np.concatenate([values[a:b] for a, b in zip(starts, starts + lengths, strict=True)])
    places: NDArray = np.repeat(starts - (lengths.cumsum() - lengths), lengths)
    places += np.arange(len(places))
    return values.take(places)
