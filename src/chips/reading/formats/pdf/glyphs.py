"""A page's characters and where they stand, from PDFium."""

import ctypes
import math
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

# PDFium's code for a hyphen that ends a line.
_HYPHEN = 2
# In degrees. A scan's lines may slope a little.
_ASLANT = 20
_SAMPLE = 40
# TeX's bitmap fonts do not name their letters. These are the places where its T1 encoding is not Latin-1.
_T1 = {
    **dict(enumerate("`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—", 0x00)),
    **dict(enumerate(["", "0", "ı", "ȷ", "ff", "fi", "fl", "ffi", "ffl"], 0x17)),
    **dict(enumerate("-ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£", 0x7F)),
    0x27: "’",
    0x60: "‘",
    0xD7: "Œ",
    0xDF: "SS",
    0xF7: "œ",
    0xFF: "ß",
}


class Glyph(NamedTuple):
    """`before` is a space or a line end, if PDFium sees one there. `size` is the font's, in points."""

    text: str
    before: str
    left: float
    right: float
    baseline: float
    size: float
    # Whether it runs in another direction than the page's text.
    is_aslant: bool = False


def text_rotation(text_page: Any) -> int:
    """By how many degrees the page must be turned clockwise for most of its text to be upright."""
    from pypdfium2 import raw

    matrix = raw.FS_MATRIX()
    count = text_page.count_chars()
    rotations: Counter[int] = Counter()
    for index in range(0, count, max(count // _SAMPLE, 1)):
        if not raw.FPDFText_IsGenerated(text_page.raw, index):
            raw.FPDFText_GetMatrix(text_page.raw, index, matrix)
            rotations[
                90 * round(_angle(matrix, raw.FPDFText_GetFontSize(text_page.raw, index)) / 90) % 360
            ] += 1
    return max(rotations, key=rotations.__getitem__, default=0)


def _angle(matrix: Any, font_size: float) -> float:
    return math.degrees(math.atan2(matrix.b, matrix.a)) + (180 if font_size < 0 else 0)


def page_glyphs(text_page: Any, width: float, is_tex: bool, rotation: int = 0) -> Iterator[Glyph]:
    """`width` is the page's extent across the lines that are not upright. See `text_rotation`."""
    from pypdfium2 import raw

    page = text_page.raw
    x = ctypes.c_double()
    y = ctypes.c_double()
    box = raw.FS_RECTF()
    matrix = raw.FS_MATRIX()
    before = ""
    level = None
    for index in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(page, index)
        if code == 32 or (code in (10, 13) and raw.FPDFText_IsGenerated(page, index)):
            before = "\n" if code != 32 or before == "\n" else " "
            continue
        ends_line = code == _HYPHEN and raw.FPDFText_IsHyphen(page, index)
        if ends_line:
            text = "-"
        elif is_tex and code in _T1 and raw.FPDFText_HasUnicodeMapError(page, index):
            text = _T1[code]
        else:
            text = _character(code)
        raw.FPDFText_GetCharOrigin(page, index, x, y)
        raw.FPDFText_GetLooseCharBox(page, index, box)
        # Asking PDFium is what takes the time, and a glyph that is level with the last is set like it.
        if level != (y.value, box.bottom, box.top):
            level = (y.value, box.bottom, box.top)
            raw.FPDFText_GetMatrix(page, index, matrix)
            font_size = raw.FPDFText_GetFontSize(page, index)
            size = abs(font_size) * math.hypot(matrix.c, matrix.d)
            is_aslant = _ASLANT < (_angle(matrix, font_size) - rotation) % 360 < 360 - _ASLANT
            is_sideways = abs(matrix.b) > 10 * abs(matrix.a)
        place = (box.left, box.right, y.value)
        if is_sideways:
            # A page that lies on its side, running up or down.
            place = (
                (box.bottom, box.top, width - x.value) if matrix.b > 0 else (-box.top, -box.bottom, x.value)
            )
        elif rotation == 180:
            place = (-box.right, -box.left, width - y.value)
        yield Glyph(text, before, *place, size or box.top - box.bottom, is_aslant)
        before = "\n" if ends_line else ""


def _character(code: int) -> str:
    if code in (9, 10, 13):
        return " "
    if code < 32 or code > 0x10FFFF:
        return "\ufffd"
    # Ligatures, Arabic's joined forms, and the radicals that stand for Chinese characters of the same shape.
    if 0xFB00 <= code <= 0xFDEF or 0xFE70 <= code <= 0xFEFC or 0x2F00 <= code <= 0x2FDF:
        return unicodedata.normalize("NFKC", chr(code))
    return chr(code)
