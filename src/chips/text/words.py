"""The words and marks of an edition-proof text, and the layout of a text as it was typed."""

import re
import unicodedata
from functools import cache

import numpy as np

from chips.text.characters import code_points
from chips.text.edition import of_each, takes_spaces

# In a layout these stand for a word in lower case, a capitalised word and a word in capitals.
LOWER, CAPITALISED, UPPER = "aCU"

_WORD_SHAPES = (
    (re.compile(r"a[aA]+"), LOWER),
    (re.compile(r"A+a[aA]*"), CAPITALISED),
    (re.compile(r"AA+"), UPPER),
)
_LOWER_WORD_RUN = re.compile(r"a a(?: a)+")


def tokens(text: str) -> list[str]:
    """Each word and each mark. In a script without spaces, each character counts as a word."""
    points = code_points(text)
    alone = ~of_each(points, takes_spaces) & (points != ord(" "))
    widths = np.where(alone, 3, 1)
    spread = np.full(widths.sum(), ord(" "), dtype=np.uint32)
    spread[np.cumsum(widths) - 1 - alone] = points
    return spread.tobytes().decode("utf-32-le", "surrogatepass").split()


def layout(text: str) -> str:
    """Marks, spaces and line ends as they are. A word becomes its case, and a digit 0.

    A run of lower-case words is shortened to two, so that it cannot outweigh the marks.
    """
    shapes = text.translate({ord(character): _shape(character) for character in set(text)})
    for pattern, shape in _WORD_SHAPES:
        shapes = pattern.sub(shape, shapes)
    return _LOWER_WORD_RUN.sub("a a", shapes.replace("A", CAPITALISED))


@cache
def _shape(character: str) -> str:
    category = unicodedata.category(character)
    if category[0] in "LM":
        return "A" if category in ("Lu", "Lt") else "a"
    return "0" if category == "Nd" else character
