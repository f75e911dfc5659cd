"""Craig's Zeta: the words that an author's segments have more often, or less often, than the others' do."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.exploration.counting import Segments

_WORDS_EACH_WAY = 20


@dataclass(frozen=True)
class Marker:
    """The shares of the author's segments, and of the other authors', that have the word."""

    word: str
    own: float
    others: float

    @property
    def zeta(self) -> float:
        return self.own - self.others


@dataclass(frozen=True)
class Preferences:
    """Strongest first."""

    author: str
    segments: int
    preferred: Sequence[Marker]
    avoided: Sequence[Marker]


def zeta(segments: Segments, authors: Sequence[str | None]) -> list[Preferences]:
    """`authors` has one for each text. Texts without one are on neither side."""
    author_of = np.array([authors[text] or "" for text in segments.text_of], dtype=object)
    sizes = Counter(filter(None, author_of))
    if len(sizes) < 2:
        return []
    counts = segments.table.counts
    everyone = np.bincount(counts[np.flatnonzero(author_of != "")].indices, minlength=counts.shape[1])
    totals = counts.sum(axis=0)
    found = []
    for author, size in sorted(sizes.items()):
        holders = np.bincount(counts[np.flatnonzero(author_of == author)].indices, minlength=counts.shape[1])
        own = holders / size
        others = (everyone - holders) / (sizes.total() - size)
        preferred, avoided = (
            [Marker(segments.table.words[c], float(own[c]), float(others[c])) for c in _largest(lead, totals)]
            for lead in (own - others, others - own)
        )
        found.append(Preferences(author, size, preferred, avoided))
    return found


def _largest(leads: NDArray[np.float64], totals: NDArray) -> NDArray[np.intp]:
    """Ties, which are many among few segments, go to the commoner word."""
    ahead = np.flatnonzero(leads > 0)
    if len(ahead) > _WORDS_EACH_WAY:
        ahead = ahead[leads[ahead] >= np.sort(leads[ahead])[-_WORDS_EACH_WAY]]
    return ahead[np.lexsort((-totals[ahead], -leads[ahead]))[:_WORDS_EACH_WAY]]
