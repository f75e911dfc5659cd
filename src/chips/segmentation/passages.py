"""A text divided among hands: its passages, the changes between them, and each section's answer."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from chips.models.base import Floats
from chips.reading.divisions.labels import Division
from chips.segmentation.cutting import Places

# No candidate has this name: a corpus takes it to mean that a text has no author.
UNKNOWN = "unknown"


@dataclass(frozen=True)
class Passage:
    """Unless it is `known`, the passage resembles no candidate, and `author` is only the nearest.

    `stranger_share` is as in an answer, for all the passages of its hand together.
    """

    start: int
    end: int
    author: str
    probability: float | None = field(default=None, compare=False)
    known: bool = True
    stranger_share: float | None = field(default=None, compare=False)

    @property
    def hand(self) -> str:
        return self.author if self.known else UNKNOWN


@dataclass(frozen=True)
class Change:
    """`probability` is that the hands on its two sides differ. `p_value` is given without candidates."""

    at: int
    earliest: int
    latest: int
    probability: float
    p_value: float | None = None


@dataclass(frozen=True)
class Section:
    """`main` is the section as a passage of its chief hand, who has that `share` of it."""

    label: str
    main: Passage
    share: float


@dataclass(frozen=True)
class Segmentation:
    """The passages cover the text. `sureness` is the probability of the hand that each window was given to.

    A text that is too short was not `searched`. `other_kind` says that some hand's genre is not that of all
    the candidates' known texts.
    """

    passages: tuple[Passage, ...]
    changes: tuple[Change, ...]
    edges: Places
    sureness: Floats
    searched: bool = True
    other_kind: bool = False

    @property
    def length(self) -> int:
        return self.passages[-1].end

    @property
    def shares(self) -> dict[str, float]:
        """By hand, in the order in which they appear."""
        return {hand: own / self.length for hand, own in self._characters(0, self.length).items()}

    def section(self, division: Division) -> Section:
        start, end = division.start, division.end
        ((hand, characters),) = self._characters(start, end).most_common(1)
        own = [p for p in self.passages if p.hand == hand and p.start < end and p.end > start]
        probability = None
        if own[0].probability is not None:
            spans = [(max(passage.start, start), min(passage.end, end)) for passage in own]
            probability = sure_characters(self.edges, self.sureness, spans) / (end - start)
        main = replace(own[0], start=start, end=end, probability=probability)
        return Section(division.label, main, characters / (end - start))

    def _characters(self, start: int, end: int) -> Counter[str]:
        characters: Counter[str] = Counter()
        for passage in self.passages:
            if (shared := min(passage.end, end) - max(passage.start, start)) > 0:
                characters[passage.hand] += shared
        return characters


def sure_characters(edges: Places, sureness: Floats, spans: Sequence[tuple[int, int]]) -> float:
    """How many characters of the spans are expected to be given to the right hand."""
    totals = np.concatenate([[0], np.cumsum(np.diff(edges) * sureness)])
    return float(np.diff(np.interp(np.array(spans), edges, totals)).sum())
