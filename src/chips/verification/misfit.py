"""Signs that a case's texts share a genre, period or subject that the background lacks, and what follows.

What they share raises every score, whoever wrote them, so the background's calibration is read at the wrong
place. The score is then weighed against what the suspect's own texts score.
"""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from chips.verification.measures import Floats

# In log10. A ratio that no background has validated gives moderate support at most.
_HIGHEST = 1.9
# In log10. A ratio is not lowered for less: the rule is not that exact.
_LEAST_LOWERING = 0.1
# In deviations. A sign is named from here on.
_MARKED = 1.0
# In deviations. From here on one sign shows a misfit, whatever the others say.
_ENOUGH_ALONE = 2.5


@dataclass(frozen=True)
class Signs:
    """Each is in deviations above what is usual in the background, at the case's lengths.

    `score` is the case's, and `own_works` are those of known texts against the other known ones; both are set
    against same-author pairs. `subject` and `own_subject` say how far the same texts share their content
    words, in the same unit, since a score rises about as much as that cosine does. `distinctness` is how far
    the two sides stand out, on the mean. With `one_text`, the own works are only its sections.
    """

    score: float
    distinctness: float
    subject: float
    own_works: tuple[float, ...]
    own_subject: float
    one_text: bool

    @property
    def own_score(self) -> float:
        """What a text by the suspect should score. Too little known text leaves only the distinctness."""
        return fmean(self.own_works) if self.own_works else self.distinctness

    @property
    def own_excess(self) -> float:
        """A book's chapters are alike by their subject too. That counts only if the disputed text has it."""
        return self.own_score - max(self.own_subject - max(self.subject, 0), 0)

    @property
    def marked(self) -> list[str]:
        """The names of the strongest sign, and of any other that is marked."""
        sizes = {"own_works": self.own_excess, "distinctness": self.distinctness, "subject": self.subject}
        first, *others = sorted(sizes, key=lambda name: -sizes[name])
        return [first, *(name for name in others if sizes[name] >= _MARKED)]

    def columns(self) -> Floats:
        """As `Rule` takes them."""
        gap = self.score - self.own_score
        return np.array([self.distinctness, self.own_excess, max(self.subject, 0), gap, self.one_text])


class Rule(NamedTuple):
    """Its methods take `Signs.columns`, of one case or with a column for each of many.

    `own` and `subject` weigh those signs; a misfit shows from `start`, and is plain `width` further on.
    A text that scores as the suspect's own do earns `level`, in log10, and `slope` more for each deviation
    above them. The sections of one text count for only the share `sections` of what separate works do.
    """

    own: float
    subject: float
    start: float
    width: float
    slope: float
    level: float
    sections: float

    def misfit(self, columns: Floats) -> Floats:
        """Up to 0 where the background fits, and 1 or more where it plainly does not."""
        distinctness, own_excess, subject, _, one_text = columns
        own = self.own * np.where(one_text, self.sections, 1)
        signs = (1 - own) * distinctness + own * own_excess + self.subject * subject
        alone = np.maximum(subject, np.where(one_text, 0, own_excess)) - _ENOUGH_ALONE
        return np.maximum((signs - self.start) / self.width, alone)

    def lowered(self, ratios: Floats, columns: Floats) -> Floats:
        """In log10. It stops at a ratio of 1, or an author who changed subject would be cleared."""
        *_, gap, one_text = columns
        misfit = self.misfit(columns)
        earned = (self.level + self.slope * gap) * np.where(one_text, self.sections, 1)
        limit = np.clip(np.maximum(earned, _HIGHEST * (1 - misfit)), 0, _HIGHEST)
        return np.where((misfit > 0) & (ratios - limit >= _LEAST_LOWERING), limit, ratios)


# Fitted by `python -m benchmarks verification`.
RULE = Rule(own=0.36, subject=0.15, start=0.52, width=1.0, slope=1.55, level=0.9, sections=0.5)
