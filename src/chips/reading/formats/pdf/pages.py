"""A PDF's pages of lines. This enters PDFium, so it runs in the process that `worker` watches."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from chips.reading.formats.pdf.glyphs import page_glyphs, text_rotation
from chips.reading.formats.pdf.lines import Page, as_lines
from chips.reading.notes import UnreadableError


def read_pages(data: bytes, most_pages: int, most_characters: int) -> Iterator[Page]:
    import pypdfium2 as pdfium

    characters = 0
    try:
        with pdfium.PdfDocument(data) as document:
            _check(len(document), most_pages, "pages")
            is_tex = "TeX" in document.get_metadata_value("Producer") + document.get_metadata_value("Creator")
            for page in document:
                text = page.get_textpage()
                characters += text.count_chars()
                _check(characters, most_characters, "characters")
                read = _upright(page, text, is_tex)
                pictures = page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]) if len(read.lines) < 4 else ()
                yield replace(read, has_picture=any(True for _ in pictures))
                page.close()
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise UnreadableError("is encrypted with a password. Save a copy without one.") from error
        raise UnreadableError(
            "not a readable PDF: it is damaged or cut short. Copy or save it again."
        ) from error


def _upright(page: Any, text: Any, is_tex: bool) -> Page:
    """PDFium orders lines as they are displayed, so the page is first turned until its text is upright."""
    rotation = text_rotation(text)
    as_stored = None
    if rotation != page.get_rotation():
        as_stored = as_lines(page_glyphs(text, page.get_width(), is_tex, rotation))
        page.set_rotation(rotation)
        text.close()
        text = page.get_textpage()
    width, height = page.get_size()
    lines = as_lines(page_glyphs(text, height if rotation else width, is_tex, rotation))
    return Page(lines, width, height, as_stored=as_stored)


def _check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise UnreadableError(f"has more {what} than the limit of {limit:,} for a PDF. Divide it.")
