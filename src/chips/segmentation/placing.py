"""From a change between two windows to a paragraph, and the stretch in which the change may lie."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from chips.models.base import Floats, softmax
from chips.segmentation import cutting
from chips.segmentation.cutting import Places, beginnings

# How much likelier a hand is to begin at each kind of place.
_DIVISION, _PARAGRAPH, _SENTENCE, _LINE, _ANYWHERE = 50.0, 1.0, 0.1, 0.05, 0.01
# In characters. No printed line is this long, so longer lines are paragraphs however they end.
_LONG_LINE = 120
_SHORTEST_UNIT = 20
_LONGEST_UNIT = 250
_MOST_UNITS = 400
# A change moves this far beyond its stretch to reach a paragraph.
_TO_A_PARAGRAPH = 300
# The most, in nats, that a sentence counts.
_HEAVIEST = 4.0
_LEFT_OUT = 0.01


@dataclass(frozen=True)
class Surroundings:
    """The text around a change, in units of about a sentence. `kinds` go with the `edges`."""

    edges: Places
    kinds: Floats

    @classmethod
    def of(cls, text: str, start: int, end: int, divisions: Sequence[int]) -> Self:
        shortest = max(_SHORTEST_UNIT, (end - start) // _MOST_UNITS)
        lines = beginnings(text, cutting.LINE, start, end)
        paragraphs = beginnings(text, cutting.PARAGRAPH, start, end)
        unwrapped = len(paragraphs) > 0.7 * len(lines) or end - start > _LONG_LINE * (len(lines) + 1)
        step = min(max(_LONGEST_UNIT, shortest), max((end - start) // 2, 1))
        words = [cutting.word_near(text, place) for place in range(start + step, end, step)]
        chosen: dict[int, tuple[int, float]] = {}
        for kind, places in (
            (_DIVISION, divisions),
            (_PARAGRAPH, lines if unwrapped else paragraphs),
            (_SENTENCE, beginnings(text, cutting.SENTENCE, start, end)),
            (_LINE, lines),
            (_ANYWHERE, [*words, (start + end) // 2] if len(words) < 2 else words),
        ):
            for place in places:
                if start < place < end:
                    chosen.setdefault(place // shortest, (place, kind))
        edges, kinds = zip((start, 0.0), *sorted(chosen.values()), (end, 0.0), strict=True)
        return cls(np.array(edges), np.array(kinds))

    def place(self, for_later: Floats) -> tuple[int, int, int]:
        """(at, earliest, latest), from each unit's log likelihood ratio of the later hand to the earlier."""
        places, kinds = self.edges[1:-1], self.kinds[1:-1]
        chances = softmax((np.log(kinds) - np.cumsum(np.clip(for_later, -_HEAVIEST, _HEAVIEST))[:-1])[None])[
            0
        ]
        earliest, latest = places[np.cumsum(chances).searchsorted([_LEFT_OUT, 1 - _LEFT_OUT])].tolist()
        near = (
            (kinds >= _PARAGRAPH)
            & (places >= earliest - _TO_A_PARAGRAPH)
            & (places <= latest + _TO_A_PARAGRAPH)
        )
        at = int(places[np.where(near, chances, -1).argmax() if near.any() else chances.argmax()])
        return at, min(earliest, at), max(latest, at)


def reaches(bounds: Sequence[int], reach: int) -> list[tuple[int, int]]:
    """The stretch around each inner bound. None passes the middle of a passage, so changes stay in order."""
    return [
        (max(at - reach, (before + at) // 2), min(at + reach, (at + after) // 2))
        for before, at, after in zip(bounds, bounds[1:], bounds[2:], strict=False)
    ]
