"""OpenDocument text: the body as it reads with every tracked change accepted."""

import io
from xml.etree.ElementTree import Element

from chips.reading.divisions.outline import Outline
from chips.reading.files import open_archive
from chips.reading.formats.package import package_xml
from chips.reading.formats.part import Part
from chips.reading.formats.xml import as_lines, unwrapped
from chips.reading.notes import UnreadableError

_KIND = "an OpenDocument text"
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_LEFT_OUT = {"note", "annotation", "tracked-changes", "frame", "custom-shape", "forms", "ruby-text", "number"}
_LEFT_OUT |= {"table-of-content", "alphabetical-index", "illustration-index", "table-index", "hidden-text"}


def odt_parts(data: bytes, clean: bool) -> list[Part]:
    with open_archive(io.BytesIO(data), "ODT file") as archive:
        if "encrypted-package" in archive.namelist() or (
            "META-INF/manifest.xml" in archive.namelist()
            and package_xml(archive, "META-INF/manifest.xml", _KIND).find(".//encryption-data") is not None
        ):
            raise UnreadableError("is encrypted with a password. Save a copy without one.")
        body = package_xml(archive, "content.xml", _KIND).find("body/text")
    if body is None:
        raise UnreadableError(f"not {_KIND}. Save it again as ODT or plain text.")
    outline = Outline()
    _write(body, outline, in_paragraph=False)
    return [Part(as_lines(outline.pieces), outline=outline)]


def _write(element: Element, outline: Outline, in_paragraph: bool) -> None:
    if element.tag in _LEFT_OUT or (element.tag == "section" and element.get("display") == "none"):
        return
    pieces = outline.pieces
    start = len(pieces)
    is_paragraph = element.tag in ("p", "h")
    in_paragraph = in_paragraph or is_paragraph
    pieces.append(_CHARACTERS.get(element.tag) or (unwrapped(element.text) if in_paragraph else ""))
    for child in element:
        _write(child, outline, in_paragraph)
        if in_paragraph:
            pieces.append(unwrapped(child.tail))
    if element.tag == "h":
        level = element.get("outline-level", "")[:2]
        outline.note_heading(int(level) if level.isdecimal() else 1, start)
    if is_paragraph:
        pieces.append("\n")
