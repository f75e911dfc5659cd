"""A PDF's text layer, as the paragraphs that were typeset."""

import re
from dataclasses import replace

from chips.reading.formats.part import Part
from chips.reading.formats.pdf.furniture import without_heads, without_notes
from chips.reading.formats.pdf.lines import Page
from chips.reading.formats.pdf.margins import without_margins
from chips.reading.formats.pdf.paragraphs import as_paragraphs
from chips.reading.formats.pdf.worker import capped_pages
from chips.reading.notes import SkippedError, UnreadableError, listed, some

_OCR = "It needs OCR (text recognition) first, as by OCRmyPDF or Acrobat."
_LOST = re.compile("[\ufffd\ue000-\uf8ff]")
_UNCAPPED = (
    "read without a limit on memory, as no second process could be started. Give only PDFs that you trust."
)
_STEPS = (
    ("heads, numbers or stamps in the side margins", without_margins),
    ("running heads or page numbers", without_heads),
    ("footnotes or their marks", without_notes),
)


def pdf_parts(data: bytes, clean: bool) -> list[Part]:
    pages, was_capped = capped_pages(data)
    whole = as_paragraphs(pages)
    body, left_out = _body(pages)
    own = as_paragraphs(body) if left_out else whole
    scanned = [str(number) for number, page in enumerate(body, 1) if page.has_picture and not page.lines]
    if not own.strip():
        raise SkippedError(f"has no text, only pictures of pages (a scan) or empty ones, so skipped. {_OCR}")
    if 10 * len(_LOST.findall(own)) > len(own):
        raise UnreadableError(f"its fonts do not say which letters they draw. {_OCR}")
    part = Part(own if clean else whole, as_released=None if own == whole else whole)
    if any(page.as_stored for page in pages):
        part.as_released = as_paragraphs(
            [replace(page, lines=page.as_stored or page.lines) for page in pages]
        )
    if clean and own != whole:
        part.note_left_out(f"the PDF's {listed(left_out)}")
    if scanned:
        part.remarks.append(
            ("truncated", f"has only a picture on page {some(scanned)}. If it is text: {_OCR}")
        )
    if b"%%EOF" not in data[-4096:]:
        part.remarks.append(("truncated", "is cut short, so text may be missing. Copy it again."))
    if not was_capped:
        part.remarks.append(("uncapped", _UNCAPPED))
    return [part]


def _body(pages: list[Page]) -> tuple[list[Page], list[str]]:
    """The pages without their furniture, and what kinds of it they had."""
    left_out = []
    for what, step in _STEPS:
        if (kept := step(pages)) != pages:
            pages = kept
            left_out.append(what)
    return pages, left_out
