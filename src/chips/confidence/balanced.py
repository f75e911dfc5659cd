"""The confidence of `style` and `delta`: probabilities, a set of candidates and a test for strangers."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.confidence.calibration import Calibration
from chips.confidence.strangers import Fits, StrangerTest
from chips.confidence.subject import SubjectShift
from chips.models.base import Floats, softmax
from chips.models.lengths import COVERAGE
from chips.models.verdicts import PROFILE, SUBJECT, Verdicts
from chips.models.works import Scores


@dataclass(frozen=True)
class BalancedConfidence:
    """Takes every candidate to be equally likely, and is less sure of a text on another subject."""

    calibration: Calibration
    shift: SubjectShift
    strangers: StrangerTest

    @property
    def witnesses(self) -> tuple[str, ...]:
        return SUBJECT, PROFILE

    @property
    def longest(self) -> int:
        """The length up to which the witnesses' usual scores are known."""
        return round(np.expm1(self.strangers.knots_[-1]))

    def judge(
        self, own: Scores, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts:
        temperatures = self.shift.temperatures(witnessed[SUBJECT].decisions, lengths)
        probabilities, candidates = widened(self.calibration, own.shares, lengths, temperatures)
        fits = Fits.of(own, witnessed[PROFILE], lengths)
        return Verdicts(
            own.shares,
            np.zeros(len(lengths), dtype=bool),
            probabilities,
            candidates,
            self.strangers.margins(fits),
            self.strangers.stranger_shares(fits),
            temperatures > 1,
        )


def widened(
    calibration: Calibration, shares: Floats, lengths: NDArray, temperatures: Floats
) -> tuple[Floats, NDArray[np.bool_]]:
    """Probabilities and sets. A 95% set has every author above 5%, and widening never shrinks it."""
    usual = calibration.probabilities(shares, lengths)
    probabilities = softmax(np.log(np.maximum(usual, 1e-300)) / temperatures[:, None])
    candidates = calibration.candidates(usual, lengths) | calibration.candidates(probabilities, lengths)
    return probabilities, candidates | (probabilities > 1 - COVERAGE)
