"""The suspect's texts, each tried in the disputed one's place against the others."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chips.verification.excerpts import evenly

_MOST_WORKS = 6
_SECTIONS = 3
# In blocks.
_SHORTEST_WORK = 4
_SHORTEST_SECTION = 2
# Below this, distinctness is mostly chance, and nothing should be divided by it.
_LEAST_DISTINCTNESS = 0.05


@dataclass(frozen=True)
class OwnWork:
    """`text` is its number among the known texts, or None for a section. `subject` is a cosine."""

    text: int | None
    score: float
    distinctness: float
    subject: float

    def score_at(self, distinctness: float) -> float:
        """Its score, were the two sides as distinct as the case's. That allows for their lengths too."""
        share = self.score / max(self.distinctness, _LEAST_DISTINCTNESS)
        return float(np.clip(share, -1, 1)) * distinctness


def held_out(sizes: Sequence[int]) -> list[tuple[int | None, range]]:
    """Some known texts, by number, with their blocks. Short of two long enough, sections of the whole."""
    edges = np.cumsum([0, *sizes]).tolist()
    long = [number for number, size in enumerate(sizes) if size >= _SHORTEST_WORK]
    if len(long) > 1:
        chosen = [long[place] for place in evenly(len(long), _MOST_WORKS)]
        return [(number, range(edges[number], edges[number + 1])) for number in chosen]
    total = edges[-1]
    if total < _SECTIONS * _SHORTEST_SECTION:
        return []
    return [(None, range(n * total // _SECTIONS, (n + 1) * total // _SECTIONS)) for n in range(_SECTIONS)]
