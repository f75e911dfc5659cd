"""What a method says of some texts, and what an ensemble asks of the confidence that goes with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats
from chips.models.works import Scores

STYLE = "style"
# Parts that are never an answer by themselves: how near each author is in characters, in subject and in kind.
PROFILE = "profile"
SUBJECT = "subject"
REGISTER = "register"


@dataclass(frozen=True)
class Verdicts:
    """One method's answers, a row for each work. Without a calibration only the first two are given.

    Below zero, `familiarity` says that the text resembles no candidate. The next two are for `style`
    and `delta`: `stranger_share` is NaN where it is unmeasured, and `other_subject` says that the
    probabilities and the set were widened.

    The rest are for `style` alone. `own_weight` is the part of the probabilities that comes from the corpus's
    own folds. `other_kind` marks a text of another kind than most known texts, `one_of_its_kind` one whose
    kind only the best author's texts have, and `like_background` one that fits no better than strangers' do.
    """

    shares: Floats
    by_twin: NDArray[np.bool_]
    probabilities: Floats | None = None
    candidates: NDArray[np.bool_] | None = None
    familiarity: Floats | None = None
    stranger_share: Floats | None = None
    other_subject: NDArray[np.bool_] | None = None
    own_weight: Floats | None = None
    other_kind: NDArray[np.bool_] | None = None
    one_of_its_kind: NDArray[np.bool_] | None = None
    like_background: NDArray[np.bool_] | None = None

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
