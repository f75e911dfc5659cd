"""Finds the lines of a text again after it was tidied, cleaned and cut. Only its letters are compared."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from itertools import accumulate

_NOT_LETTERS = re.compile(r"[\W\d_]+")
_CEDILLAS = str.maketrans("ŞşŢţ", "ȘșȚț")
# In letters. An opening is longer than a title, which the table of contents has too.
_OPENING = 120
_SHORTEST_OPENING = 30


class Letters:
    """A text's letters, and how many of them come before each line."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = [_NOT_LETTERS.sub("", unicodedata.normalize("NFC", line)) for line in lines]
        self.before = [0, *accumulate(map(len, self.lines))]
        self.whole = "".join(self.lines).translate(_CEDILLAS)

    def count(self, first: int, end: int) -> int:
        return self.before[min(end, len(self.lines))] - self.before[min(first, len(self.lines))]

    def beginning(self, line: int) -> str:
        start = self.before[line]
        return self.whole[start : min(start + _SHORTEST_OPENING, self.before[line + 1])]


def found_again(starts: list[int], source: Letters, final: Letters) -> list[int | None]:
    """For each division's first line in `source`, that in `final`. None if nothing of it is left."""
    placed: list[int | None] = []
    earliest = lost = 0
    for start, end in zip(starts, [*starts[1:], len(source.lines)], strict=True):
        placed.append(None)
        for line in range(start, end):
            at = source.before[line]
            opening = source.whole[at : min(at + _OPENING, source.before[end])]
            if not opening or (line > start and len(opening) < _SHORTEST_OPENING):
                break
            # Letters are only ever taken away, so the opening cannot have moved further on.
            found = final.whole.rfind(opening, earliest, at - lost + len(opening))
            if found >= 0:
                skipped = source.whole[source.before[start] : at]
                placed[-1] = _first_line(final, found, earliest, skipped)
                earliest = found + 1
                lost = at - found
                break
    return placed


def _first_line(final: Letters, found: int, earliest: int, skipped: str) -> int:
    """Goes back over what a cut has left of the division's first lines, such as its heading."""
    line = bisect_right(final.before, found) - 1
    while line and final.before[line - 1] >= earliest and final.beginning(line - 1) in skipped:
        line -= 1
    return bisect_left(final.before, final.before[line])
