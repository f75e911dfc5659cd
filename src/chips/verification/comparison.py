"""A scored case: the ratio that the background gives it, and the one to report."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chips.verification.misfit import RULE, Signs
from chips.verification.validation import Pairs


@dataclass(frozen=True, eq=False)
class Comparison:
    """A text longer than the background's is compared in `parts`, and `score` is their mean.

    `own_scores` are those of known texts in the disputed one's place. Each has its number, or None if it is a
    section of the known text.
    """

    score: float
    pairs: Pairs
    parts: tuple[int, int]
    unlike: bool
    signs: Signs | None = None
    own_scores: tuple[tuple[int | None, float], ...] = ()

    @cached_property
    def background_ratio(self) -> float:
        """The base-10 logarithm of the likelihood ratio, by the background's pairs alone."""
        return float(self.pairs.calibration(np.array(self.score)))

    @cached_property
    def ratio(self) -> float:
        """The same, but lowered if the background does not fit the case."""
        if self.signs is None:
            return self.background_ratio
        return float(RULE.lowered(np.array(self.background_ratio), self.signs.columns()))

    @property
    def lowered(self) -> bool:
        return self.ratio < self.background_ratio

    @cached_property
    def misfit(self) -> list[str]:
        """The signs that the case lies outside the background's validation. Empty if there are none."""
        found = ["vocabulary"] if self.unlike else []
        if self.signs and (self.lowered or RULE.misfit(self.signs.columns()) >= 1):
            found += self.signs.marked
        return [*found, "score"] if self.score > self.pairs.scores.max() else found
