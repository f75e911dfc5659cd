"""Hebrew and Arabic. PDFium puts their words in reading order, but not always the letters of a word."""

import re
from itertools import groupby

from chips.reading.formats.pdf.glyphs import Glyph

_LETTER = re.compile("[\u05b0-\u05f2\u0620-\u065f\u066e-\u06d3]")


def runs_leftward(row: list[Glyph]) -> bool:
    return 2 * sum(bool(_LETTER.match(glyph.text)) for glyph in row) > len(row)


def in_reading_order(row: list[Glyph]) -> list[Glyph]:
    """Each right-to-left word begins with its rightmost letter."""
    words: list[list[Glyph]] = []
    for glyph in row:
        if words and not glyph.before and _LETTER.match(glyph.text) and _LETTER.match(words[-1][-1].text):
            words[-1].append(glyph)
        else:
            words.append([glyph])
    ordered = []
    for word in words:
        if word[0].left < word[-1].left:
            # The letters of a ligature share one place, and are in order already.
            shapes = [list(shape) for _, shape in groupby(word, key=lambda glyph: glyph.left)]
            first, *rest = (glyph._replace(before="") for shape in reversed(shapes) for glyph in shape)
            ordered += [first._replace(before=word[0].before), *rest]
        else:
            ordered += word
    return ordered
