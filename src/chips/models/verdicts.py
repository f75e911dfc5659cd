"""What a method says of some texts, and what an ensemble asks of the confidence that goes with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats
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


class AnyConfidence(Protocol):
    """`chips.confidence` has the kinds."""

    @property
    def witnesses(self) -> tuple[str, ...]:
        """The methods whose scores it weighs."""

    @property
    def longest(self) -> int:
        """The length up to which their usual scores are known."""

    def judge(
        self, own: Scores, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts: ...
