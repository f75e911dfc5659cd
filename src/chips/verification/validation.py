"""How the ratios fare on background authors who were left out of the calibration."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.verification import measures
from chips.verification.calibration import Calibration, Support, calibrate
from chips.verification.measures import Flags, Floats

_FOLDS = 6


@dataclass(frozen=True, eq=False)
class Pairs:
    """Scored pairs of background excerpts. Authors are numbers; `lengths` are medians, in characters."""

    scores: Floats
    suspects: NDArray[np.intp]
    writers: NDArray[np.intp]
    support: Support
    lengths: tuple[int, int]

    @cached_property
    def same(self) -> Flags:
        return self.suspects == self.writers

    @cached_property
    def same_author_spread(self) -> tuple[float, float]:
        """The mean and the deviation of those scores."""
        scores = self.scores[self.same]
        return float(scores.mean()), max(float(scores.std()), 1e-6)

    @cached_property
    def calibration(self) -> Calibration:
        return calibrate(self.scores, self.same, self.support)

    @cached_property
    def held_out(self) -> Floats:
        """Each pair's ratio, by a calibration that saw neither of its authors."""
        folds = np.unique([self.suspects, self.writers], return_inverse=True)[1].reshape(2, -1) % _FOLDS
        low, high = np.sort(folds, axis=0)
        ratios = np.zeros(len(self.scores))
        for one, other in combinations_with_replacement(range(_FOLDS), 2):
            fitted = (low != one) & (low != other) & (high != one) & (high != other)
            tested = (low == one) & (high == other)
            ratios[tested] = calibrate(self.scores[fitted], self.same[fitted], self.support)(
                self.scores[tested]
            )
        return ratios

    @cached_property
    def validation(self) -> dict[str, Any]:
        return {
            "auc": measures.auc(self.held_out, self.same),
            "cllr": measures.cllr(self.held_out, self.same),
            "cllr_min": measures.cllr_min(self.held_out, self.same),
            "eer": measures.equal_error_rate(self.held_out, self.same),
            "same_author_pairs": int(self.same.sum()),
            "different_author_pairs": int((~self.same).sum()),
            "authors": len(np.union1d(self.suspects, self.writers)),
            "known_characters": self.lengths[0],
            "disputed_characters": self.lengths[1],
            "log10_bounds": list(self.support.bounds),
        }

    def misleading(self, ratio: float) -> dict[str, Any]:
        """Of the pairs for which the opposite is true, those with evidence at least this strong."""
        opposite = self.held_out[self.same != (ratio >= 0)]
        misled = int((opposite >= ratio).sum() if ratio >= 0 else (opposite <= ratio).sum())
        return {"pairs": misled, "of": len(opposite), "rate": misled / len(opposite)}
