"""DOCX: the body as it reads with every tracked change accepted. Notes and headers are in other parts."""

import io
import zipfile
from xml.etree.ElementTree import Element

from chips.reading import limits
from chips.reading.files import open_archive, read_member
from chips.reading.formats.xml import parse_xml
from chips.reading.notes import UnreadableError

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_LEFT_OUT = {"del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback", "drawing", "pict", "object", "rt"}


def read_docx(data: bytes) -> str:
    with open_archive(io.BytesIO(data), "DOCX file (it may be an older .doc, or have a password)") as archive:
        body = _part(archive, _main_part(archive)).find("body")
    if body is None:
        raise UnreadableError("not a Word document. Save it again as DOCX or plain text.")
    pieces: list[str] = []
    _write(body, pieces)
    return "".join(pieces)


def _main_part(archive: zipfile.ZipFile) -> str:
    if "_rels/.rels" in archive.namelist():
        for relation in _part(archive, "_rels/.rels"):
            if relation.get("Type", "").endswith("/officeDocument"):
                return relation.get("Target", "").lstrip("/")
    return "word/document.xml"


def _part(archive: zipfile.ZipFile, name: str) -> Element:
    if name not in archive.namelist():
        raise UnreadableError(f"not a Word document (it has no {name}). Save it again as DOCX or plain text.")
    return parse_xml(read_member(archive, archive.getinfo(name), limits.FILE_BYTES))


def _write(element: Element, pieces: list[str]) -> None:
    for child in element:
        if child.tag == "t":
            pieces.append(child.text or "")
        elif child.tag in _CHARACTERS:
            pieces.append(_CHARACTERS[child.tag])
        elif child.tag == "altChunk":
            raise UnreadableError("embeds another document. Open it in Word and save it again.")
        elif not _is_left_out(child):
            _write(child, pieces)
            # A deleted paragraph mark joins two paragraphs.
            if child.tag == "p" and child.find("pPr/rPr/del") is None:
                pieces.append("\n")


def _is_left_out(element: Element) -> bool:
    if element.tag == "r":
        hidden = element.find("rPr/vanish")
        return hidden is not None and hidden.get("val") not in ("0", "false", "off")
    if element.tag == "sdt":
        return element.find("sdtPr/docPartObj/docPartGallery[@val='Table of Contents']") is not None
    return element.tag in _LEFT_OUT
