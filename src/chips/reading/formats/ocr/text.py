"""From recognised pages to one text: paragraphs joined across lines and pages, and broken words mended."""

import re
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from chips.reading.formats.hyphens import BROKEN, rejoined
from chips.reading.formats.ocr.heads import without_catchwords, without_heads
from chips.reading.formats.ocr.layout import HEADS, Block, Page
from chips.reading.formats.part import Part
from chips.reading.notes import listed

# Black letter's double hyphen is recognised as ⸗ or =, and ABBYY and Transkribus write ¬.
_BROKEN_WORD = re.compile(r"(?<=[^\W_])(?:[-‐‑\xad=]| ?[¬⸗])$")
_ENDS_SENTENCE = re.compile(r"[.!?…:。！？][\W_]*$")
_UNSPACED = "[\u3000-\u9fff\uff00-\uffef]"
_NEEDLESS_SPACE = re.compile(f" (?<={_UNSPACED} )(?={_UNSPACED})")
# In heights of a line.
_INDENT = 0.5
_FEWEST_VERSES = 4


def ocr_part(pages: list[Page], clean: bool) -> Part:
    pages = [[tidy for block in page if (tidy := _tidied(block)).lines] for page in pages]
    whole = _text(pages)
    if not clean:
        return Part(whole)
    left_out = {block.furniture for page in pages for block in page} - {""}
    pages = [[block for block in page if not block.furniture] for page in pages]
    for what, step in ((HEADS, without_heads), ("printer's marks", without_catchwords)):
        if (kept := step(pages)) != pages:
            pages = kept
            left_out.add(what)
    if not left_out:
        return Part(whole)
    part = Part(_text(pages), as_released=whole)
    part.note_left_out(f"the pages' {listed(sorted(left_out))}")
    return part


def _tidied(block: Block) -> Block:
    lines = [replace(line, text=" ".join(line.text.split())) for line in block.lines]
    return replace(block, lines=[line for line in lines if line.text])


def _text(pages: list[Page]) -> str:
    pieces = []
    before = ""
    is_initial = False
    for block in (block for page in pages for block in page):
        is_verse = _is_verse(block)
        for line, may_begin in _lines(block, is_verse):
            if is_initial or not before:
                pieces.append(before)
            elif (broken := _BROKEN_WORD.search(before)) and line[0].isalnum():
                pieces.append(before[: broken.start()] + ("" if broken[0] == "\xad" else BROKEN))
            else:
                pieces.append(
                    before + ("\n" if may_begin and (is_verse or not _runs_on(before, line)) else " ")
                )
            before = line
            is_initial = block.is_initial
    return rejoined(_NEEDLESS_SPACE.sub("", "".join([*pieces, before]))).replace("\xad", "")


def _lines(block: Block, is_verse: bool) -> Iterator[tuple[str, bool]]:
    """Each line, and whether a paragraph may begin with it. Some programs make a block of a whole column."""
    margin = median(line.left for line in block.lines)
    indent = _INDENT * median(line.height for line in block.lines)
    before = ""
    for line in block.lines:
        is_indented = 0 < indent < line.left - margin and bool(_ENDS_SENTENCE.search(before))
        yield line.text, not before or is_verse or is_indented
        before = line.text


def _is_verse(block: Block) -> bool:
    capitals = sum(line.text.lstrip("\"'“‘„«-–— ")[:1].isupper() for line in block.lines)
    return len(block.lines) >= _FEWEST_VERSES and capitals > 0.85 * len(block.lines)


def _runs_on(before: str, line: str) -> bool:
    """A paragraph goes on in the next column or on the next page. A heading has no full stop either."""
    if _ENDS_SENTENCE.search(before):
        return False
    return line[0].islower() or (len(before) > 30 and (before[-1].islower() or before[-1] in ",;"))
