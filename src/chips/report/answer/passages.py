"""The text itself, marked by whom each passage favours."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from chips.attribution.leanings import Leaning

# The favoured author's chance, of the two, below which a passage favours neither, and from which clearly.
_SLIGHT = 0.6
_CLEAR = 0.85


@dataclass(frozen=True)
class Piece:
    """`side` is "author" or "rival" on words that were shown as evidence, and empty between them."""

    text: str
    side: str = ""


@dataclass(frozen=True)
class PassageView:
    """`side` is "author", "rival" or "neither". `skipped` counts the characters left out before it."""

    side: str
    clear: bool
    pieces: list[Piece]
    skipped: int


Highlight = tuple[int, int, str]


def passage_views(
    text: str, leanings: Sequence[Leaning], highlights: Sequence[Highlight]
) -> list[PassageView]:
    ordered = sorted(highlights)
    views = []
    shown_to = 0
    for leaning in leanings:
        inside = ordered[bisect_left(ordered, (leaning.start,)) : bisect_left(ordered, (leaning.end,))]
        pieces = _pieces(text, leaning.start, leaning.end, inside)
        views.append(PassageView(*_side(leaning), pieces, leaning.start - shown_to))
        shown_to = leaning.end
    return views


def _side(leaning: Leaning) -> tuple[str, bool]:
    chance = None if leaning.probability is None else max(leaning.probability, 1 - leaning.probability)
    if not leaning.lead or (chance is not None and chance < _SLIGHT):
        return "neither", False
    return "author" if leaning.lead > 0 else "rival", chance is not None and chance >= _CLEAR


def _pieces(text: str, start: int, end: int, highlights: Sequence[Highlight]) -> list[Piece]:
    """Of highlights that overlap, the first is kept."""
    pieces = []
    for first, last, side in highlights:
        if start <= first and last <= end:
            pieces += [Piece(text[start:first]), Piece(text[first:last], side)]
            start = last
    return [*pieces, Piece(text[start:end].rstrip())]
