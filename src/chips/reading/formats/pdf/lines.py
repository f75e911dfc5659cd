"""From a page's glyphs to its lines."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from chips.reading.formats.pdf.accents import composed
from chips.reading.formats.pdf.direction import in_reading_order, runs_leftward
from chips.reading.formats.pdf.glyphs import Glyph

# In font sizes: a gap that no justified line has, as between a running head and its page number.
_WIDE_GAP = 3
_MARGIN_GAP = 1
_MOST_INITIALS = 20
_NOTE_MARK = re.compile(r"[\d*∗†‡]")


@dataclass(frozen=True)
class Line:
    """A tab in `text` stands for a wide gap. `unmarked` is the text without its raised note marks."""

    text: str
    unmarked: str
    left: float
    right: float
    baseline: float
    size: float
    first_word_width: float
    is_aslant: bool = False
    # Its stretches between gaps, if it has several: what stands in the margin may be level with the text.
    cells: tuple["Line", ...] = ()


@dataclass(frozen=True)
class Page:
    lines: list[Line]
    width: float
    height: float
    has_picture: bool = False
    # The lines before the page was turned upright, as release 1.1 read them. The ledger knows it by those.
    as_stored: list[Line] | None = None


def as_lines(glyphs: Iterable[Glyph]) -> list[Line]:
    lines = (_with_cells(composed(row)) for row in _rows(glyphs))
    return _with_drop_caps_joined([line for line in lines if line.text])


def body_size(pages: list[Page]) -> float:
    """The font size of most of the text."""
    sizes: Counter[float] = Counter()
    for line in (line for page in pages for line in page.lines):
        sizes[round(line.size, 1)] += len(line.text)
    return max(sizes, key=sizes.__getitem__, default=0)


def _rows(glyphs: Iterable[Glyph]) -> Iterator[list[Glyph]]:
    row: list[Glyph] = []
    for glyph in glyphs:
        if row and glyph.is_aslant != row[-1].is_aslant:
            yield row
            row = []
        elif row and glyph.before == "\n":
            # PDFium also sees a line end at a raised or lowered glyph.
            size = max(glyph.size, row[-1].size)
            if abs(glyph.baseline - row[-1].baseline) > 0.7 * size:
                yield row
                row = []
            elif abs(glyph.left - row[-1].right) < 0.15 * size:
                glyph = glyph._replace(before="")
        row.append(glyph)
    if row:
        yield row


def _with_drop_caps_joined(lines: list[Line]) -> list[Line]:
    """A large initial belongs to the highest line beside it, wherever it comes in the page's order."""
    for initial in [line for line in lines if len(line.text) == 1 and line.text.isupper()][:_MOST_INITIALS]:
        beside = [
            line
            for line in lines
            if initial.size > 1.8 * line.size
            and abs(line.left - initial.right) < 1.5 * line.size
            and -line.size < line.baseline - initial.baseline < 0.8 * initial.size
        ]
        if beside:
            first = max(beside, key=lambda line: line.baseline)
            text = initial.text + first.text
            whole = replace(first, text=text, unmarked=initial.text + first.unmarked, cells=())
            moved = {line: replace(whole if line is first else line, left=initial.left) for line in beside}
            lines = [moved.get(line, line) for line in lines if line is not initial]
    return lines


def _with_cells(row: list[Glyph]) -> Line:
    line = _line(row)
    gap = _MARGIN_GAP * line.size
    starts = [
        at
        for at, (a, b) in enumerate(pairwise(row), 1)
        if b.before and max(b.left - a.right, a.left - b.right) > gap
    ]
    if not starts:
        return line
    return replace(line, cells=tuple(_line(row[a:b]) for a, b in pairwise([0, *starts, len(row)])))


def _line(row: list[Glyph]) -> Line:
    if runs_leftward(row):
        # Mirrored, so that indents and short lines look as they do in other scripts.
        row = [glyph._replace(left=-glyph.right, right=-glyph.left) for glyph in in_reading_order(row)]
    size = median(glyph.size for glyph in row)
    baseline = median(glyph.baseline for glyph in row)
    pieces = []
    unmarked = []
    for previous, glyph in zip([row[0], *row], row, strict=False):
        is_wide = abs(glyph.left - previous.right) > _WIDE_GAP * size
        space = ("\t" if is_wide else " ") if glyph.before and not previous.text.isspace() else ""
        is_raised = glyph.size < 0.9 * size and glyph.baseline > baseline + 0.2 * size
        pieces.append(space + glyph.text)
        unmarked.append(space if is_raised and _NOTE_MARK.match(glyph.text) else pieces[-1])
    first_word_end = next((at for at in range(1, len(row)) if _may_break(row[at - 1], row[at])), len(row)) - 1
    left = min(glyph.left for glyph in row)
    right = max(glyph.right for glyph in row)
    first_word_width = abs(row[first_word_end].right - row[0].left)
    return Line(
        _joined(pieces), _joined(unmarked), left, right, baseline, size, first_word_width, row[0].is_aslant
    )


def _may_break(glyph: Glyph, following: Glyph) -> bool:
    return bool(following.before) or (glyph.text >= "\u3040" and following.text.isalpha())


def _joined(pieces: list[str]) -> str:
    """PDFium gives an emoji as the two halves that UTF-16 has for it."""
    return "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace").strip()
