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
# XML cannot hold this character, so it can stand for a typed space while the markup's own are trimmed.
_SPACE = "\0"
_MOST_SPACES = 200
_CHARACTERS = {"tab": "\t", "line-break": "\n"}
_LEFT_OUT = {"note", "annotation", "tracked-changes", "frame", "custom-shape", "forms", "ruby-text", "number"}
_LEFT_OUT |= {"table-of-content", "alphabetical-index", "illustration-index", "table-index", "hidden-text"}
# Release 1.1 read these, and the ledger knows a text by what it read.
_ONCE_READ = {"bibliography", "user-index", "object-index", "rect", "ellipse", "circle", "line", "connector"}
_ONCE_READ |= {"polygon", "polyline", "regular-polygon", "path", "g", "caption", "measure"}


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
    _write(body, outline, _LEFT_OUT | _ONCE_READ, in_paragraph=False)
    part = Part(as_lines(outline.pieces).replace(_SPACE, " "), outline=outline)
    if any(element.tag in _ONCE_READ for element in body.iter()):
        released = Outline()
        _write(body, released, _LEFT_OUT, in_paragraph=False)
        part.as_released = as_lines(released.pieces).replace(_SPACE, " ")
    return [part]


def _write(element: Element, outline: Outline, left_out: set[str], in_paragraph: bool) -> None:
    if element.tag in left_out or (element.tag == "section" and element.get("display") == "none"):
        return
    pieces = outline.pieces
    start = len(pieces)
    is_paragraph = element.tag in ("p", "h")
    in_paragraph = in_paragraph or is_paragraph
    if element.tag == "s":
        count = element.get("c", "")[:9]
        pieces.append(_SPACE * min(int(count) if count.isdecimal() else 1, _MOST_SPACES))
    pieces.append(_CHARACTERS.get(element.tag) or (unwrapped(element.text) if in_paragraph else ""))
    for child in element:
        _write(child, outline, left_out, in_paragraph)
        if in_paragraph:
            pieces.append(unwrapped(child.tail))
    if element.tag == "h":
        level = element.get("outline-level", "")[:2]
        outline.note_heading(int(level) if level.isdecimal() else 1, start)
    if is_paragraph:
        pieces.append("\n")
