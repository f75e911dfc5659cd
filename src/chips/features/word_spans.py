"""Where Delta's words are: runs of letters, or, in a script without spaces, characters and their pairs."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import CODE_POINTS, UNSPACED_SCRIPTS, code_points
from chips.text.hashing import span_hashes

_BREAK = re.compile(r"[\s。，、！？]")

# Each code point's lower case, filled in as characters are met. A flag marks the unspaced scripts.
_UNSEEN = 0
_NO_LETTER = 1
_UNSPACED = 1 << 24
_letters = np.zeros(CODE_POINTS, dtype=np.uint32)


@dataclass(frozen=True)
class Spans:
    """Each word's start, end and key. Equal words have equal keys, in any text and any process."""

    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    keys: NDArray[np.uint64]


def word_spans(text: str) -> Spans:
    letters = _letters_of(text)
    unspaced = letters >= _UNSPACED
    spaced = (letters > _NO_LETTER) & ~unspaced
    edges = np.flatnonzero(np.diff(spaced, prepend=False, append=False))
    singles = np.flatnonzero(unspaced)
    pairs = np.flatnonzero(unspaced[:-1] & unspaced[1:])
    starts = np.concatenate([edges[::2], singles, pairs])
    ends = np.concatenate([edges[1::2], singles + 1, pairs + 2])
    return Spans(starts.astype(np.int32), ends.astype(np.int32), span_hashes(letters, starts, ends))


def lowered(word: str) -> str:
    """Letter by letter, as R does it: Python alone would treat these two by their neighbours."""
    return word.replace("Σ", "σ").replace("İ", "i").lower()


def is_unspaced(character: str) -> bool:
    return unicodedata.name(character, "").startswith((*UNSPACED_SCRIPTS, "HALFWIDTH KATAKANA"))


def cut_between_words(text: str, length: int) -> list[str]:
    """Pieces of that length or a little more, and the rest. Between them they have the text's words."""
    cuts = [0]
    while found := _BREAK.search(text, cuts[-1] + length):
        cuts.append(found.start())
    return [text[start:end] for start, end in pairwise([*cuts, len(text)])]


def _letters_of(text: str) -> NDArray[np.uint32]:
    points = code_points(text)
    letters = _letters.take(points)
    if letters.all():
        return letters
    for point in np.unique(points[letters == _UNSEEN]).tolist():
        _letters[point] = _letter(chr(point))
    return _letters.take(points)


def _letter(character: str) -> int:
    # Marks are the vowels of Indic scripts. A variation selector is a mark too, but only picks a glyph.
    if unicodedata.category(character)[0] not in "LM" or "VARIATION" in unicodedata.name(character, ""):
        return _NO_LETTER
    return ord(lowered(character)) + _UNSPACED * is_unspaced(character)
