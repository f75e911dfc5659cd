"""Texts grouped into works, and the scores of works."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.models.base import Floats, softmax

# The columns of `Works.sizes`.
FILES = 0
CHARACTERS = 1


@dataclass(frozen=True)
class Scores:
    """One method's view of some works. Both arrays have shape (works, authors).

    `shares` sum to one and rank the authors. `decisions` are the values before the softmax, which keep
    what the softmax loses: how well the text fits an author at all.
    """

    shares: Floats
    decisions: Floats

    @classmethod
    def of_texts(cls, decisions: Floats, work_of: NDArray[np.intp]) -> Self:
        """A work's scores are the mean over its texts. Works come out in the order of their numbers."""
        _, places, sizes = np.unique(work_of, return_inverse=True, return_counts=True)
        if np.array_equal(places, np.arange(len(places))):
            return cls(
                softmax(decisions).astype(np.float64, copy=False), decisions.astype(np.float64, copy=False)
            )
        sums = np.zeros((2, len(sizes), decisions.shape[1]))
        np.add.at(sums[0], places, softmax(decisions))
        np.add.at(sums[1], places, decisions)
        return cls(*(sums / sizes[:, None]))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(np.vstack([part.shares for part in parts]), np.vstack([part.decisions for part in parts]))

    def __getitem__(self, works: NDArray | slice) -> "Scores":
        return Scores(self.shares[works], self.decisions[works])

    @property
    def best(self) -> NDArray[np.intp]:
        return self.shares.argmax(axis=1)


@dataclass(frozen=True)
class Rewritten(Sequence[str]):
    """Texts that are edited whenever they are read, which spares a second copy of the corpus."""

    originals: Sequence[str]
    edit: Callable[[str], str]
    lengths: list[int]

    @classmethod
    def of(cls, originals: Sequence[str], edit: Callable[[str], str]) -> Self:
        return cls(originals, edit, [len(edit(text)) for text in originals])

    def __len__(self) -> int:
        return len(self.originals)

    @overload
    def __getitem__(self, place: int) -> str: ...

    @overload
    def __getitem__(self, place: slice) -> "Rewritten": ...

    def __getitem__(self, place: int | slice) -> "str | Rewritten":
        if isinstance(place, slice):
            return Rewritten(self.originals[place], self.edit, self.lengths[place])
        return self.edit(self.originals[place])


@dataclass(frozen=True)
class Works:
    """`work_of` gives each text's work, numbered from 0 without gaps."""

    texts: Sequence[str]
    work_of: NDArray[np.intp]

    @classmethod
    def of(cls, texts: Sequence[str], groups: ArrayLike | None = None) -> Self:
        """Works are numbered in the order of their first texts."""
        if groups is None:
            return cls(texts, np.arange(len(texts)))
        numbers: dict[object, int] = {}
        return cls(
            texts, np.array([numbers.setdefault(g, len(numbers)) for g in np.asarray(groups).tolist()])
        )

    def __len__(self) -> int:
        return len(self.sizes)

    @property
    def text_lengths(self) -> list[int]:
        return self.texts.lengths if isinstance(self.texts, Rewritten) else [len(text) for text in self.texts]

    @cached_property
    def sizes(self) -> NDArray[np.int64]:
        """Shape (works, 2): files and characters."""
        characters = np.bincount(self.work_of, self.text_lengths)
        return np.column_stack([np.bincount(self.work_of), characters]).astype(np.int64)

    @property
    def characters(self) -> NDArray[np.int64]:
        """The length of each work."""
        return self.sizes[:, CHARACTERS]

    @cached_property
    def first_texts(self) -> NDArray[np.intp]:
        return np.unique(self.work_of, return_index=True)[1]

    def texts_of(self, works: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.flatnonzero(np.isin(self.work_of, works))

    def sampled(self, works: NDArray[np.intp], length: int, most: int) -> "Works":
        """These works, each text as up to `most` evenly spaced pieces of that length."""
        pieces = []
        groups = []
        for place in self.texts_of(works):
            text = self.texts[place]
            starts = np.linspace(0, max(len(text) - length, 0), np.clip(len(text) // length + 1, 1, most))
            pieces += [text[start : start + length] for start in starts.astype(int)]
            groups += [self.work_of[place]] * len(starts)
        return Works(pieces, np.searchsorted(works, groups))
