"""TeX draws an accented letter as two glyphs, one over the other. This makes them one character again."""

import unicodedata
from bisect import bisect_right

from chips.reading.formats.pdf.glyphs import Glyph

_COMBINING = dict(
    zip(
        "`´ˆ^˜~¯ˉ˘˙¨˚˝ˇ¸˛,",
        "\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328\u0326",
        strict=True,
    )
)
_DOTTED = {"ı": "i", "ȷ": "j"}
# The narrowest space between words, in font sizes.
_SPACE = 0.15


def composed(line: list[Glyph]) -> list[Glyph]:
    """An accent may come anywhere in the line's order, so its letter is found by position."""
    largest = max(glyph.size for glyph in line)
    # The comma under ș and ț is a small one.
    accents = [
        at
        for at, glyph in enumerate(line)
        if glyph.text in _COMBINING and (glyph.text != "," or glyph.size < 0.8 * largest)
    ]
    if not accents:
        return line
    line = list(line)
    letters = sorted((glyph.left, at) for at, glyph in enumerate(line) if _is_letter(glyph))
    used = set()
    for at in accents:
        accent = line[at]
        middle = (accent.left + accent.right) / 2
        place = bisect_right(letters, (middle, 0)) - 1
        if place < 0:
            continue
        letter = line[letters[place][1]]
        if middle < letter.right and (accent.text != "," or accent.size < 0.8 * letter.size):
            text = unicodedata.normalize(
                "NFC", _DOTTED.get(letter.text, letter.text) + _COMBINING[accent.text]
            )
            line[letters[place][1]] = letter._replace(text=text)
            used.add(at)
    return _respaced(line, used)


def _is_letter(glyph: Glyph) -> bool:
    return glyph.text.isalpha() and glyph.text not in _COMBINING


def _respaced(line: list[Glyph], used: set[int]) -> list[Glyph]:
    """PDFium measured its spaces from the accents, and they are gone."""
    kept: list[Glyph] = []
    for at, glyph in enumerate(line):
        if at in used:
            continue
        if kept and at - 1 in used:
            glyph = glyph._replace(before=" " if glyph.left - kept[-1].right > _SPACE * glyph.size else "")
        kept.append(glyph)
    return kept
