"""Where a text can be cut: at its divisions, paragraphs, sentences, lines and words."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.int64]

_STOPS = ".!?…。！？｡؟۔।॥።։។။།"
_CLOSING = "[\\s\"'»«›‹”’」』)\\]]{0,4}"
# A line that ends with a sentence ends a paragraph or a speech. Any other may be only wrapped, or verse.
PARAGRAPH = re.compile(rf"[{_STOPS}:]{_CLOSING}\n\s*+(?=\S)")
SENTENCE = re.compile(r"[.!?…][\"'»«”’)]*+\s++(?=\S)|" + rf"[{_STOPS[4:]}]++[\"'”’」』]*+\s*+(?=\S)")
LINE = re.compile(r"\n\s*+(?=\S)")
WORD = re.compile(r"\s(?=\S)")
_LONGEST_WORD = 20


def beginnings(text: str, kind: re.Pattern[str], start: int, end: int) -> list[int]:
    return [match.end() for match in kind.finditer(text, max(start, 0), end)]


def beginning_near(text: str, place: int, reach: int) -> int:
    """The nearest start of a paragraph within reach; failing that, of a sentence, a line or a word."""
    for kind in (PARAGRAPH, SENTENCE, LINE, WORD):
        if found := beginnings(text, kind, place - reach, place + reach):
            return min(found, key=lambda start: abs(start - place))
    return place


def word_near(text: str, place: int) -> int:
    found = WORD.search(text, place, place + _LONGEST_WORD)
    return found.end() if found else place


def even_edges(text: str, count: int, preferred: Sequence[int] = ()) -> Places:
    """The edges of that many pieces of about one length. Each edge moves to a `preferred` place near it."""
    step = len(text) // count
    edges = [number * len(text) // count for number in range(count + 1)]
    taken = {number: place for place in preferred if 0 < (number := round(place * count / len(text))) < count}
    for number in range(1, count):
        edges[number] = taken.get(number) or beginning_near(text, edges[number], step // 5)
    return np.array(edges, dtype=np.int64)


def pieces(text: str, edges: Places, longest: int | None = None) -> list[str]:
    """What lies between the edges, or the `longest` first characters of it."""
    return [text[start : min(end, start + (longest or end))] for start, end in pairwise(edges.tolist())]


def words_around(text: str, place: int, reach: int = 160) -> tuple[str, str]:
    """Without the word that each outer end cuts, unless the script has no spaces to cut at."""
    before = text[max(place - reach, 0) : place].split()
    after = text[place : place + reach].split()
    cut_before = place > reach and len(before) > 1 and len(before[0]) < _LONGEST_WORD
    cut_after = place + reach < len(text) and len(after) > 1 and len(after[-1]) < _LONGEST_WORD
    return " ".join(before[cut_before:]), " ".join(after[: len(after) - cut_after])
