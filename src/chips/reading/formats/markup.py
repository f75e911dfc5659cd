"""An XML or HTML file may be an edition, a web page or OCR output. Its content says which."""

from chips.reading.formats import html, tei
from chips.reading.formats.ocr.alto import alto_pages
from chips.reading.formats.ocr.hocr import hocr_pages, is_hocr
from chips.reading.formats.ocr.layout import Page
from chips.reading.formats.ocr.page_xml import page_xml_pages
from chips.reading.formats.ocr.text import ocr_part
from chips.reading.formats.part import Part
from chips.reading.formats.xml import parse_xml

_OCR_ROOTS = {"alto": alto_pages, "PcGts": page_xml_pages}


def xml_parts(source: str, clean: bool) -> list[Part]:
    if is_hocr(source):
        return page_parts(source, clean)
    if not source.strip():
        return [Part("")]
    root = parse_xml(source.lstrip())
    if root.tag in _OCR_ROOTS:
        return [_recognised(_OCR_ROOTS[root.tag](root), clean)]
    return tei.edition_parts(root, clean)


def page_parts(source: str, clean: bool) -> list[Part]:
    if not is_hocr(source):
        return html.html_parts(source, clean)
    part = _recognised(hocr_pages(source), clean)
    # Earlier releases read it as a web page.
    part.as_released = html.as_first_released(source)
    return [part]


def _recognised(pages: list[Page], clean: bool) -> Part:
    part = ocr_part(pages, clean)
    part.single_page = pages[0] if len(pages) == 1 else None
    return part
