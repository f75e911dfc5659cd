"""How strong a change must be: stronger than in all but a few single works."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

import numpy as np

from chips.segmentation.blocks import Blocks, tokens_in
from chips.segmentation.carried import FALSE_ALARMS, KNOTS, Carried
from chips.segmentation.contrast import Split, best_split

FEWEST_TOKENS = KNOTS[0]
# With fewer, not even the strongest of them marks the rate of false alarms.
FEWEST_EXCERPTS = round(1 / FALSE_ALARMS) - 1

_MOST_EXCERPTS = 199
_MOST_CHARACTERS = 8_000_000


@dataclass(frozen=True)
class Examined:
    """A text's best split between two hands, whether it has two or not."""

    blocks: Blocks
    split: Split
    tokens: int

    def strength(self, constants: Carried) -> float:
        return float(constants.strength(self.split.measures()[None], [self.tokens])[0])


def examine(text: str, romanian: bool) -> Examined | None:
    """None for a text that is too short."""
    tokens = tokens_in(text, romanian)
    if tokens < FEWEST_TOKENS:
        return None
    blocks = Blocks(text, tokens, romanian)
    return Examined(blocks, best_split(blocks.likeness), tokens)


@dataclass(frozen=True)
class Null:
    """`strengths` are those of a background's excerpts, strongest first. Too few can only raise the bar."""

    constants: Carried
    strengths: tuple[float, ...] = ()

    @property
    def is_own(self) -> bool:
        return len(self.strengths) >= FEWEST_EXCERPTS

    @property
    def threshold(self) -> float:
        if self.is_own:
            return self.strengths[int(FALSE_ALARMS * (len(self.strengths) + 1) + 1e-9) - 1]
        return max((0.0, *self.strengths))

    def p_value(self, strength: float) -> float:
        if not self.is_own:
            return self.constants.p_value(strength - self.threshold)
        return (1 + sum(each >= strength for each in self.strengths)) / (1 + len(self.strengths))


def background_null(constants: Carried, works: Sequence[str], length: int, romanian: bool) -> Null:
    """From excerpts of that length, which do not overlap. A shorter work is taken whole."""
    shuffled = random.Random(0).sample(list(works), len(works))
    by_work = [
        [(work, start) for start in range(0, max(len(work) - length, 0) + 1, length)] for work in shuffled
    ]
    in_turn = filter(None, chain.from_iterable(zip_longest(*by_work)))
    examined = filter(None, (examine(work[start : start + length], romanian) for work, start in in_turn))
    most = int(np.clip(_MOST_CHARACTERS // length, FEWEST_EXCERPTS, _MOST_EXCERPTS))
    return Null(
        constants, tuple(sorted((each.strength(constants) for each in islice(examined, most)), reverse=True))
    )
