"""Probabilities that follow each author's share of the works, and a test that weighs several signs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.confidence.calibration import Calibration
from chips.confidence.older_methods.familiarity import Familiarity, Signs
from chips.models.verdicts import Verdicts
from chips.models.works import Scores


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
