"""The confidence of `style`: the corpus's own as far as it can be trusted, and else the carried one."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from chips.confidence.balanced import BalancedConfidence
from chips.confidence.carried import CarriedCalibration
from chips.confidence.register import RegisterShift, RegisterSigns
from chips.corpus.many_authors import MANY_AUTHORS
from chips.models.base import Floats
from chips.models.lengths import COVERAGE
from chips.models.verdicts import REGISTER, SUBJECT, Verdicts
from chips.models.works import Scores

# A text that fits its author better than all but this share of strangers' do is like that author's own.
_STRANGERS_BEATEN = 0.01
# In multiples of the remoteness that marks another kind: where the own calibration starts to fade, and ends.
_FADING = (0.625, 1.25)


@dataclass(frozen=True)
class BlendedConfidence:
    """`own` was fitted on so many `works`, and is None if they were too few.

    `known_characters` is a typical candidate's amount of known text.
    """

    carried: CarriedCalibration
    register: RegisterShift
    known_characters: float
    works: int
    own: BalancedConfidence | None = None

    @property
    def witnesses(self) -> tuple[str, ...]:
        return REGISTER, *(self.own.witnesses if self.own else ())

    @property
    def longest(self) -> int:
        return self.own.longest if self.own else sys.maxsize

    @property
    def has_tried_strangers(self) -> bool:
        """Whether some of the corpus's own authors were left out, to see how strangers score."""
        return self.own is not None and self.own.strangers.accepted_ is not None

    def judge(
        self, own: Scores, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts:
        signs = self.register.signs(scores[REGISTER].decisions, lengths, own.best)
        carried = self.carried
        probabilities = carried.probabilities(own.decisions, lengths, signs)
        margins = carried.margins(own.decisions, lengths, self.known_characters)
        stranger_shares = carried.stranger_shares(own.decisions, lengths, self.known_characters)
        weights = np.zeros(len(lengths))
        other_subject = np.zeros(len(lengths), dtype=bool)
        candidates = np.zeros(probabilities.shape, dtype=bool)
        if self.own:
            measured = self.own.judge(own, scores, witnessed, lengths)
            assert measured.probabilities is not None and measured.stranger_share is not None
            subject_shift = self.own.shift.degrees(witnessed[SUBJECT].decisions, lengths)
            unlike = np.maximum(subject_shift, self._kind_shift(signs, measured.stranger_share))
            # An unlike text moves towards the carried calibration only where that is the less sure.
            unlike *= probabilities.max(axis=1) < measured.probabilities.max(axis=1)
            weights = min(self.works / carried.well_measured, 1) * (1 - unlike)
            probabilities += weights[:, None] * (measured.probabilities - probabilities)
            # A stranger's text is unlike the known ones by nature, so unlikeness must not soften this test.
            margins, candidates = np.asarray(measured.familiarity), np.asarray(measured.candidates)
            stranger_shares = measured.stranger_share if self.has_tried_strangers else stranger_shares
            other_subject = subject_shift > 0
        # The best of so many fits a stranger better than in any case that the constants were learnt on.
        knows_strangers = self.own is not None or probabilities.shape[1] <= MANY_AUTHORS
        # Two authors lie equally far from their middle, so neither stands out. The gap between them tells.
        is_isolated = (signs.isolation > carried.isolated) & (probabilities.shape[1] == 2)
        candidates = candidates | (probabilities > 1 - COVERAGE)
        wholly_carried = weights == 0
        candidates[wholly_carried] |= likeliest(probabilities[wholly_carried], carried.least_doubt)
        return Verdicts(
            own.shares,
            np.zeros(len(lengths), dtype=bool),
            probabilities,
            candidates,
            margins if knows_strangers else None,
            stranger_shares if knows_strangers else None,
            other_subject,
            own_weight=weights,
            other_kind=signs.remoteness > carried.remote,
            one_of_its_kind=(signs.pull > carried.pulled) | is_isolated,
        )

    def _kind_shift(self, signs: RegisterSigns, stranger_shares: Floats) -> Floats:
        """From 0 to 1. In a corpus of many genres, a text may lie far out and yet be well accounted for."""
        shift = np.interp(signs.remoteness / self.carried.remote, _FADING, (0, 1))
        return np.where(stranger_shares <= _STRANGERS_BEATEN, 0, shift)


def doubted(verdicts: Verdicts, texts: NDArray[np.bool_]) -> Verdicts:
    """For texts on which something other than the author is as likely as not to have decided.

    Half of their probability is shared equally, so no more than three quarters can go to anyone.
    """
    if verdicts.probabilities is None or verdicts.candidates is None or not texts.any():
        return verdicts
    probabilities, candidates = verdicts.probabilities.copy(), verdicts.candidates.copy()
    probabilities[texts] = (probabilities[texts] + 1 / probabilities.shape[1]) / 2
    candidates[texts] |= likeliest(probabilities[texts], even=0)
    return replace(verdicts, probabilities=probabilities, candidates=candidates)


def likeliest(probabilities: Floats, even: float) -> NDArray[np.bool_]:
    """The fewest authors who hold 95% of the probability, and any above 5%.

    `even` is the part of each row that was shared equally. An author who has little beside that is left
    out, or a clear answer among many would list most of them.
    """
    ordered = -np.sort(-probabilities, axis=1)
    needed = np.minimum((ordered.cumsum(axis=1) < COVERAGE).sum(axis=1), ordered.shape[1] - 1)
    floors = np.maximum(ordered[np.arange(len(ordered)), needed], 1.5 * even / ordered.shape[1])
    return probabilities >= np.minimum(floors, 1 - COVERAGE)[:, None]
