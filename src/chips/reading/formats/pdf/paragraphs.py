"""Joins a PDF's lines into paragraphs, and the words that their ends broke."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from chips.reading.formats.hyphens import BROKEN, rejoined
from chips.reading.formats.pdf.lines import Line, Page

_HYPHENS = ("-", "\u2010", "\xad")
_UNSPACED_SCRIPT = re.compile("[\u0e00-\u0eff\u3000-\u9fff\uff00-\uffef]")
# In font sizes.
_INDENT = 0.6
_SPACE = 0.7
# Lines that were wrapped by counting letters fall short by up to this share of the width.
_RAGGED = 0.2


@dataclass(frozen=True)
class _Layout:
    """`measure` is the width of a full line; `leading` the usual distance between lines, in font sizes."""

    measure: float
    leading: float
    is_verse: bool
    # Whether dashes stand between words without spaces.
    closed_dashes: bool


def as_paragraphs(pages: list[Page]) -> str:
    """A paragraph or a verse to a line."""
    placed = []
    for column in _columns(pages):
        margin = min(line.left for line in column)
        placed += [(line, margin) for line in column]
    if not placed:
        return ""
    layout = _layout(pages)
    pieces = []
    for (line, margin), (following, next_margin) in pairwise(placed):
        if _ends_paragraph(line, following, line.left - margin, following.left - next_margin, layout):
            pieces.append(line.text + "\n")
        else:
            pieces.append(_running_on(line.text, following.text, layout))
    text = "".join([*pieces, placed[-1][0].text])
    return rejoined(text.replace("\t", " ").replace("\xad", "").replace("\u2010", "-"))


def _columns(pages: list[Page]) -> Iterator[list[Line]]:
    """A column goes on for as long as each line is lower than the last."""
    for page in pages:
        rises = [at for at, (a, b) in enumerate(pairwise(page.lines), 1) if b.baseline > a.baseline]
        for start, end in pairwise([0, *rises, len(page.lines)]):
            if end > start:
                yield page.lines[start:end]


def _layout(pages: list[Page]) -> _Layout:
    lines = [line for page in pages for line in page.lines]
    widths = sorted(line.right - line.left for line in lines)
    steps = sorted(step for a, b in pairwise(lines) if (step := _step(a, b)) > 0.5) or [1.2]
    measure = widths[len(widths) * 9 // 10]
    capitals = sum(line.text.lstrip("\"'“‘„«-–— ")[:1].isupper() for line in lines)
    text = "\n".join(line.text for line in lines)
    return _Layout(
        measure,
        leading=steps[len(steps) // 10],
        is_verse=capitals > 0.85 * len(lines) and measure < 0.55 * pages[0].width,
        closed_dashes=len(re.findall(r"\S(?:[—–]|--)\S", text)) >= len(re.findall(r" (?:[—–]|--) ", text)),
    )


def _step(line: Line, following: Line) -> float:
    return (line.baseline - following.baseline) / max(line.size, 1)


def _ends_paragraph(line: Line, following: Line, indent: float, next_indent: float, layout: _Layout) -> bool:
    if _is_broken(line.text) and following.text[:1].islower():
        return False
    if layout.is_verse or abs(line.size - following.size) > 0.15 * line.size:
        return True
    if _step(line, following) > 1.2 * layout.leading:
        return True
    # The next word would have fitted, so the line was ended on purpose.
    room = layout.measure - indent - (line.right - line.left)
    ends_sentence = not (line.text[-1:].isalnum() or line.text.endswith(",") or following.text[:1].islower())
    slack = _SPACE * line.size if ends_sentence else _RAGGED * layout.measure
    if room > following.first_word_width + slack:
        return True
    if next_indent < _INDENT * line.size:
        return False
    # The later lines of a list's item or of a quotation are indented too.
    is_further_in = next_indent > indent + _INDENT * line.size
    if is_further_in and line.text.endswith((".", "?", "!", "…")):
        return True
    return not following.text[:1].islower() and (is_further_in or not line.text[-1:].isalnum())


def _is_broken(text: str) -> bool:
    return text.endswith(_HYPHENS) and text[-2:-1].isalnum()


def _running_on(text: str, following: str, layout: _Layout) -> str:
    if _is_broken(text) and following[:1].isalnum():
        return text[:-1] + ("" if text.endswith("\xad") else BROKEN)
    ends_in_dash = text.endswith(("—", "–", "--")) and not text.rstrip("—–-").endswith(" ")
    begins_with_dash = following.startswith(("—", "--")) and not following.lstrip("—-").startswith(" ")
    if layout.closed_dashes and (ends_in_dash or begins_with_dash):
        return text
    return text if _UNSPACED_SCRIPT.match(text[-1:]) or _UNSPACED_SCRIPT.match(following) else text + " "
