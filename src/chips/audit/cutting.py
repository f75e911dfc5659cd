"""Cuts known passages out of a text, to the word.

Models store the hashes: a change to them, or to the folding of letters, needs a new model format.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.audit.letters import Letters, is_unspaced
from chips.audit.shingles import SHINGLE, sample_shingles, stretches
from chips.text.hashing import is_among

# In letters. A shorter match is a stock phrase, which anyone may write.
_SHORTEST_CUT = 100
# The letters next to a passage may agree by chance.
_CHANCE_LETTERS = 12
_OPENING_CHARACTERS = 60


@dataclass(frozen=True)
class Cut:
    """What is left of a text, how many characters went, and a sentence for the user (None if unchanged)."""

    text: str
    characters: int = 0
    warning: str | None = None


@dataclass(frozen=True, eq=False)
class Match:
    """`text[start:end]` is a passage, with these hashes."""

    start: int
    end: int
    hashes: NDArray[np.uint64]


def without_passages(text: str, passages: NDArray[np.uint64] | None) -> Cut:
    """`passages` are a corpus's or a model's `common_passages`. A text that has nothing else stays whole."""
    matches = [] if passages is None else find_matches(text, passages)
    if not matches:
        return Cut(text)
    starts = [0, *(match.end for match in matches)]
    ends = [*(match.start for match in matches), len(text)]
    pieces = [text[start:end].strip() for start, end in zip(starts, ends, strict=True)]
    rest = "".join(piece + "\n" for piece in pieces if piece)
    if not any(map(str.isalpha, rest)):
        return Cut(
            text, 0, "This text is nothing but a passage that many known texts share, such as a licence."
        )
    gone = len(text) - len(rest)
    warning = (
        f"Left out {gone:,} characters ({gone / len(text):.0%}) that many known texts share, such as a "
        f'licence: "{opening(text, matches[0])}".'
    )
    return Cut(rest, gone, warning)


def find_matches(text: str, passages: NDArray[np.uint64]) -> list[Match]:
    letters = Letters(text)
    hashes, starts = sample_shingles(letters.points, 1)
    found = is_among(hashes, passages)
    return [
        Match(*_whole_words(letters, first, last), hashes[first:last][found[first:last]])
        for first, last in stretches(starts[found])
        if last - first >= _SHORTEST_CUT
    ]


def opening(text: str, match: Match) -> str:
    return " ".join(text[match.start : match.start + _OPENING_CHARACTERS].split()) + "…"


def _whole_words(letters: Letters, first: int, last: int) -> tuple[int, int]:
    """The characters of the letters `first` to `last`: from line end to line end where one is near."""
    text = letters.text
    places = letters.places
    before = int(places[first - 1]) + 1 if first else 0
    start = text.find("\n", before, places[first + _CHANCE_LETTERS]) + 1
    if not start and first:
        start = int(places[first])
        while _joined(text, start) and start < places[first + SHINGLE]:
            start += 1
        start = int(places[places.searchsorted(start)])
    if last == len(places):
        return start, len(text)
    end = text.rfind("\n", places[last - _CHANCE_LETTERS], places[last])
    if end < 0:
        end = int(places[last])
        while _joined(text, end) and end > places[last - SHINGLE]:
            end -= 1
    return start, end


def _joined(text: str, place: int) -> bool:
    """Whether `place` lies inside a word."""
    return text[place - 1 : place + 1].isalnum() and not is_unspaced(text[place])
