"""DOCX: the body as it reads with every tracked change accepted. Notes and headers are in other parts."""

import io
import re
import zipfile
from xml.etree.ElementTree import Element

from chips.reading.divisions.outline import Outline
from chips.reading.files import open_archive
from chips.reading.formats import first_release
from chips.reading.formats.package import package_xml
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

_KIND = "a Word document"
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_LEFT_OUT = {"del", "moveFrom", "pPr", "rPr", "sdtPr", "drawing", "pict", "object", "rt"}
# Fields that Word fills with a list of headings or words and their pages.
_LISTS = ("TOC", "INDEX", "TOA")
# Word has nine levels of heading.
_BODY_LEVEL = 10


def read_docx(data: bytes) -> str:
    return docx_parts(data, clean=True)[0].text


def docx_parts(data: bytes, clean: bool) -> list[Part]:
    with open_archive(io.BytesIO(data), "DOCX file (it may be an older .doc, or have a password)") as archive:
        body = package_xml(archive, _main_part(archive), _KIND).find("body")
        levels = _heading_levels(archive)
    if body is None:
        raise UnreadableError(f"not {_KIND}. Save it again as DOCX or plain text.")
    writer = _Writer(levels)
    writer.write(body)
    text = "".join(writer.pieces)
    released = first_release.if_different(first_release.docx_text(body), text)
    return [Part(text, as_released=released, outline=writer.outline)]


def _heading_levels(archive: zipfile.ZipFile) -> dict[str, int]:
    """By a style's id, which is in the language of the user's Word. Its name is in English."""
    levels = {f"Heading{level}": level for level in range(1, _BODY_LEVEL)}
    try:
        styles = {
            s.get("styleId", ""): s for s in package_xml(archive, "word/styles.xml", _KIND).iter("style")
        }
    except UnreadableError:
        return levels
    for key, style in styles.items():
        if built_in := re.fullmatch(r"(?i)heading ([1-9])", _value(style, "name")):
            levels[key] = int(built_in[1])
        elif level := _outline_level(style) or levels.get(_value(style, "basedOn")):
            levels[key] = level
    return levels


def _value(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else found.get("val", "")


def _outline_level(element: Element) -> int | None:
    level = _value(element, "pPr/outlineLvl")
    return int(level) + 1 if len(level) == 1 and level.isdecimal() else None


def _main_part(archive: zipfile.ZipFile) -> str:
    if "_rels/.rels" in archive.namelist():
        for relation in package_xml(archive, "_rels/.rels", _KIND):
            if relation.get("Type", "").endswith("/officeDocument"):
                return relation.get("Target", "").lstrip("/")
    return "word/document.xml"


class _Writer:
    def __init__(self, levels: dict[str, int]) -> None:
        self.levels = levels
        self.outline = Outline()
        self.pieces = self.outline.pieces
        # For each field that has begun: where its text starts among the pieces, and its instruction.
        self.fields: list[tuple[int, list[str]]] = []

    def write(self, element: Element) -> None:
        for child in element:
            if child.tag == "t":
                self.pieces.append(child.text or "")
            elif child.tag in _CHARACTERS:
                self.pieces.append(_CHARACTERS[child.tag])
            elif child.tag in ("fldChar", "instrText"):
                self.follow_field(child)
            elif child.tag == "AlternateContent":
                self.write_one_of(child)
            elif child.tag == "altChunk":
                raise UnreadableError("embeds another document. Open it in Word and save it again.")
            elif not _is_left_out(child):
                start = len(self.pieces)
                self.write(child)
                if child.tag == "p" and not _runs_on(child):
                    self.end_paragraph(child, start)

    def end_paragraph(self, paragraph: Element, start: int) -> None:
        level = _outline_level(paragraph) or self.levels.get(_value(paragraph, "pPr/pStyle"), _BODY_LEVEL)
        if level < _BODY_LEVEL and start < len(self.pieces):
            self.outline.note_heading(level, start)
        self.pieces.append("\n")

    def write_one_of(self, alternatives: Element) -> None:
        """Word keeps an emoji's character in the fallback only."""
        before = len(self.pieces)
        for alternative in alternatives:
            if len(self.pieces) == before:
                self.write(alternative)

    def follow_field(self, mark: Element) -> None:
        if mark.get("fldCharType") == "begin":
            self.fields.append((len(self.pieces), []))
        elif self.fields and mark.tag == "instrText":
            self.fields[-1][1].append(mark.text or "")
        elif self.fields and mark.get("fldCharType") == "end":
            start, instruction = self.fields.pop()
            if _is_list("".join(instruction)):
                del self.pieces[start:]
                self.outline.headings = [each for each in self.outline.headings if each.start < start]


def _is_list(instruction: str) -> bool:
    return instruction.strip().upper().partition(" ")[0] in _LISTS


def _runs_on(paragraph: Element) -> bool:
    """A deleted paragraph mark joins two paragraphs, and a drop cap is a paragraph of its own."""
    frame = paragraph.find("pPr/framePr")
    is_drop_cap = frame is not None and frame.get("dropCap") in ("drop", "margin")
    return is_drop_cap or paragraph.find("pPr/rPr/del") is not None


def _is_left_out(element: Element) -> bool:
    if element.tag == "r":
        hidden = element.find("rPr/vanish")
        return hidden is not None and hidden.get("val") not in ("0", "false", "off")
    if element.tag == "sdt":
        return element.find("sdtPr/docPartObj/docPartGallery[@val='Table of Contents']") is not None
    if element.tag == "fldSimple":
        return _is_list(element.get("instr", ""))
    return element.tag in _LEFT_OUT
