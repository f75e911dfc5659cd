"""How far a text stands out from the background, by how alike its own two halves are.

The halves take turns, block by block. They share all that the background does not explain, whether it is the
author's, the genre's or the subject's. They differ by chance alone, so another text should score no higher.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chips.verification.excerpts import Blocks
from chips.verification.likeness import Likeness, Numbers, Regressed
from chips.verification.measures import Floats


def halved(excerpts: Sequence[Blocks]) -> list[Blocks]:
    """Each excerpt's two halves in turn. One block has no halves, and stands for both."""
    ordered = [np.sort(blocks) for blocks in excerpts]
    return [blocks[turn::2] if len(blocks) > 1 else blocks for blocks in ordered for turn in (0, 1)]


class Halves:
    """`regressed` has the rows of `halved(excerpts)`. An excerpt of one block is taken not to stand out."""

    def __init__(self, likeness: Likeness, excerpts: Sequence[Blocks], regressed: Regressed) -> None:
        self._likeness = likeness
        self._divisible = np.array([len(blocks) > 1 for blocks in excerpts])
        first, second = regressed[::2], regressed[1::2]
        self._remaining = first.remaining(second)
        # The rows are large, and no longer needed.
        self._halves = [replace(half, rows=half.rows[:, :0].copy()) for half in (first, second)]

    def distinctness(self, without: Numbers) -> Floats:
        """Each excerpt's, from 0 to 1: the halves' score, at the whole's length by Spearman and Brown."""
        first, second = self._halves
        scores = self._likeness.cosines(first, second, self._remaining, without).diagonal()
        scores = np.maximum(scores, 0) * self._divisible
        return 2 * scores / (1 + scores)
