"""Where the style of a text changes, and whether an earlier hand returns, from the text alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from string import ascii_uppercase

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from chips.models.base import Floats
from chips.segmentation.blocks import Blocks
from chips.segmentation.contrast import Pairs, Split
from chips.segmentation.cutting import pieces
from chips.segmentation.null import Null, examine
from chips.segmentation.passages import Change, Passage, Segmentation, sure_characters
from chips.segmentation.paths import runs
from chips.segmentation.placing import Surroundings, reaches

# Another narrator or genre can never be ruled out.
_SUREST = 0.95
# In log odds. Every hand is searched in turn, so a third must show more than the second had to.
_FURTHER_HAND = 1.5
_FEWEST_BLOCKS = 4
_REACH = 4


@dataclass(frozen=True)
class _Hand:
    """Its blocks, with the `strength` of the weakest split that set them apart."""

    blocks: NDArray[np.intp]
    strength: float


def segment_alone(
    text: str, null: Null, romanian: bool = False, divisions: Sequence[int] = ()
) -> Segmentation:
    """The hands are "A", "B" and so on, as they appear. `divisions` are where acts or chapters start."""
    whole = examine(text, romanian)
    if whole is None or (strength := whole.strength(null.constants)) <= null.threshold:
        passage = Passage(0, len(text), ascii_uppercase[0])
        return Segmentation((passage,), (), np.array([0, len(text)]), np.ones(1), searched=whole is not None)
    search = _Search(text, whole.blocks, null, romanian)
    side = whole.split.side
    search.sureness *= whole.split.sureness
    hands = search.joined(search.divided([_Hand(np.flatnonzero(own), strength) for own in (side, ~side)]))
    return search.segmentation(sorted(hands, key=lambda hand: hand.blocks[0]), divisions)


class _Search:
    """Each hand is taken as a text of its own and split again, until none can be."""

    def __init__(self, text: str, blocks: Blocks, null: Null, romanian: bool) -> None:
        self.text = text
        self.blocks = blocks
        self.null = null
        self.romanian = romanian
        self.texts = pieces(text, blocks.edges)
        self.sureness = np.ones(len(blocks))

    def divided(self, waiting: list[_Hand]) -> list[_Hand]:
        hands: list[_Hand] = []
        while waiting and len(hands) + len(waiting) < len(ascii_uppercase):
            hand = waiting.pop()
            examined = examine("".join(self.texts[block] for block in hand.blocks), self.romanian)
            strength = examined.strength(self.null.constants) if examined else -np.inf
            if examined is None or strength <= self.null.threshold + _FURTHER_HAND:
                hands.append(hand)
                continue
            sizes = np.diff(self.blocks.edges)[hand.blocks]
            inner = examined.blocks.edges.searchsorted(np.cumsum(sizes) - sizes / 2) - 1
            sides = [hand.blocks[examined.split.side[inner] == side] for side in (True, False)]
            if min(map(len, sides)) < _FEWEST_BLOCKS:
                hands.append(hand)
                continue
            self.sureness[hand.blocks] *= examined.split.sureness[inner]
            waiting += [_Hand(blocks, min(strength, hand.strength)) for blocks in sides]
        return hands + waiting

    def joined(self, hands: list[_Hand]) -> list[_Hand]:
        """A first split may pass through a third hand, whose halves then come out as two."""
        while len(hands) > 2:
            likeness = self.blocks.likeness
            one, other = max(
                combinations(range(len(hands)), 2),
                key=lambda pair: likeness[np.ix_(hands[pair[0]].blocks, hands[pair[1]].blocks)].mean(),
            )
            both = np.union1d(hands[one].blocks, hands[other].blocks)
            examined = examine("".join(self.texts[block] for block in both), self.romanian)
            if examined and examined.strength(self.null.constants) > self.null.threshold:
                break
            hands[one] = _Hand(both, max(hands[one].strength, hands[other].strength))
            del hands[other]
        return hands

    def segmentation(self, hands: Sequence[_Hand], divisions: Sequence[int]) -> Segmentation:
        edges = self.blocks.edges
        path = np.zeros(len(self.blocks), dtype=np.intp)
        for number, hand in enumerate(hands):
            path[hand.blocks] = number
        strengths = np.array([hand.strength for hand in hands])
        real = np.minimum(expit(strengths - self.null.threshold), _SUREST)
        sureness = self.sureness * real[path]
        spans = runs(path)
        bounds = [*(int(edges[first]) for first, _ in spans), len(self.text)]
        changes = []
        stretches = reaches(bounds, _REACH * len(self.text) // len(path))
        for (earlier, later), (start, end) in zip(pairwise(spans), stretches, strict=True):
            around = Surroundings.of(self.text, start, end, divisions)
            sides = path[earlier[0]], path[later[0]]
            place = around.place(self._for_later(around, *(hands[side].blocks for side in sides)))
            probability = min(sureness[slice(*earlier)].max(), sureness[slice(*later)].max())
            changes.append(Change(*place, float(probability), self.null.p_value(strengths[[*sides]].min())))
        cuts = [0, *(change.at for change in changes), len(self.text)]
        passages = tuple(
            Passage(
                start,
                end,
                ascii_uppercase[path[first]],
                sure_characters(edges, sureness, [(start, end)]) / (end - start),
            )
            for (start, end), (first, _) in zip(pairwise(cuts), spans, strict=True)
        )
        return Segmentation(passages, tuple(changes), edges, sureness)

    def _for_later(self, around: Surroundings, earlier: NDArray, later: NDArray) -> Floats:
        """Each unit's log likelihood ratio, by the rates of the two hands away from the change."""
        edges = self.blocks.edges
        away = np.flatnonzero((edges[1:] <= around.edges[0]) | (edges[:-1] >= around.edges[-1]))
        earlier, later = (
            kept if len(kept := np.intersect1d(own, away)) >= _FEWEST_BLOCKS else own
            for own in (earlier, later)
        )
        both = np.union1d(earlier, later)
        side = np.isin(both, later)
        known, units = self.blocks.rates(both, pieces(self.text, around.edges))
        split = Split(Pairs((known @ known.T).astype(np.float64), centred=False), side)
        leanings = units @ (known[side].mean(axis=0) - known[~side].mean(axis=0))
        return split.log_ratios(leanings) * np.diff(around.edges) / np.diff(edges).mean()
