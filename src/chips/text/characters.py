"""Texts as arrays of code points, and the classes that characters belong to."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

CODE_POINTS = 0x110000
CLASSES = ("spaces", "line ends", "upper case", "digits", "punctuation", "diacritics")
UNSPACED_SCRIPTS = ("CJK", "IDEOGRAPHIC", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR")

_INVISIBLE = {" ": "space", "\n": "line end"}


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), dtype=np.uint32)


def count_characters(texts: Iterable[str]) -> tuple[str, NDArray[np.int64]]:
    """The characters that occur, in order, and how often each does."""
    totals = np.zeros(CODE_POINTS, dtype=np.int64)
    for text in texts:
        counts = np.bincount(code_points(text))
        totals[: len(counts)] += counts
    present = np.flatnonzero(totals)
    return "".join(map(chr, present)), totals[present]


def class_membership(points: NDArray, diacritics: str) -> NDArray[np.bool_]:
    """Shape (characters, 6), in the order of `CLASSES`."""
    rows = [
        (c == " ", c == "\n", c.isupper(), c.isdigit(), unicodedata.category(c)[0] == "P", c in diacritics)
        for c in map(chr, points)
    ]
    return np.array(rows, dtype=bool).reshape(len(points), len(CLASSES))


@cache
def script(character: str) -> str:
    """The first word of its Unicode name, such as "LATIN"."""
    return re.split("[ -]", unicodedata.name(character, ""))[0]


def character_name(character: str) -> str:
    """The character itself, or a name for one that cannot be seen."""
    if unicodedata.category(character)[0] in "CZM":
        return _INVISIBLE.get(character, f"U+{ord(character):04X}")
    return character
