"""A PDF's text layer, as the paragraphs that were typeset."""

import re
import threading

from chips.reading import limits
from chips.reading.formats.part import Part
from chips.reading.formats.pdf.furniture import without_furniture
from chips.reading.formats.pdf.glyphs import page_glyphs
from chips.reading.formats.pdf.lines import Page, as_lines
from chips.reading.formats.pdf.paragraphs import as_paragraphs
from chips.reading.notes import SkippedError, UnreadableError, some

# PDFium must never be entered by two threads at once.
_PDFIUM = threading.Lock()
_OCR = "It needs OCR (text recognition) first, as by OCRmyPDF or Acrobat."
_LOST = re.compile("[\ufffd\ue000-\uf8ff]")


def pdf_parts(data: bytes, clean: bool) -> list[Part]:
    with _PDFIUM:
        pages = _pages(data)
    whole = as_paragraphs(pages)
    body = without_furniture(pages)
    own = whole if body == pages else as_paragraphs(body)
    scanned = [str(number) for number, page in enumerate(body, 1) if page.has_picture and not page.lines]
    if not own.strip():
        raise SkippedError(f"has no text, only pictures of pages (a scan) or empty ones, so skipped. {_OCR}")
    if 10 * len(_LOST.findall(own)) > len(own):
        raise UnreadableError(f"its fonts do not say which letters they draw. {_OCR}")
    part = Part(own if clean else whole, as_released=None if own == whole else whole)
    if clean and own != whole:
        part.note_left_out("the PDF's running heads, page numbers and footnotes")
    if scanned:
        part.remarks.append(
            ("truncated", f"has only a picture on page {some(scanned)}. If it is text: {_OCR}")
        )
    if b"%%EOF" not in data[-4096:]:
        part.remarks.append(("truncated", "is cut short, so text may be missing. Copy it again."))
    return [part]


def _pages(data: bytes) -> list[Page]:
    import pypdfium2 as pdfium

    pages = []
    characters = 0
    try:
        with pdfium.PdfDocument(data) as document:
            _check(len(document), limits.PDF_PAGES, "pages")
            is_tex = "TeX" in document.get_metadata_value("Producer") + document.get_metadata_value("Creator")
            for page in document:
                text = page.get_textpage()
                characters += text.count_chars()
                _check(characters, limits.PDF_CHARACTERS, "characters")
                lines = as_lines(page_glyphs(text, page.get_width(), is_tex))
                pictures = page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]) if len(lines) < 4 else ()
                pages.append(Page(lines, page.get_width(), page.get_height(), any(True for _ in pictures)))
                page.close()
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise UnreadableError("is encrypted with a password. Save a copy without one.") from error
        raise UnreadableError(
            "not a readable PDF: it is damaged or cut short. Copy or save it again."
        ) from error
    return pages


def _check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise UnreadableError(f"has more {what} than the limit of {limit:,} for a PDF. Divide it.")
