"""Fonts that a page carries with it, so that it prints alike whichever fonts are installed."""

import base64
import io
from pathlib import Path

import matplotlib
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen


def own_fonts(others):
    """A style sheet with matplotlib's DejaVu Sans, and a square for each of the `others` that it lacks."""
    fonts = {
        "Letters": (Path(matplotlib.get_data_path()) / "fonts/ttf/DejaVuSans.ttf").read_bytes(),
        "Squares": _squares(sorted(set(others.strip()))),
    }
    faces = [
        f"@font-face {{font-family: {name}; src: url(data:;base64,{base64.b64encode(font).decode()})}}"
        for name, font in fonts.items()
    ]
    return " ".join(faces) + " body {font: 14px/1.25 Letters, Squares}"


def _squares(characters):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, 800), (900, 800), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    names = {ord(character): f"uni{ord(character):04X}" for character in characters}
    glyphs = [".notdef", *names.values()]
    font = FontBuilder(1000)
    font.setupGlyphOrder(glyphs)
    font.setupCharacterMap(names)
    font.setupGlyf(dict.fromkeys(glyphs, pen.glyph()))
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 100)))
    font.setupHorizontalHeader(ascent=880, descent=-120)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    stream = io.BytesIO()
    font.save(stream)
    return stream.getvalue()
