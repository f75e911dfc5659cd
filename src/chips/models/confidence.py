"""What turns a method's scores into probabilities, a set of candidates and a test for strangers."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats, softmax
from chips.models.calibration import Calibration
from chips.models.familiarity import Familiarity, Signs
from chips.models.lengths import COVERAGE
from chips.models.strangers import Fits, StrangerTest
from chips.models.subject import SubjectShift
from chips.models.works import Scores

# Parts that are never an answer by themselves: the distance to each author, and the nearness of the subject.
PROFILE = "profile"
SUBJECT = "subject"


@dataclass(frozen=True)
class Verdicts:
    """One method's answers, a row for each work. Without a calibration only the first two are given.

    Below zero, `familiarity` says that the text resembles no candidate. The last two need a
    `BalancedConfidence`: `stranger_share` is NaN where it is unmeasured, and `other_subject` says that the
    probabilities and the set were widened.
    """

    shares: Floats
    by_twin: NDArray[np.bool_]
    probabilities: Floats | None = None
    candidates: NDArray[np.bool_] | None = None
    familiarity: Floats | None = None
    stranger_share: Floats | None = None
    other_subject: NDArray[np.bool_] | None = None

    @property
    def best(self) -> NDArray[np.intp]:
        return self.shares.argmax(axis=1)


@dataclass(frozen=True)
class Confidence:
    """`source` is the method whose scores were calibrated; `witnesses` are those whose signs are weighed."""

    source: str
    calibration: Calibration
    familiarity: Familiarity
    witnesses: tuple[str, ...]

    @property
    def longest(self) -> int:
        return self.familiarity.longest

    def judge(
        self, own: Scores, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts:
        source = scores[self.source]
        probabilities = self.calibration.probabilities(source.shares, lengths)
        candidates = self.calibration.candidates(probabilities, lengths)
        candidates[np.arange(len(lengths)), own.best] = True
        signs = Signs.of(source.best, [witnessed[witness] for witness in self.witnesses], lengths)
        familiarity = self.familiarity.decision_function(signs)
        return Verdicts(
            own.shares, np.zeros(len(lengths), dtype=bool), probabilities, candidates, familiarity
        )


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
