"""The division of a text's blocks between two hands that sets them furthest apart, and its measures."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from chips.models.base import Floats
from chips.segmentation.paths import cheapest_path, posteriors

MEASURES = ("balance", "distance", "overlap", "scatter", "changes")

# Nearer blocks share a scene whoever wrote them, so their likeness is never counted.
_GAP = 3
# A hand has at least this many blocks, and this share of them.
_FEWEST = 5
_SMALLEST = 0.04
# Each further change must widen the contrast by this much.
_FURTHER_CHANGE = 0.12
_CHANGE_COST = 14.0
_ROUNDS = 3
# In blocks: how far the ups and downs of one hand hang together.
_NEAR = 5
_TINY = 1e-3

Side = NDArray[np.bool_]


class Pairs:
    """The likeness of the blocks that lie apart. When `centred`, each block's mean likeness is taken off."""

    def __init__(self, likeness: Floats, centred: bool = True) -> None:
        places = np.arange(len(likeness))
        self.counted = (np.abs(places[:, None] - places) >= _GAP).astype(np.float64)
        self.likeness = likeness * self.counted
        for _ in range(_ROUNDS if centred else 0):
            means = self.likeness.sum(axis=1) / self.counted.sum(axis=1)
            self.likeness = (self.likeness - means[:, None] - means + means.mean()) * self.counted
        self.fewest = max(_FEWEST, round(_SMALLEST * len(places)))


@dataclass(frozen=True)
class Split:
    """`side` is True for the blocks of one hand."""

    pairs: Pairs
    side: Side

    @cached_property
    def leanings(self) -> Floats:
        """How much more each block is like the blocks of `side` than like the others."""
        sums, counts = self._by_side
        return np.diff(sums / np.maximum(counts, 1))[:, 0]

    @cached_property
    def levels(self) -> Floats:
        """The mean leaning of the other blocks, and of those of `side`."""
        return np.array([self.leanings[~self.side].mean(), self.leanings[self.side].mean()])

    @property
    def changes(self) -> NDArray[np.intp]:
        return np.flatnonzero(np.diff(self.side)) + 1

    @property
    def contrast(self) -> float:
        sums, counts = (self._sides.T @ each for each in self._by_side)
        entries = (0, 0), (1, 1), (0, 1)
        plain = _contrast([sums[each] for each in entries], [counts[each] for each in entries])
        return float(plain / (1 + _FURTHER_CHANGE * (len(self.changes) - 1)))

    def log_ratios(self, leanings: Floats) -> Floats:
        """In nats: what blocks with those leanings say for `side`."""
        # Neighbours stray together, so a block's noise is taken from the sums of a few.
        noise = np.convolve(self._strays, np.ones(_NEAR), "valid").var() / _NEAR
        variance = max(noise, self._strays.var(), _TINY**2)
        return (leanings - self.levels.mean()) * (self.levels[1] - self.levels[0]) / variance

    @property
    def costs(self) -> Floats:
        """Shape (blocks, 2): what each block costs the other hand, and that of `side`."""
        return self.log_ratios(self.leanings)[:, None] * [0.5, -0.5]

    @property
    def sureness(self) -> Floats:
        """Each block's probability of being on its side, if the two hands are real."""
        return posteriors(self.costs / 2, _CHANGE_COST / 2)[
            np.arange(len(self.side)), self.side.astype(np.intp)
        ]

    def measures(self) -> Floats:
        """The logarithms of `MEASURES`.

        Two hands lie far apart and overlap little. A change of scene may lie as far, but comes and goes
        within each side too, which shows as overlap, and as scatter that the sides do not explain.
        """
        side = self.side
        sums, counts = (self._sides.T @ each for each in self._by_side)
        unexplained = np.square(self.pairs.likeness).sum() - (sums**2 / np.maximum(counts, 1)).sum()
        measures = (
            side.var(),
            self.levels[1] - self.levels[0],
            np.sqrt(self._strays[side].var() + self._strays[~side].var()),
            np.sqrt(max(unexplained, 0) / counts.sum()),
            len(self.changes),
        )
        return np.log(np.maximum(measures, _TINY))

    @property
    def _sides(self) -> Floats:
        return np.column_stack([~self.side, self.side]).astype(np.float64)

    @cached_property
    def _by_side(self) -> tuple[Floats, Floats]:
        return self.pairs.likeness @ self._sides, self.pairs.counted @ self._sides

    @cached_property
    def _strays(self) -> Floats:
        return self.leanings - self.levels[self.side.astype(np.intp)]


def best_split(likeness: Floats) -> Split:
    """Sought from two starts: the one stretch that stands out most, and the chief slow swing of the style."""
    pairs = Pairs(likeness)
    stretch = Split(pairs, _best_stretch(pairs))
    found = [_settled(start) for start in (stretch, Split(pairs, _chief_swing(pairs))) if _fits(start)]
    return max([each for each in found if each] or [stretch], key=lambda split: split.contrast)


def _contrast(sums: list, counts: list) -> Floats:
    """Mean likeness within each hand less that across, over its standard error if all pairs were alike."""
    (one, other, across), (ones, others, acrosses) = sums, np.maximum(counts, 1)
    return (one / ones + other / others - 2 * across / acrosses) / np.sqrt(
        1 / ones + 1 / others + 2 / acrosses
    )


def _best_stretch(pairs: Pairs) -> Side:
    blocks = len(pairs.likeness)
    starts, ends = np.triu_indices(blocks, pairs.fewest)
    possible = blocks - (ends - starts) >= pairs.fewest
    starts, ends = starts[possible], ends[possible]

    def totals(table: Floats) -> list[Floats]:
        sums = np.pad(table.cumsum(axis=0).cumsum(axis=1), (1, 0))
        inside = sums[ends, ends] - 2 * sums[starts, ends] + sums[starts, starts]
        across = sums[ends, -1] - sums[starts, -1] - inside
        return [inside, sums[-1, -1] - inside - 2 * across, across]

    contrasts = _contrast(totals(pairs.likeness), totals(pairs.counted))
    best = (contrasts / (1 + _FURTHER_CHANGE * (starts > 0))).argmax()
    return (np.arange(blocks) >= starts[best]) & (np.arange(blocks) < ends[best])


def _chief_swing(pairs: Pairs) -> Side:
    last = len(pairs.likeness) - 1
    _, direction = linalg.eigh(pairs.likeness, subset_by_index=(last, last))
    return np.convolve(direction[:, 0], np.ones(_NEAR), "same") > 0


def _fits(split: Split) -> bool:
    return bool(min(split.side.sum(), (~split.side).sum()) >= split.pairs.fewest)


def _settled(split: Split) -> Split | None:
    """Give the blocks to the hands and describe the hands again, in turn. None if one hand takes them all."""
    for _ in range(_ROUNDS):
        split = Split(split.pairs, cheapest_path(split.costs, _CHANGE_COST) == 1)
        if not _fits(split):
            return None
    return split
