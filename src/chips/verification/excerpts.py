"""Excerpts of the background that are as long as the texts of a case.

Texts are counted once, in short blocks. An excerpt is a list of blocks, and its counts are their sum.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

BLOCK = 250
# In blocks. A case is calibrated at the nearest of these lengths, so that many cases share the work.
LENGTHS = (1, 2, 3, 4, 5, 7, 10, 14, 20, 28, 40, 56, 80, 112, 160)

_KNOWN_EXCERPTS = 200
_DISPUTED_EXCERPTS = 320
_MOST_OF_AN_AUTHOR = 16
# Excerpts from an author's shorter works are not used if they fall below this part of the best.
_NEARLY_AS_LONG = 0.7

Blocks = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Excerpt:
    """`author` and `works` are numbers."""

    author: int
    works: tuple[int, ...]
    blocks: Blocks


def nearest_length(blocks: float) -> int:
    return min(LENGTHS, key=lambda length: abs(math.log(length / blocks)))


def evenly(count: int, most: int) -> NDArray[np.intp]:
    """The numbers below `count`, or `most` of them at even steps."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


class Excerpts:
    """`sizes` has the number of blocks in each work, and `authors` the number of its author."""

    def __init__(self, sizes: Sequence[int], authors: Sequence[int]) -> None:
        self._sizes = np.array(sizes)
        self._starts = np.cumsum(sizes) - self._sizes
        own = (np.flatnonzero(np.equal(authors, author)) for author in range(max(authors) + 1))
        # The longest work comes last. It is the first to be disputed, and the first known excerpt lacks it,
        # so that every author with two works makes a same-author pair.
        self._works_of = [np.roll(works, -1 - self._sizes[works].argmax()) for works in own]

    def longest(self, excluded: tuple[int, ...]) -> tuple[int, int]:
        """The known and the disputed length that a quarter of the authors can supply."""
        own = [self._sizes[works] for a, works in enumerate(self._works_of) if a not in excluded]
        known = np.quantile([sizes.sum() - sizes.min() for sizes in own if len(sizes) > 1], 0.75)
        disputed = np.quantile([sizes.max() for sizes in own if len(sizes) > 1], 0.75)
        return nearest_length(known), nearest_length(disputed)

    def pieces(self, length: int) -> list[Excerpt]:
        """Every work, cut into equal pieces of about that many blocks."""
        return [
            Excerpt(author, (work,), blocks)
            for author, works in enumerate(self._works_of)
            for work in works.tolist()
            for blocks in np.array_split(self._run(work, self._sizes[work]), -(-self._sizes[work] // length))
        ]

    def disputed(self, length: int) -> list[Excerpt]:
        most = self._each(_DISPUTED_EXCERPTS)
        excerpts = []
        for author, works in enumerate(self._works_of):
            sizes = np.minimum(self._sizes[works], length)
            long = works[sizes >= _NEARLY_AS_LONG * sizes.max()][::-1].tolist()
            runs = [
                (turn, w) for turn in range(most) for w in long if not turn or self._fits(w, length, turn)
            ]
            excerpts += [Excerpt(author, (w,), self._run(w, length, turn)) for turn, w in runs[:most]]
        return excerpts

    def known(self, length: int, works: int) -> list[Excerpt]:
        """Each is from that many works, or more if they are short, and leaves at least one to dispute."""
        return [
            Excerpt(author, tuple(chosen), self._spread(chosen, length, turn))
            for author, own in enumerate(self._works_of)
            for turn, chosen in self._choices(own, length, works)
        ]

    def _choices(self, own: NDArray[np.intp], length: int, works: int) -> Iterator[tuple[int, list[int]]]:
        most = self._each(_KNOWN_EXCERPTS)
        step = max(len(own) // most, 1)
        for number in range(most):
            turn, first = divmod(number * step, len(own))
            others = np.roll(own, -first)[: max(len(own) - 1, 1)]
            chosen = others[: max(works, np.cumsum(self._sizes[others]).searchsorted(length) + 1)][:length]
            if self._sizes[chosen].sum() >= length * (turn + 1) or not turn:
                yield turn, chosen.tolist()

    def _spread(self, works: Sequence[int], length: int, turn: int) -> Blocks:
        shares = equal_shares(self._sizes[works].tolist(), length)
        return np.concatenate([self._run(w, share, turn) for w, share in zip(works, shares, strict=True)])

    def _each(self, total: int) -> int:
        return min(max(round(total / len(self._works_of)), 1), _MOST_OF_AN_AUTHOR)

    def _fits(self, work: int, length: int, turn: int) -> bool:
        return bool(self._sizes[work] >= length * (turn + 1))

    def _run(self, work: int, length: int, turn: int = 0) -> Blocks:
        """The first `length` blocks of a work; at each further turn, the next ones while there are any."""
        length = min(length, self._sizes[work])
        return self._starts[work] + min(turn * length, self._sizes[work] - length) + np.arange(length)


def equal_shares(sizes: Sequence[int], total: int) -> list[int]:
    """How much to take of each to have `total`: the same of all, but for those that have less."""
    shares = [0] * len(sizes)
    for done, place in enumerate(np.argsort(sizes, kind="stable")):
        shares[place] = min(sizes[place], total // (len(sizes) - done))
        total -= shares[place]
    return shares
